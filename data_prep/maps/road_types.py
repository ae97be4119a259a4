"""Which roads carry the traffic, and their lanes and limits where the map gives none."""

import re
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

CAR_KEYS = ("motorcar", "motor_vehicle", "vehicle")
"""OSM's classes of vehicle that a car belongs to, the most specific first."""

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
    return next((defaults for city, defaults in CITIES.items() if city.holds(*area.centre)), GENERAL)


def is_open_to_cars(tags: Mapping[str, str]) -> bool:
    """Whether a way is a public road of a kept class."""
    access = next((tags[key] for key in (*CAR_KEYS, "access") if key in tags), "yes")
    return tags.get("highway") in ROAD_CLASSES and tags.get("area") != "yes" and access not in CLOSED


def restriction_for_cars(tags: Mapping[str, str]) -> str | None:
    """What a relation forbids or prescribes to cars at all times, such as `no_left_turn`."""
    keys = [*(f"restriction:{key}" for key in CAR_KEYS), "restriction"]
    spared = {kind.strip() for kind in re.split("[;,]", tags.get("except", ""))}
    if tags.get("type") not in keys or not spared.isdisjoint(CAR_KEYS):
        return None
    rule = next((tags[key] for key in keys if key in tags), "")
    return rule if rule.startswith(("no_", "only_")) else None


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
