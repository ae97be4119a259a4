"""Who is where: the vehicles, their paths, the occupancy of lanes, and how their bodies meet."""
