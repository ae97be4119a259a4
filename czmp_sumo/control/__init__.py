"""The control step, which is the same under every method. It knows nothing of SUMO."""
