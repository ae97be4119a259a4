"""Which roads carry the traffic, and their lanes and limits where the map gives none."""

from collections.abc import Mapping
from typing import NamedTuple

from data_prep.common.area import Area

ROAD_CLASSES = (
    "motorway",
    "trunk",
    "primary",
    "secondary",
    "tertiary",
    "motorway_link",
    "trunk_link",
    "primary_link",
    "secondary_link",
    "tertiary_link",
    "unclassified",
    "residential",
)
"""OSM's `highway` values that are kept, in order of right of way."""

ACCESS_KEYS = ("motorcar", "motor_vehicle", "vehicle", "access")
"""The most specific first."""

CLOSED = {"no", "private", "permit", "delivery", "emergency", "official", "psv", "bus", "agricultural"}


class RoadDefaults(NamedTuple):
    """Lanes in each direction and limits in km/h, in the order of `ROAD_CLASSES`."""

    name: str
    lanes: tuple[int, ...]
    limits: tuple[int, ...]


NEW_YORK = RoadDefaults(
    "New York", (3, 3, 2, 2, 1, 2, 2, 1, 1, 1, 1, 1), (72, 56, 40, 40, 40, 48, 40, 40, 40, 40, 40, 40)
)
BEIJING = RoadDefaults(
    "Beijing", (3, 4, 3, 3, 2, 2, 2, 2, 2, 2, 1, 1), (80, 80, 60, 50, 40, 40, 40, 40, 40, 40, 30, 30)
)
GENERAL = RoadDefaults(
    "general", (2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1), (100, 70, 50, 50, 50, 60, 50, 50, 50, 50, 40, 30)
)
CITIES = {Area(-74.26, 40.49, -73.70, 40.92): NEW_YORK, Area(116.05, 39.65, 116.75, 40.20): BEIJING}


def defaults_for(area: Area) -> RoadDefaults:
    """The defaults of the city in which the area's centre lies."""
    centre = (area.west + area.east) / 2, (area.south + area.north) / 2
    return next((defaults for city, defaults in CITIES.items() if city.holds(*centre)), GENERAL)


def is_open_to_cars(tags: Mapping[str, str]) -> bool:
    """Whether a way is a public road of a kept class."""
    access = next((tags[key] for key in ACCESS_KEYS if key in tags), "yes")
    return tags.get("highway") in ROAD_CLASSES and tags.get("area") != "yes" and access not in CLOSED


def type_file(defaults: RoadDefaults) -> str:
    """The defaults as a type file for netconvert."""
    rows = enumerate(zip(ROAD_CLASSES, defaults.lanes, defaults.limits, strict=True))
    types = [
        f'<type id="highway.{name}" numLanes="{lanes}" speed="{limit / 3.6:.2f}" '
        f'priority="{len(ROAD_CLASSES) - rank}" oneway="{str(name.startswith("motorway")).lower()}" '
        'disallow="pedestrian tram rail_urban rail rail_electric rail_fast ship"/>'
        for rank, (name, lanes, limit) in rows
    ]
    return "\n".join(["<types>", *types, "</types>", ""])
