"""Run a scenario in plain SUMO, and compare who arrives there with who arrives under a method."""

from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from czmp_sumo.results.result import Result
from czmp_sumo.simulation.sumo.connection import started
from sumo_nets.random_features import CALIBRATED

COMPARED = ("plain_arrived", "plain_teleports", "plain_collisions", "missing", "miscounted")
LONGEST = 3600.0
"""Plain SUMO gets so many simulated seconds. It would wait for ever for a taxi ride that cannot be served."""
STRIDE = 30.0
"""Seconds between two looks at whether it has drained."""


def trip_output(folder: Path, name: str) -> list[str]:
    """SUMO's options that write who has arrived."""
    return ["--tripinfo-output", str(folder / f"{name}.tripinfo.xml")]


def compared_with_plain(config: Path, result: Result, name: str) -> dict[str, Any]:
    """The figures in `COMPARED`, for a run that was given `trip_output(config.parent, name)`.

    `missing` are the vehicles and persons that arrive in plain SUMO and not in that run. `miscounted` are
    the vehicles of that run on whose arrival SUMO and the result's table of trips disagree.
    """
    folder, statistics = config.parent, config.with_name("plain.statistics.xml")
    _run_plainly(config, [*trip_output(folder, "plain"), "--statistic-output", str(statistics)])
    plain, own, totals = _arrived(folder, "plain"), _arrived(folder, name), ElementTree.parse(statistics)
    trips = result.tables["trips"]
    counted = {
        ("tripinfo", vehicle)
        for vehicle, kind, status in zip(trips["id"], trips["type"], trips["status"], strict=True)
        if status == "arrived" and kind != CALIBRATED
    }
    figures = (
        len(plain),
        sum(int(each.attrib["total"]) for each in totals.iter("teleports")),
        sum(int(each.attrib["collisions"]) for each in totals.iter("safety")),
        len(plain - own),
        len(counted ^ {each for each in own if each[0] == "tripinfo"}),
    )
    return dict(zip(COMPARED, figures, strict=True))


def _run_plainly(config: Path, options: list[str]) -> None:
    arguments = ["-c", str(config), "--no-warnings", *options]
    with started(arguments, "libsumo", False, config.with_name("plain.log")) as sumo:
        end = sumo.simulation.getTime() + LONGEST
        while sumo.simulation.getMinExpectedNumber() and sumo.simulation.getTime() < end:
            sumo.api.simulationStep(sumo.simulation.getTime() + STRIDE)


def _arrived(folder: Path, name: str) -> set[tuple[str, str]]:
    """Vehicles and persons, but not those of calibrators, which add and remove as the traffic requires."""
    return {
        (trip.tag, trip.attrib["id"])
        for trip in ElementTree.parse(trip_output(folder, name)[1]).getroot()
        if not trip.get("vaporized")
        and trip.get("vType") != CALIBRATED
        and not any(stage.get("arrival", "").startswith("-") for stage in (trip, *trip))
    }
