"""Record a run for its replay. Nothing here changes the run."""
