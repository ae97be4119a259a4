"""What never changes in a run: lanes, movements, the virtual grid, and who has charge of each junction."""
