"""What a replay says of its run: the main figures, and what it does not show."""

from collections.abc import Mapping, Sequence
from typing import Any

FIGURES = {
    "mean_delay_s": "delay {:,.1f} s a trip",
    "stops_per_trip": "{:,.2f} stops a trip",
    "co2_g_per_km": "CO₂ {:,.0f} g/km",
}
MISHAPS = ("collisions", "teleports")
"""If there were any, they stand first, where a narrow window does not cut them off."""


def figures_of(summary: Mapping[str, Any]) -> list[str]:
    """They hold for the whole run, whatever part of it the replay shows."""
    mishaps = [f"{key}: {summary[key]:,}" for key in MISHAPS if summary[key]]
    return mishaps + [
        form.format(summary[key]) for key, form in FIGURES.items() if summary.get(key) is not None
    ]


def warnings_of(
    summary: Mapping[str, Any], span: Sequence[float], area: Sequence[float], empty: bool
) -> list[str]:
    """`span` and `area` are those that the replay is cut to, if any. It is `empty` if it has no step."""
    found, cuts = [], []
    if span:
        cuts.append("the time from {:g} s to {:g} s".format(*span))
    if area:
        cuts.append("the area {:g},{:g},{:g},{:g}".format(*area))
    if cuts:
        found.append(f"Cut to {' and '.join(cuts)}. The figures are those of the whole run.")
    if empty:
        found.append(f"There is nothing to show, as the run ended at {summary['end_s']:g} s.")
    if not summary["complete"]:
        ended = f"Incomplete run: {summary['arrived']:,} of {summary['loaded']:,} trips ended."
        found.append(f"{ended} {summary['message']}".strip())
    return found
