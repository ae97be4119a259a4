"""The layouts of taxi tables, as descriptions: the roles of columns, their headers, and their usual order."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from sumo_nets.errors import InputError

COORDINATES, ZONES, POLYLINES, GPS = (
    "trips with coordinates",
    "trips with zones",
    "trips with polylines",
    "GPS log",
)


class Kind(NamedTuple):
    """The roles that a kind of table must have, and those that it may have."""

    name: str
    needed: tuple[str, ...]
    optional: tuple[str, ...]


ZONE_ROLES = ("pickup_zone", "dropoff_zone")
_TRIP_EXTRAS = ("dropoff_time", "pickup_date", "dropoff_date", "date")
_LOG_EXTRAS = ("taxi", "date", "occupied")
KINDS = (
    Kind(
        COORDINATES, ("pickup_time", "pickup_lon", "pickup_lat", "dropoff_lon", "dropoff_lat"), _TRIP_EXTRAS
    ),
    Kind(COORDINATES, ("pickup_time", "pickup_point", "dropoff_point"), _TRIP_EXTRAS),
    Kind(ZONES, ("pickup_time", *ZONE_ROLES), _TRIP_EXTRAS),
    Kind(POLYLINES, ("time", "polyline"), ("date",)),
    Kind(POLYLINES, ("pickup_time", "polyline"), ("date", "pickup_date")),
    Kind(GPS, ("time", "lon", "lat"), _LOG_EXTRAS),
    Kind(GPS, ("time", "point"), _LOG_EXTRAS),
)
"""A table is of the first kind that it has the columns for."""

_START, _END = "(pickup|pu|start|origin)", "(dropoff|do|end|destination)"
_TIME, _LON, _LAT = "(datetime|timestamp|time)", "(longitude|long|lon|lng)", "(latitude|lat)"
_POINT = "(point|position|location|geometry|geom|wkt)"
HEADERS = {
    **{
        f"{end}_{role}": patterns
        for end, word in (("pickup", _START), ("dropoff", _END))
        for role, patterns in {
            "time": (f"(tpep|lpep|trip)?{word}{_TIME}",),
            "date": (f"(trip)?{word}date",),
            "lon": (word + _LON, f"{word}centroid{_LON}"),
            "lat": (word + _LAT, f"{word}centroid{_LAT}"),
            "point": (word + _POINT, f"{word}centroid{_POINT}"),
            "zone": (f"{word}locationid", f"{word}zone", f"{word}communityarea"),
        }.items()
    },
    "taxi": (
        "taxi|taxiid|vehicleid",
        "id",
        "(cab|car|driver)id|(vehicle|taxi)(num|number|no)|plate|medallion",
    ),
    "time": (_TIME, "(gps|unix|s)time|gpstimestamp"),
    "date": ("date",),
    "lon": (_LON,),
    "lat": (_LAT,),
    "point": (_POINT,),
    "occupied": ("occupied|occupancy|occupancystatus|openstatus",),
    "polyline": ("polyline",),
}
"""For each role the headers that stand for it once case, spaces and punctuation are gone, the best first."""

WITHOUT_HEADER = {
    "T-Drive": "taxi time lon lat",
    "Shenzhen": "taxi time lon lat occupied -",
    "Rome": "taxi time point",
    "San Francisco": "lat lon occupied time",
    "DEBS 2015": "- - pickup_time dropoff_time - - pickup_lon pickup_lat dropoff_lon dropoff_lat" + 7 * " -",
}
"""The columns of public sets that have no header. A dash stands for one that is not used."""

POLYLINE_INTERVAL = 15.0
"""Seconds between the points of a polyline, as in Porto's set."""

FILE = "file"
"""As the column of `taxi` it says that each file is one taxi."""


class Layout(NamedTuple):
    """The kind of a table and the place of each role among its columns, from 0.

    A table with no header has the name of the public set that it looks like, if any, in `like`.
    """

    kind: str
    places: dict[str, int]
    header: tuple[str, ...] = ()
    like: str = ""
    delimiter: str = ","
    width: int = 0

    @property
    def time_role(self) -> str:
        """The role that says when a row begins."""
        return "time" if "time" in self.places else "pickup_time"

    def column(self, role: str) -> str:
        """A role's column as the user sees it."""
        if role not in self.places:
            return "the file"
        at = self.places[role]
        title = printable(self.header[at]).strip() if at < len(self.header) else ""
        return f'column {at + 1} "{title}"' if title else f"column {at + 1}"

    def __str__(self) -> str:
        roles = sorted(self.places, key=self.places.__getitem__)
        roles += ["taxi"] * (self.kind == GPS and "taxi" not in roles)
        form = [self.kind, *["no header"] * (not self.header), *[f"as {self.like}"] * bool(self.like)]
        return f"{', '.join(form)}: {', '.join(f'{role} = {self.column(role)}' for role in roles)}"


def printable(text: str) -> str:
    """A file's text without what would upset a terminal."""
    return "".join(filter(str.isprintable, text))


def check_roles(columns: Mapping[str, object]) -> None:
    """Refuse roles that do not exist, and places that no table has."""
    for role, column in columns.items():
        if role not in HEADERS:
            raise InputError(f"--columns has no role {role!r}. The roles are {', '.join(HEADERS)}.")
        if re.fullmatch(r"-\d+", str(column)):
            raise InputError(f"--columns counts places from 1, so {role} cannot be {column}.")
