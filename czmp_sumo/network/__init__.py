"""The road graph, the vehicles on it, and the virtual grid that decides which movements cross."""
