"""Synthetic scenarios, and the helpers that every package uses to call SUMO's tools."""
