"""Build a scenario from a city's map and taxi records (paper, section 5.2)."""

import json
import math
import shutil
import tempfile
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime
from importlib.metadata import version
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from data_prep.common.area import Area, parse_area
from data_prep.common.place import SIDES
from data_prep.common.streams import reading
from data_prep.common.tally import Account
from data_prep.demand.picture import draw_demand
from data_prep.demand.route_file import write_routes
from data_prep.demand.routing import Route, assign_routes
from data_prep.demand.streets import Streets
from data_prep.demand.trips import BACKGROUND, NO_ROUTE, TAXI, background_trips, taxi_trips, thinned
from data_prep.losses import loss_warnings
from data_prep.maps.cutting import cut_map
from data_prep.maps.download import DEFAULT_SERVER, download_map
from data_prep.maps.driving_side import choose_side
from data_prep.maps.loose_ends import mend_cut_roads
from data_prep.maps.network import build_network
from data_prep.maps.osm_files import RoadMap, read_map
from data_prep.maps.road_types import ROAD_CLASSES, defaults_for, type_file
from data_prep.provenance import credits_for, describe, map_remarks
from data_prep.taxis.datums import DATUMS
from data_prep.taxis.layouts import check_roles
from data_prep.taxis.records import Period, Spelling, read_records
from data_prep.taxis.spellings import DATE_ORDERS
from data_prep.taxis.visits import find_visits
from data_prep.taxis.zones import read_zones
from sumo_nets.errors import WARNING, InputError
from sumo_nets.files import atomic_path, claim_folder, write_text
from sumo_nets.scenario import CONFIG, NETWORK, ROUTES, write_config

__all__ = ["build_city"]

RECORD = "scenario.json"
RECORD_FORMAT = 1
PICTURE = "scenario.png"
LOOK_AHEAD = 600
"""Metres, the paper's value for cities."""

LONGEST_PERIOD = 86_400
"""Seconds, a day."""

EARLIEST_YEAR, LATEST_YEAR = 1900, 2200

MOST_BACKGROUND = 100_000
"""Vehicles an hour, far more than any area takes. It only catches slips of the finger."""


File = str | PathLike[str]


def _only_warn(line: str) -> None:
    if line.startswith(WARNING):
        warnings.warn(line.removeprefix(WARNING), stacklevel=4)


def build_city(
    area: str,
    out: File,
    *,
    trips: File | Sequence[File],
    hour: str | datetime,
    osm: File | None = None,
    background: float = 0,
    zones: File | None = None,
    seed: int = 1,
    duration: float = 3600,
    max_taxis: int | None = None,
    columns: Mapping[str, str | int] | None = None,
    date_order: str | None = None,
    road_types: File | None = None,
    overpass: str | None = None,
    zone_field: str | None = None,
    datum: str | None = None,
    driving_side: str | None = None,
    overwrite: bool = False,
    tell: Callable[[str], None] = _only_warn,
) -> Path:
    """Write a scenario into the folder `out` and return its config. Bad input raises `InputError`.

    The arguments are the options of the `city` command: `background` is in vehicles an hour and `duration`
    in seconds. `tell` receives a line of text as each stage ends. Without it, only warnings are raised.
    """
    box, folder = parse_area(area), Path(out)
    period = Period(_parse_hour(hour), duration)
    columns = {role: str(column).strip() for role, column in (columns or {}).items()}
    spelling = Spelling(columns, date_order, datum, bool(zones))
    _check_words(spelling, driving_side, zone_field)
    _check_numbers(period, background, seed, max_taxis)
    trip_files = _distinct(trips)
    files = {
        name: Path(file)
        for name, file in (("osm", osm), ("zones", zones), ("road_types", road_types))
        if file
    }
    inputs = {
        "trips": [describe(file) for file in trip_files],
        **{name: describe(file) for name, file in files.items()},
    }
    claim_folder(folder, CONFIG, overwrite)
    for_zones, for_thinning, for_background, for_routes = np.random.default_rng(seed).spawn(4)
    account = Account()

    roads, origin = _load_map(box, files.get("osm"), overpass, account)
    side = choose_side(driving_side, roads, box, account)
    polygons = read_zones(files["zones"], account, zone_field) if "zones" in files else None
    with _explained(account):
        records = read_records(trip_files, box, period, spelling, account)
        visits = find_visits(records, polygons, box, period, for_zones, account)
    for line in account.column_lines():
        tell(line)
    tell(f"Read {account.rows.read:,} rows; {len(visits):,} taxi trips touch the area in the period.")

    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        streets = _build_streets(roads, box, side, files.get("road_types"), scratch, origin)
        tell(f"Built a network of {len(streets.net.getEdges()):,} edges.")
        taxis = taxi_trips(visits, streets, account.visits)
        with _explained(account):
            _require_taxis(len(taxis), trip_files, box, account)
        wanted = thinned(taxis, max_taxis, for_thinning, account.visits)
        others = background_trips(round(background * duration / 3600), duration, streets, for_background)
        routes = assign_routes(streets.net, wanted + others, duration, side, for_routes)
        vehicles = _count_vehicles(routes)
        account.visits.dropped[NO_ROUTE] += len(wanted) - vehicles[TAXI]
        options = {
            "area": area,
            "hour": period.start.isoformat(),
            "duration": duration,
            "background": background,
            "max_taxis": max_taxis,
            "seed": seed,
            "columns": columns,
            "date_order": date_order,
            "zone_field": zone_field,
            "datum": datum,
            "driving_side": side,
        }
        record = _record(box, options, {"osm": {"name": origin}, **inputs}, streets, vehicles, account)
        write_routes(routes, scratch / ROUTES)
        title = f"{area}, {duration:g} s from {period.start:%Y-%m-%d %H:%M}"
        draw_demand(streets.net, routes, title, " ".join(record["credits"]), scratch / PICTURE)
        write_text(scratch / RECORD, json.dumps(record, indent=2) + "\n")
        config = _publish(scratch, folder)
    _summarise(account, vehicles, tell)
    return config


