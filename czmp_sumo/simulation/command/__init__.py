"""Tell SUMO what the controller has decided."""
