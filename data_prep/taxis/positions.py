"""Turn the cells that say where a taxi was into degrees on the map's datum."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from data_prep.common.area import Area
from data_prep.common.tally import Account, Tally
from data_prep.taxis.datums import GCJ_02, from_gcj_02
from data_prep.taxis.layouts import POLYLINE_INTERVAL, ZONE_ROLES
from data_prep.taxis.spellings import POINT, as_texts, read_numbers

REGION = 1.0
"""Degrees around the area beyond which a position is taken for a fault."""

PREFIXES = ("pickup_", "dropoff_", "")
UNREADABLE = "with no readable position"


class Placer(NamedTuple):
    """Keeps the rows of `name` whose positions are numbers, and lie in the area's part of the world."""

    name: str
    area: Area
    datum: str | None
    account: Account

    def with_coordinates(self, rows: pd.DataFrame, tally: Tally) -> pd.DataFrame:
        """The rows with a usable longitude and latitude for each of their positions."""
        pairs = [[f"{prefix}lon", f"{prefix}lat"] for prefix in PREFIXES if f"{prefix}lon" in rows]
        rows = tally.drop(rows, ~has_coordinates(rows), UNREADABLE)
        region = self.area.padded(REGION)
        for pair in pairs:
            rows = tally.drop(rows, (rows[pair] == 0).all(axis=1), "at 0,0")
            points = rows[pair].to_numpy(dtype=float)
            swapped = region.contains(points[:, ::-1]) & ~region.contains(points)
            if swapped.any():
                points = np.where(swapped[:, None], points[:, ::-1], points)
                self.account.note(
                    f"Latitude and longitude are swapped in rows of {self.name}; they were swapped back."
                )
            near = region.contains(points)
            rows, points = tally.drop(rows, ~near, "far from the area"), points[near]
            points = from_gcj_02(points) if self.datum == GCJ_02 else points
            rows = rows.assign(**dict(zip(pair, points.T, strict=True)))
        return rows

    def with_zones(self, rows: pd.DataFrame, tally: Tally) -> pd.DataFrame:
        """The rows with a zone at both ends, as the keys that `zone_keys` gives."""
        rows = rows.assign(**{role: zone_keys(rows[role]) for role in ZONE_ROLES})
        return tally.drop(rows, rows[list(ZONE_ROLES)].isna().any(axis=1), UNREADABLE)

    def along_polylines(self, rows: pd.DataFrame, tally: Tally) -> pd.DataFrame:
        """The points of each row's polyline, with columns trip, time, lon and lat."""
        rows = rows.sort_values(["time", "polyline"], ignore_index=True)
        pairs = as_texts(rows["polyline"]).str.split(r"\]\s*,\s*\[", regex=True).explode()
        seconds = POLYLINE_INTERVAL * pairs.groupby(level=0).cumcount().to_numpy()
        fixes = pd.DataFrame(
            {
                "trip": pairs.index,
                "time": rows["time"].to_numpy()[pairs.index] + seconds,
                "point": pairs.array,
            }
        )
        fixes = self.with_coordinates(in_numbers(fixes), Tally())
        fixes = fixes[fixes["trip"].duplicated(keep=False)]
        tally.dropped["with fewer than two usable points"] += len(rows) - fixes["trip"].nunique()
        return fixes


def in_numbers(rows: pd.DataFrame) -> pd.DataFrame:
    """Longitudes and latitudes as numbers, also those of points such as POINT(12.49 41.88)."""
    for prefix in PREFIXES:
        if f"{prefix}point" in rows:
            texts = as_texts(rows[f"{prefix}point"]).str.normalize("NFKC").str.replace("−", "-")
            parts = texts.str.extract(POINT)
            rows = rows.drop(columns=f"{prefix}point")
            rows = rows.assign(**{f"{prefix}lon": parts[0], f"{prefix}lat": parts[1]})
    return rows.assign(**{role: read_numbers(rows[role]) for role in _axes(rows)})


def has_coordinates(rows: pd.DataFrame) -> pd.Series:
    """Which rows have a number for each longitude and latitude."""
    return rows[_axes(rows)].abs().lt(np.inf).all(axis=1)


def _axes(rows: pd.DataFrame) -> list[str]:
    return [role for role in rows.columns if role.endswith(("lon", "lat"))]


def zone_keys(cells: pd.Series) -> pd.Series:
    """Zones as text that is equal where they are, and sorts as their numbers do: 7, 07 and 7.0 are one."""
    codes, texts = pd.factorize(as_texts(cells))
    keys = [
        f"{number:024.4f}" if np.isfinite(number) else text.casefold() or None
        for text, number in zip(texts, read_numbers(pd.Series(texts)), strict=True)
    ]
    return pd.Series(np.array(keys, dtype=object)[codes], index=cells.index)