def _parse_hour(hour: str | datetime) -> datetime:
    try:
        start = hour if isinstance(hour, datetime) else datetime.fromisoformat(str(hour).strip())
    except ValueError:
        raise InputError(f"Cannot read the hour {hour!r}. Write it as 2015-01-10T00:00.") from None
    if not EARLIEST_YEAR <= start.year <= LATEST_YEAR:
        raise InputError(
            f"The year of --hour must be from {EARLIEST_YEAR} to {LATEST_YEAR}, not {start.year}."
        )
    return start


def _check_words(spelling: Spelling, driving_side: str | None, zone_field: str | None) -> None:
    check_roles(spelling.columns)
    for option, word, choices in (
        ("--date-order", spelling.date_order, DATE_ORDERS),
        ("--datum", spelling.datum, DATUMS),
        ("--driving-side", driving_side, SIDES),
    ):
        if word not in (None, *choices):
            raise InputError(f"{option} must be {' or '.join(choices)}, not {word!r}.")
    if zone_field and not spelling.zones:
        raise InputError("--zone-field names a field of the polygons. Give them with --zones.")


def _check_numbers(period: Period, background: float, seed: int, most: int | None) -> None:
    for option, value, low, high in (
        ("--duration", period.duration, 1, LONGEST_PERIOD),
        ("--background", background, 0, MOST_BACKGROUND),
        ("--seed", seed, 0, math.inf),
        ("--max-taxis", 1 if most is None else most, 1, math.inf),
    ):
        if not low <= value <= high:
            limits = f"at least {low}" if high == math.inf else f"from {low} to {high:,}"
            raise InputError(f"{option} must be {limits}, not {value:g}.")


def _distinct(trips: File | Sequence[File]) -> list[Path]:
    paths = [Path(path) for path in ([trips] if isinstance(trips, str | PathLike) else trips)]
    if not paths:
        raise InputError("No taxi records were given. Name a file or folder with --trips.")
    return list({path.resolve(): path for path in paths}.values())


def _load_map(area: Area, osm: Path | None, overpass: str | None, account: Account) -> tuple[RoadMap, str]:
    """The roads, and the name of their origin."""
    if osm is None:
        server = overpass or DEFAULT_SERVER
        return download_map(area, server), server
    roads = read_map(osm, area)
    for remark in map_remarks(osm):
        account.note(f"{osm.name} says: {remark}")
    return mend_cut_roads(roads, area, osm.name, account), str(osm)


