"""Signal-free motion planning for connected vehicles in Eclipse SUMO."""
