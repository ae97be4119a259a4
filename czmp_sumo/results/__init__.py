"""A run's result files, read and written."""
