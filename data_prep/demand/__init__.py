"""Visits and background traffic to routed vehicles on a network."""
