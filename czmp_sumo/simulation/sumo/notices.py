"""Name what a run will do otherwise than plain SUMO. docs/supported.md has the same in tables."""

import logging
from collections.abc import Iterable, Iterator, Mapping
from fnmatch import fnmatchcase

from czmp_sumo.network.road_graph import Network
from czmp_sumo.simulation.sumo.config import seconds
from czmp_sumo.simulation.sumo.survey import TRIPS, Survey

WORKING = {
    "vType": (
        "id refId probability scale vClass length width height mass minGap maxSpeed desiredMaxSpeed "
        "speedFactor speedDev accel decel emergencyDecel apparentDecel tau carFollowModel actionStepLength "
        "emissionClass guiShape color imgFile osgFile personCapacity containerCapacity boardingDuration "
        "boardingFactor loadingDuration parkingBadges maneuverAngleTimes timeToTeleport* trainType"
    ),
    "trip": (
        "id type route from* to* via* reroute depart departLane departPos departSpeed departEdge arrivalEdge "
        "arrivalPos arrivalSpeed arrival routeLength line color personNumber containerNumber speedFactor "
        "parkingBadges insertionChecks begin end period vehsPerHour perHour probability number speed"
    ),
    "stop": (
        "lane edge lon lat busStop trainStop containerStop chargingStation parkingArea startPos endPos "
        "friendlyPos index arrival duration until extension parking triggered containerTriggered expected* "
        "permitted actType tripId line speed onDemand jump jumpUntil priority priorEdges* started ended "
        "actualArrival depart collision"
    ),
}
"""The attributes that act as in plain SUMO, as patterns. `trip` stands for vehicles and flows."""
DIFFERING = {
    "sigma sigmaStep impatience jm* lc* laneChangeModel startupDelay speedFactorPremature hasDriverState": (
        "no effect where the method drives, since it sets speeds, lanes and right of way"
    ),
    "*Lat latAlignment": "no effect, since vehicles keep to the middle of their lanes",
    "arrivalLane": "a vehicle arrives on the lane that the method has chosen",
    "*AccelProfile": "the method plans with accel, and SUMO may hold a vehicle below that",
    "collisionMinGapFactor": "SUMO reports short gaps of these types, and they count as collisions",
    "split join": "the method keeps its gaps, so vehicles are joined only where SUMO drives",
}
"""What differs for the attributes that match these patterns."""
OF_ALL = (DIFFERING["*Lat latAlignment"], DIFFERING["collisionMinGapFactor"])
"""These hold for human drivers too."""
OF_A_MODEL = "left to SUMO's own models, which can slow a vehicle but not speed it up"
"""What holds for all other attributes. They are the parameters of car-following and train models."""
DEVICES = {
    "bluelight": "such a vehicle goes first at junctions, but nobody forms a rescue lane for it",
    "glosa": "it gives no advice at the signals that the method has switched off",
    "driverstate": "errors of perception can slow a vehicle, but the method reads true gaps",
    "friction": "the method does not slow down for a slippery road",
    "toc": "the method drives a vehicle in either mode, as the type that it departed with",
    "fcd-replay": "such a vehicle ignores the method, and can collide with those that obey it",
}
SWITCHED_OFF = {
    "lateral-resolution": "the sublane model is off, and vehicles drive in single file",
    "lanechange.duration": "lane changes take no time",
    "default.action-step-length": "connected vehicles react in every step",
    "time-to-teleport": "vehicles that wait are not teleported",
}
"""The options that a method overrides if they are above zero."""
NOT_HUMANS = "Human drivers are not affected."
NAMED = 8
"""A notice names at most so many attributes."""


