"""What `run --gui` adds to sumo-gui. It only reads the world, so the trips are those of a run without it."""
