"""The figures of connected vehicles and of human drivers, apart."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from czmp_sumo.metrics.trips import known_mean


def driver_summary(trips: Mapping[str, Any], collisions: Mapping[str, Any]) -> dict[str, Any]:
    """`trips` has the column `connected`. A vehicle that is out of contact still counts as connected."""
    connected, departed = np.asarray(trips["connected"], bool), np.isfinite(trips["depart"])
    names = {name for name, chosen in zip(trips["id"], connected, strict=True) if chosen}
    pairs = zip(collisions["vehicle"], collisions["other"], strict=True)
    figures: dict[str, Any] = {
        "connected_trips": int(connected.sum()),
        "connected_collisions": sum(not names.isdisjoint(pair) for pair in pairs),
        "connected_teleports": int(trips["teleports"][connected].sum()),
    }
    for group, members in (("connected", connected), ("human", ~connected)):
        figures[f"{group}_delay_s"] = known_mean(trips["delay"][members])
        figures[f"{group}_adttc"] = known_mean(trips["dttc"][members & departed])
    return figures
