"""What follows from where on the globe an area lies: its clock, and the side on which traffic drives."""

from datetime import UTC, datetime, timezone, tzinfo
from importlib.resources import files
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import tzfpy

from data_prep.common.area import Area

LEFT, RIGHT = SIDES = ("left", "right")

DRIVE_ON_THE_LEFT = """
    AG AI AU BB BD BM BN BS BT BW CC CK CX CY DM FJ FK GB GD GG GY HK ID IE IM IN JE JM JP KE KI KN KY LC LK
    LS MO MS MT MU MV MW MY MZ NA NF NP NR NU NZ PG PK PN SB SC SG SH SR SZ TC TH TK TL TO TT TV TZ UG VC VG
    VI WS ZA ZM ZW
"""
"""Countries and territories, by ISO 3166 code."""

NORTH_OF_VIETNAM = (Area(102.0, 18.6, 110.0, 24.0), Area(105.0, 16.5, 110.0, 18.6))
"""It shares Bangkok's time zone, but drives on the right. Neither box touches Thailand."""


def driving_side_at(area: Area) -> str:
    """`LEFT` or `RIGHT`, by the country of the area's centre, which its time zone gives away."""
    table = files("tzdata").joinpath("zoneinfo", "zone.tab").read_text(encoding="utf-8")
    rows = (line.split("\t") for line in table.splitlines() if not line.startswith("#"))
    country = {cells[2]: cells[0] for cells in rows}.get(tzfpy.get_tz(*area.centre))
    if country == "TH" and any(box.holds(*area.centre) for box in NORTH_OF_VIETNAM):
        country = "VN"
    return LEFT if country in DRIVE_ON_THE_LEFT.split() else RIGHT


def utc_offset_at(area: Area, moment: datetime) -> tzinfo:
    """The offset that clocks in the area had when they showed `moment`."""
    try:
        offset = ZoneInfo(tzfpy.get_tz(*area.centre)).utcoffset(moment)
    except (ZoneInfoNotFoundError, ValueError):
        return UTC
    return timezone(offset) if offset else UTC
