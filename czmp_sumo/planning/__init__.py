"""The planning algorithms: arrays in, arrays out, and nothing of SUMO."""
