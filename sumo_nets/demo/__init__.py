"""A small scenario that comes with the package: 300 trips in five minutes on a grid of 4 × 4 junctions."""

from pathlib import Path

from sumo_nets.scenario import CONFIG

DEMO_CONFIG = Path(__file__).with_name(CONFIG)
