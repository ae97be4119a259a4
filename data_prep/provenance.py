"""What the record beside a scenario says about its inputs."""

import hashlib
import re
from pathlib import Path
from typing import Any

from data_prep.common.area import Area
from data_prep.common.streams import as_text, files_under, reading
from data_prep.common.tally import Account
from data_prep.maps.road_types import BEIJING, NEW_YORK, defaults_for
from data_prep.taxis.layouts import COORDINATES, GPS, ZONES
from sumo_nets.compression import decompressed

MAP_CREDIT = "Map © OpenStreetMap contributors, ODbL."
TLC_CREDIT = "Trips and zones: NYC Taxi & Limousine Commission."
T_DRIVE_CREDIT = (
    "Trips: T-Drive, Microsoft Research (Yuan et al. 2010, 2011); non-commercial use, not to be passed on."
)


def describe(path: Path) -> dict[str, Any]:
    """Name, size and SHA-256 of a file, or of a folder's files one after another."""
    files, digest, size = files_under(path), hashlib.sha256(), 0
    for file in filter(Path.is_file, files):
        with reading(file), file.open("rb") as stream:
            while block := stream.read(2**20):
                digest.update(block)
                size += len(block)
    return {"name": path.resolve().name, "files": len(files), "bytes": size, "sha256": digest.hexdigest()}


def map_remarks(path: Path) -> list[str]:
    """The comments at the head of a map in XML, where its maker says what it is."""
    with reading(path), path.open("rb") as file:
        head, found, _ = as_text(decompressed(file)).read(4096).partition("<osm")
    return [" ".join(comment.split()) for comment in re.findall(r"<!--(.*?)-->", head, re.DOTALL) if found]


def credits_for(area: Area, account: Account) -> list[str]:
    """The credit for the map, and for the trips if their layout and city are a known publisher's."""
    city = defaults_for(area)
    if city is NEW_YORK and set(account.layouts) & {COORDINATES, ZONES}:
        return [MAP_CREDIT, TLC_CREDIT]
    if city is BEIJING and GPS in account.layouts:
        return [MAP_CREDIT, T_DRIVE_CREDIT]
    return [MAP_CREDIT]
