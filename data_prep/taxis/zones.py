"""Give trips that name only their taxi zones a random point in each."""

import warnings
import zipfile
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import pandas as pd
import shapely

from data_prep.common.area import Floats
from data_prep.common.streams import files_under, reading
from data_prep.common.tally import Account, Tally
from data_prep.taxis.positions import zone_keys
from sumo_nets.errors import InputError

Zones = dict[str, Any]
"""Polygons in degrees, by `zone_keys`."""

ID_FIELDS = ("locationid", "zoneid", "id", "areanumbe")
"""Without underscores. The last numbers Chicago's community areas."""

MOSTLY = 0.9
"""The share of zones whose number is their row's, above which the rows are taken to number them."""

UNKNOWN_ZONE = "in an unknown zone"
WAY_OUT = "Give TLC's taxi_zones.zip, or other polygons, as --zones."


def read_zones(path: Path, account: Account, field: str | None = None) -> Zones:
    """The zones of a shapefile (also zipped or in a folder), GeoJSON or GeoPackage, named by `field`."""
    try:
        with warnings.catch_warnings(action="ignore"):
            table = geopandas.read_file(_layer(path))
    except (RuntimeError, ValueError, shapely.errors.GEOSException) as error:
        raise InputError(f"Cannot read zones from {path} ({error}). {WAY_OUT}") from None
    fields = {_plain(column): column for column in table.columns}
    if "geometry" not in fields:
        raise InputError(f"{path} has no numbered polygons; its fields are {', '.join(table)}. {WAY_OUT}")
    wanted = [_plain(field)] if field else ID_FIELDS
    field = next((fields[name] for name in wanted if name in fields and name != "geometry"), None)
    if field is None:
        raise InputError(
            f"{path} has no field {' or '.join(wanted)}. "
            f"Its fields are {', '.join(table.columns.drop('geometry'))}. "
            "Name the one that holds the zones of the trips with --zone-field."
        )
    account.columns[f'zones: zone = field "{field}"'].append(str(path))
    if table.crs is None:
        raise InputError(f"{path} does not state its projection. Keep the .prj file beside the .shp.")
    numbers = zone_keys(table[field])
    if "objectid" in fields:
        # TLC's file repeats 56 and 103 where its trips say 57, 104 and 105, as its OBJECTID does.
        rows = zone_keys(table[fields["objectid"]])
        if (rows == numbers).mean() > MOSTLY:
            numbers = numbers.mask(numbers.duplicated() & ~rows.isin(numbers), rows)
    shapes = table.geometry.to_crs(4326)
    broken = ~np.isfinite(shapely.area(shapes.to_numpy())) | shapes.is_empty | numbers.isna()
    if broken.any():
        raise InputError(
            f"Zone {table[field][broken].iloc[0]} of {path} lacks a polygon or a number. {WAY_OUT}"
        )
    shapes = shapes.make_valid()
    zones = {str(number): shapely.union_all(parts.to_numpy()) for number, parts in shapes.groupby(numbers)}
    return {number: shape for number, shape in zones.items() if shape.area > 0}


def _plain(field: str) -> str:
    return field.replace("_", "").strip().lower()


def _layer(path: Path) -> str:
    with reading(path):
        path.stat()
        if path.is_dir():
            return str(next((file for file in files_under(path) if file.suffix.lower() == ".shp"), path))
        if not zipfile.is_zipfile(path):
            return str(path.resolve())
        with zipfile.ZipFile(path) as archive:
            members = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
    inner = next((name for name in members if name.lower().endswith(".shp")), "")
    return f"/vsizip/{{{path.resolve()}}}/{inner}"


def place_in_zones(trips: pd.DataFrame, zones: Zones, rng: np.random.Generator, tally: Tally) -> pd.DataFrame:
    """The trips with coordinates in place of zones."""
    ends = ["pickup_zone", "dropoff_zone"]
    trips = tally.drop(trips, ~trips[ends].isin(list(zones)).all(axis=1), UNKNOWN_ZONE)
    trips = trips.sort_values(list(trips.columns))
    for end in ("pickup", "dropoff"):
        numbers = trips[f"{end}_zone"].to_numpy()
        points = np.empty((len(trips), 2))
        for number, count in zip(*np.unique(numbers, return_counts=True), strict=True):
            points[numbers == number] = _random_points(zones[number], count, rng)
        trips = trips.assign(**{f"{end}_lon": points[:, 0], f"{end}_lat": points[:, 1]})
    return trips.drop(columns=ends)


def _random_points(zone: Any, count: int, rng: np.random.Generator) -> Floats:
    points = geopandas.GeoSeries([zone]).sample_points(int(count), rng=rng)
    return rng.permutation(shapely.get_coordinates(points.to_numpy()))
