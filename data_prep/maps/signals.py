"""Decide which junctions need a signal that the map lacks, and which need another plan than the usual."""

from typing import Any

from data_prep.common.place import LEFT

Junction = Any
"""sumolib's node, which carries no types."""

CROSSROADS_ARMS = 4


def direction(link: Any, side: str) -> str:
    """SUMO's letter for a turn, mirrored in left-hand traffic: `l` is across oncoming traffic."""
    letter = str(link.getDirection())
    return letter.translate(str.maketrans("lLrR", "rRlL")) if side == LEFT else letter


def has_signal(junction: Junction) -> bool:
    """Whether a traffic light controls the junction."""
    return bool(junction.getType() == "traffic_light")


def signal_layouts(junctions: list[Junction], side: str) -> dict[str, str]:
    """netconvert's `tlLayout` for every junction that has a signal or needs one, by id."""
    return {
        junction.getID(): "incoming" if _is_tangled(junction) else "opposites"
        for junction in junctions
        if has_signal(junction) or _needs_signal(junction, side)
    }


def _is_tangled(junction: Junction) -> bool:
    """At such junctions, turners who wait inside for oncoming traffic lock each other in."""
    wide = len(_wide_streets(junction))
    return wide >= CROSSROADS_ARMS or (wide >= 2 and len(junction.getIncoming()) > CROSSROADS_ARMS)


def _needs_signal(junction: Junction, side: str) -> bool:
    """The junction is tangled or three wide streets meet, and one gives way to go straight or turn across."""
    wide = _wide_streets(junction)
    links = (link for edge in wide for links in edge.getOutgoing().values() for link in links)
    yields = any(direction(link, side) in "sl" and link.getState() == "m" for link in links)
    return yields and (len(wide) >= 3 or _is_tangled(junction))


def _wide_streets(junction: Junction) -> list[Any]:
    return [
        edge
        for edge in junction.getIncoming()
        if edge.getLaneNumber() > 1 and not edge.getType().endswith(("motorway", "_link"))
    ]
