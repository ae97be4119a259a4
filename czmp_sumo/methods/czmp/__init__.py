"""The paper's Algorithms 1 to 3, a file each."""
