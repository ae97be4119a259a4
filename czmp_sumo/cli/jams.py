"""What the terminal says of long standstills and jams."""

from collections.abc import Iterator, Mapping
from typing import Any

NAMED = 3
"""So many jams are described, and so many junctions of each are named."""


def jam_lines(summary: Mapping[str, Any]) -> Iterator[str]:
    """Nothing for a run in which traffic kept moving."""
    worst, jams = summary.get("worst_standstill"), summary.get("jams", [])
    if worst:
        others = summary["long_standstills"] - 1
        yield (
            f"STANDSTILL: {worst['vehicle']} stood for {worst['seconds']:,.0f} s on lane {worst['lane']}, "
            f"from {worst['begin_s']:,.0f} s on."
        ) + (f" {others:,} more stood for over two minutes." if others else "")
    for jam in sorted(jams, key=lambda jam: -jam["vehicles"])[:NAMED]:
        until = "the end of the run" if jam["end_s"] is None else f"{jam['end_s']:,.0f} s"
        names, more = ", ".join(jam["junctions"][:NAMED]), len(jam["junctions"]) - NAMED
        yield (
            f"JAM: up to {jam['vehicles']:,} vehicles stood from {jam['begin_s']:,.0f} s until {until}, "
            f"before the junction{'s' * (len(jam['junctions']) > 1)} {names}"
        ) + (f" and {more:,} more." if more > 0 else ".")
    if len(jams) > NAMED:
        yield f"summary.json lists all {len(jams):,} jams."
