"""The colours of a replay, which its page and its videos share."""

from itertools import pairwise
from typing import NamedTuple

from czmp_sumo.inspection.replay.tables import PER_METRE_PER_SECOND, PER_SECOND_OF_TTC, Kind

BACKGROUND = "#14181f"
PANEL = "#1f2530"
TEXT = "#e8ecf2"
QUIET_TEXT = "#a3adbd"
MARKING = "#5a6373"
MARKING_WIDTH = 0.15
"""Of the line between two lanes, in m."""
MARKED_FROM = 2.0
"""Pixels a metre from which fine lines are drawn."""
IN_ONE_ROW = 3
"""More runs than this are laid out in a square."""
SURFACES = {
    "footway": "#29303a",
    "road": "#39414e",
    "cycleway": "#493f45",
    "rail": "#4a4738",
    "crossing": "#697282",
}
"""In the order in which they are drawn."""
WALKER = "#ffffff"
RAMP = ("#46a0ff", "#82ebd2", "#ffeb50", "#ff961e", "#ff3737")
"""From harmless to worst."""
KINDS = {
    Kind.CONNECTED: ("connected", RAMP[0]),
    Kind.HUMAN: ("human driver", RAMP[3]),
    Kind.OUT_OF_CONTACT: ("out of contact", "#ff5fd7"),
    Kind.WALKER: ("walker", WALKER),
}
SIGNALS = {
    "G": "#2fe05a",
    **dict.fromkeys("gs", "#1f9e46"),
    **dict.fromkeys("Yyu", "#ffd21f"),
    "r": "#e5283c",
}
"""By the letters of SUMO's signal states. A signal that is switched off is not drawn."""
SIGNAL_DEPTH = 1.4
"""Of the bar that shows a signal, in m."""
LEAST_PIXELS = {"length": 5.0, "width": 3.0, "walker": 4.0, "signal": 3.0}
"""In a wide view things are drawn larger than they are, or they would vanish."""

SPEEDS = (0.36, 10, 25, 40)
"""Where the colour changes, in km/h. Below the first a vehicle stands."""
DELAYS = (5, 15, 45, 120)
"""Where the colour changes, in s."""
KMH = 3.6


class Scale(NamedTuple):
    """A value of a `Sample`'s `column` that reaches n of the rising `bounds` has the colour n."""

    title: str
    column: str
    bounds: list[float]
    colors: list[str]
    labels: list[str]


def scales(ttc_min: float, ttc_threshold: float) -> dict[str, Scale]:
    """The ways to colour vehicles, by the names that users choose from."""
    ttcs = [ttc_min + (ttc_threshold - ttc_min) * share for share in (0, 0.25, 0.5, 1)]
    speed_labels = ["standing", f"under {SPEEDS[1]:g}", *_ranges(list(SPEEDS))[2:]]
    worst_first = list(RAMP[::-1])
    names, colors = map(list, zip(*KINDS.values(), strict=True))
    speeds = [round(speed / KMH * PER_METRE_PER_SECOND, 3) for speed in SPEEDS]
    ttc_bounds = [float(int(ttc * PER_SECOND_OF_TTC)) for ttc in ttcs]
    return {
        "speed": Scale("Speed, km/h", "speed", speeds, worst_first, speed_labels),
        "delay": Scale("Delay so far, s", "delay", list(DELAYS), list(RAMP), _ranges(list(DELAYS))),
        "risk": Scale("Time to collision, s", "ttc", ttc_bounds, worst_first, _ranges(ttcs)),
        "kind": Scale("Road user", "kind", [float(kind) for kind in KINDS][1:], colors, names),
    }


def _ranges(bounds: list[float]) -> list[str]:
    inner = [f"{low:.3g}–{high:.3g}" for low, high in pairwise(bounds)]
    return [f"under {bounds[0]:.3g}", *inner, f"{bounds[-1]:.3g} or more"]
