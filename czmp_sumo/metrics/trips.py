"""One row a trip, and the figures that are means over trips."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats, Table, Tables
from czmp_sumo.metrics.steps.driving import count_passages
from czmp_sumo.metrics.steps.readings import Totals, TripRow, Watch
from czmp_sumo.metrics.steps.spacing import count_pet
from czmp_sumo.network.road_graph import Lane, Movement
from czmp_sumo.traffic.vehicles import PathLane, Vehicle

Waiting = Sequence[tuple[str, str, float]]
"""Id, type and wanted departure of the vehicles that never got onto the road."""


@kernel
def open_trip(
    vehicles: Table[Vehicle],
    watches: Table[Watch],
    trips: Table[TripRow],
    slot: int,
    number: int,
    time: float,
) -> None:
    """Begin to watch the vehicle in `slot`."""
    watch, trip = watches[slot], trips[number]
    watch.trip, watch.seen, watch.leader, watch.counted = number, -1, -1, 0
    watch.pet_visit, watch.pet, watch.aside, watch.start_aside = -1, math.inf, 0.0, 0.0
    trip.wanted_depart, trip.depart, trip.min_ttc = vehicles[slot].wanted_depart, time, math.inf


@kernel
def close_trip(
    network: tuple[Table[Lane], Table[Movement]],
    traffic: tuple[Table[Vehicle], Tables[PathLane]],
    readings: tuple[Table[Watch], Table[TripRow], Table[Totals], Floats],
    slot: int,
    time: float,
) -> None:
    """Fill in what is known at a trip's end. It takes few arrays, as each adds to the cost of a call."""
    (lanes, movements), (watches, trips, totals, spacings) = network, readings
    vehicle, path, watch = traffic[0][slot], traffic[1][slot], watches[slot]
    trip = trips[watch.trip]
    count_passages(movements, vehicle, path, watch, totals[0], watch.seen >= 0)
    count_pet(watch, spacings)
    trip.end, trip.distance, trip.stop_time = time, vehicle.along - vehicle.depart_along, vehicle.stop_time
    trip.fastest_time = vehicle.stop_time
    for index in range(vehicle.path_size):
        lane, start = lanes[path[index].lane], path[index].start
        end = path[index + 1].start if index + 1 < vehicle.path_size else start + lane.length
        driven = min(end, vehicle.along) - max(start, vehicle.depart_along)
        if driven > 0:
            trip.fastest_time += driven / min(lane.limit, vehicle.top_speed)


def trip_table(
    trips: Table[TripRow], ids: list[str], types: list[str], statuses: list[str], waiting: Waiting
) -> dict[str, Any]:
    """The trips in the order of departure, then the vehicles that still wait to enter."""
    unborn = np.zeros(len(waiting), TripRow.dtype)
    unborn["wanted_depart"] = [wanted for _, _, wanted in waiting]
    unborn["depart"] = unborn["min_ttc"] = math.nan
    rows, statuses = np.concatenate([trips, unborn]), statuses + ["waiting"] * len(waiting)
    arrived = np.array([status == "arrived" for status in statuses], bool)
    arrival = np.where(arrived, rows["end"], math.nan)
    travel_time = arrival - rows["wanted_depart"]
    fastest_time = np.where(arrived, rows["fastest_time"], math.nan)
    return {
        "id": ids + [name for name, _, _ in waiting],
        "type": types + [kind for _, kind, _ in waiting],
        "status": statuses,
        "wanted_depart": rows["wanted_depart"],
        "depart": rows["depart"],
        "arrival": arrival,
        "travel_time": travel_time,
        "fastest_time": fastest_time,
        "ratio": travel_time / np.where(fastest_time > 0, fastest_time, math.nan),
        "distance": rows["distance"],
        "stop_time": rows["stop_time"],
        "dttc": rows["dttc"],
        "min_ttc": np.where(np.isfinite(rows["min_ttc"]), rows["min_ttc"], math.nan),
        "hard_brakes": rows["hard_brakes"],
        "teleports": rows["teleports"],
        "stops": rows["stops"],
        "below_ttc_min": rows["below_ttc_min"],
    }


def delays(table: dict[str, Any], time_losses: Sequence[float], now: float) -> Floats:
    """Each trip's wait to enter plus, for those that have departed, its time loss."""
    waits: Floats = np.where(np.isnan(table["depart"]), now, table["depart"]) - table["wanted_depart"]
    waits[: len(time_losses)] += time_losses
    return waits


def trip_summary(table: dict[str, Any], alpha: float) -> dict[str, Any]:
    """The figures of a `trip_table`."""
    statuses, ratios = table["status"], table["ratio"][np.isfinite(table["ratio"])]
    arrived, removed = statuses.count("arrived"), statuses.count("removed")
    return {
        "loaded": len(statuses),
        "arrived": arrived,
        "removed": removed,
        "unfinished": len(statuses) - arrived - removed,
        "attr": known_mean(ratios),
        "adttc": known_mean(table["dttc"][np.isfinite(table["depart"])]),
        "below_ttc_min_s": float(table["below_ttc_min"].sum()),
        "below_ttc_min_share": known_mean(table["below_ttc_min"][np.isfinite(table["depart"])] > 0),
        "within_alpha_share": known_mean(ratios <= alpha + 1e-9),
        "mean_trip_s": known_mean(table["travel_time"]),
        "mean_delay_s": known_mean(table["delay"]),
        "mean_entry_wait_s": known_mean(table["depart"] - table["wanted_depart"]),
        "stops_per_trip": known_mean(table["stops"][np.isfinite(table["depart"])]),
        "teleports": int(table["teleports"].sum()),
        "hard_brakes": int(table["hard_brakes"].sum()),
    }


def known_mean(values: Floats) -> float | None:
    known = values[np.isfinite(values)]
    return float(known.mean()) if len(known) else None
