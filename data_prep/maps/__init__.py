"""OpenStreetMap data to a SUMO network."""
