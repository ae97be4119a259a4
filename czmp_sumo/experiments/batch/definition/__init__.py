"""Batch files and comparisons, checked and expanded into a plan of runs."""