def notices_for(
    survey: Survey,
    network: Network,
    asked: Mapping[str, str],
    actual: Mapping[str, str],
    in_charge: bool,
    mixed: bool = False,
) -> list[str]:
    """One sentence for each difference. `asked` are the scenario's options, and `actual` the run's.

    `mixed` is whether SUMO drives some vehicles on the method's roads.
    """
    found = []
    if seconds(asked.get("collision.mingap-factor", "")) > seconds(actual.get("collision.mingap-factor", "")):
        found.append("collision.mingap-factor: only contact counts as a collision.")
    if in_charge:
        found += [*_of_options(survey, asked, actual), *_of_attributes(survey, mixed)]
        of_commanded = list(_of_devices(survey, asked))
        if models := (survey.following_models | {asked.get("default.carfollowmodel", "Krauss")}) - {"Krauss"}:
            of_commanded.append(
                f"Car following by {_listed(models)}: it can slow a vehicle, but the method leads."
            )
        if any("opposite lane" in junction.features for junction in network.junctions):
            of_commanded.append("Overtaking on the opposite lane is off where the method drives.")
        if "variableSpeedSign" in survey.attributes:
            of_commanded.append(
                "variableSpeedSign: the method obeys lower limits, but none above the network's own."
            )
        found += [f"{notice} {NOT_HUMANS}" if mixed else notice for notice in of_commanded]
    return found


def unknown_types(survey: Survey, loaded: Iterable[str], connected_types: Iterable[str]) -> str:
    """A sentence on the connected types that neither the files nor SUMO have; empty if there are none."""
    known = {*survey.types, *loaded} - survey.type_distributions
    unknown = ", ".join(repr(kind) for kind in connected_types if kind not in known)
    listed = _listed({*survey.types, "DEFAULT_VEHTYPE"})
    return unknown and f"connected_types: the scenario has no vType {unknown}. It has: {listed}."


def announced(notices: list[str]) -> list[str]:
    """Log the notices as warnings, which Python prints unless it is told otherwise, and return them."""
    for notice in notices:
        logging.getLogger("czmp_sumo").warning("Note: %s", notice)
    return notices


def _of_options(survey: Survey, asked: Mapping[str, str], actual: Mapping[str, str]) -> Iterator[str]:
    step = seconds(asked.get("step-length", "1"))
    for name, difference in SWITCHED_OFF.items():
        if name == "default.action-step-length":
            if max([seconds(asked.get(name, "0")), *survey.action_steps]) > step:
                yield f"actionStepLength: {difference}."
        elif seconds(asked.get(name, "")) > 0 >= seconds(actual.get(name, "")):
            yield f"{name}: {difference}."
    if asked.get("collision.action", "warn") != actual.get("collision.action", "warn"):
        yield "collision.action: vehicles drive on after a collision."


def _of_attributes(survey: Survey, mixed: bool) -> Iterator[str]:
    by_difference: dict[str, set[str]] = {}
    for element in ("vType", "stop", *TRIPS):
        working = WORKING.get(element, WORKING["trip"])
        for name in survey.attributes.get(element, ()):
            if not _matches(name, working):
                fallback = OF_A_MODEL if element == "vType" else "unknown to the method, and left to SUMO"
                difference = next(
                    (text for names, text in DIFFERING.items() if _matches(name, names)), fallback
                )
                by_difference.setdefault(difference, set()).add(name)
    for listed, difference in sorted((_listed(names), text) for text, names in by_difference.items()):
        yield f"{listed}: {difference}." + (f" {NOT_HUMANS}" if mixed and difference not in OF_ALL else "")


def _of_devices(survey: Survey, asked: Mapping[str, str]) -> Iterator[str]:
    for name, difference in DEVICES.items():
        chosen = asked.get(f"device.{name}.explicit") or asked.get(f"device.{name}.files")
        if name in survey.devices or chosen or seconds(asked.get(f"device.{name}.probability", "")) > 0:
            yield f"The {name} device: {difference}."


def _matches(name: str, patterns: str) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns.split())


def _listed(names: Iterable[str]) -> str:
    ordered = sorted(names)
    return ", ".join(ordered[:NAMED]) + (f" and {len(ordered) - NAMED} more" if len(ordered) > NAMED else "")
