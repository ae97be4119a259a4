"""Read from SUMO what is true after a step."""
