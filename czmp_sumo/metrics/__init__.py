"""TTC, travel times and the collision audit: the same measuring code for every method."""