def _build_streets(
    roads: RoadMap, area: Area, side: str, road_types: Path | None, scratch: Path, origin: str
) -> Streets:
    type_files = [scratch / "defaults.typ.xml"]
    write_text(type_files[0], type_file(defaults_for(area)))
    if road_types:
        with reading(road_types):
            type_files.append(Path(shutil.copyfile(road_types, scratch / "road-types.xml")))
    cut = cut_map(roads, area)
    net = build_network(cut, type_files, scratch, origin, side)
    off_ground = {
        number
        for number, way in cut.ways.items()
        if any(way.tags.get(key, "no") not in ("no", "building_passage") for key in ("bridge", "tunnel"))
    }
    streets = Streets(net, cut.gates, off_ground)
    if len(streets.edges) < 2:
        raise InputError(f"{origin} has no streets in the area where a car may stop. Choose a larger area.")
    return streets


@contextmanager
def _explained(account: Account) -> Iterator[None]:
    """Add to an error how the records were read, which is often its cause."""
    try:
        yield
    except InputError as error:
        raise InputError(" ".join([str(error), *account.column_lines(), *account.notes])) from None


def _require_taxis(count: int, files: Sequence[Path], area: Area, account: Account) -> None:
    if not count:
        reasons = "; ".join(
            f"{stage}: {tally.reasons()}"
            for stage, tally in account.stages().items()
            if tally.dropped.total()
        )
        raise InputError(
            f"No trip of {', '.join(map(str, files))} runs in the area {area} at that hour. "
            f"Dropped {reasons}. Check the area and the hour, and that positions are in degrees."
        )


def _count_vehicles(routes: Sequence[Route]) -> dict[str, int]:
    kinds = Counter(route.trip.kind for route in routes)
    at_gates = Counter(
        (route.origin.position is None, route.destination.position is None)
        for route in routes
        if route.trip.kind == TAXI
    )
    return {
        TAXI: kinds[TAXI],
        BACKGROUND: kinds[BACKGROUND],
        "taxi_inside": at_gates[False, False],
        "taxi_entering": at_gates[True, False],
        "taxi_leaving": at_gates[False, True],
        "taxi_through": at_gates[True, True],
    }


def _record(
    area: Area,
    options: Mapping[str, Any],
    inputs: Mapping[str, Any],
    streets: Streets,
    vehicles: Mapping[str, int],
    account: Account,
) -> dict[str, Any]:
    defaults, edges = defaults_for(area), streets.net.getEdges()
    return {
        "format": RECORD_FORMAT,
        "options": options,
        "box": area._asdict(),
        "inputs": inputs,
        "credits": credits_for(area, account),
        "warnings": loss_warnings(account),
        "notes": account.notes,
        "columns": account.column_lines(),
        "layouts": account.layouts,
        **{stage: tally.as_record() for stage, tally in account.stages().items()},
        "vehicles": vehicles,
        "network": {
            "edges": len(edges),
            "lane_km": round(sum(edge.getLength() * edge.getLaneNumber() for edge in edges) / 1000, 1),
            "signals": len(streets.net.getTrafficLights()),
            "entries": len(streets.entries),
            "exits": len(streets.exits),
        },
        "road_defaults": {
            "name": defaults.name,
            "lanes": dict(zip(ROAD_CLASSES, defaults.lanes, strict=True)),
            "limit_km_h": dict(zip(ROAD_CLASSES, defaults.limits, strict=True)),
        },
        "versions": {package: version(package) for package in ("czmp-sumo", "eclipse-sumo")},
    }


def _publish(scratch: Path, folder: Path) -> Path:
    """Move the finished files into place. The config goes last, so that half a scenario has none."""
    (folder / CONFIG).unlink(missing_ok=True)
    for name in (NETWORK, ROUTES, PICTURE, RECORD):
        with atomic_path(folder / name) as target:
            shutil.copyfile(scratch / name, target)
    return write_config(folder, {"look_ahead": LOOK_AHEAD})


def _summarise(account: Account, vehicles: Mapping[str, int], tell: Callable[[str], None]) -> None:
    for stage, tally in account.stages().items():
        dropped = f"; dropped {tally.reasons()}" if tally.dropped.total() else ""
        tell(f"{stage.capitalize()}: kept {tally.kept:,} of {tally.read:,}{dropped}.")
    tell(f"Routed {vehicles[TAXI]:,} taxis and {vehicles[BACKGROUND]:,} background vehicles.")
    for note in account.notes:
        tell(f"Note: {note}")
    for warning in loss_warnings(account):
        tell(WARNING + warning)
