"""Where several movements lead from a lane onto the next edge, learn which one SUMO has chosen."""

from itertools import groupby

import numpy as np

from czmp_sumo.compiled.records import Ints
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.tracking import Facing, list_facing_forks, replan
from czmp_sumo.traffic.truth import Truth

SURE_EDGES = 4
SURE_DISTANCE = 200.0
"""SUMO's choice counts up to so many edges or metres ahead. It weighs lanes over about twice that, and names
any link further on. A vehicle that believed it would shun a lane that serves its route well."""


class Forks:
    """Keeps the movements of routes, and so the paths, in line with the lanes that SUMO means to use."""

    def __init__(self, sumo: Connection, truth: Truth) -> None:
        self._best_lanes, self._next_links = sumo.direct("getBestLanes"), sumo.vehicle.getNextLinks
        self._truth, road = truth, truth.network.road
        movements = road.movements
        self.exist = bool(movements["forked"].any())
        facts = road.lanes["edge"][movements["source"]].tolist(), movements["forked"].tolist()
        self._by_via = {
            truth.network.lane_ids[via]: (number, edge, forked)
            for number, (via, edge, forked) in enumerate(zip(movements["via"].tolist(), *facts, strict=True))
            if via >= 0 and self.exist
        }
        self._lanes_ahead: dict[int, tuple[str, ...]] = {}
        """By slot, the lanes outside junctions that SUMO last meant to use."""
        self._read_on: dict[int, tuple[int, int]] = {}
        """By slot, the leg and lane for which it was last asked."""
        self._undecided: dict[int, int] = {}
        """By slot, the first leg with a fork that was too far ahead then."""

    def forget(self, slot: int) -> None:
        """A vehicle has a new route."""
        self._lanes_ahead.pop(slot, None)
        self._read_on.pop(slot, None)
        self._undecided.pop(slot, None)

    def read(self, slots: Ints) -> None:
        """Ask about those of these vehicles that soon come to a fork."""
        if not (self.exist and len(slots)):
            return
        truth, facing = self._truth, np.empty(len(slots), Facing.dtype)
        count = list_facing_forks(truth.network.road, truth.traffic, slots, facing)
        for slot, leg, lane, index, source in facing[:count].tolist():
            if source >= 0 and self._read_on.get(slot) == (leg - 1, source):
                continue  # SUMO chooses nothing inside a junction
            lane_id, self._read_on[slot] = truth.network.lane_ids[lane], (leg, lane)
            decided = slot in self._undecided and self._undecided[slot] <= self._last_sure_leg(slot, leg)
            if decided or not self._keeps_to_its_lanes(slot, lane_id, index):
                self._read_links(slot, leg, lane_id)

    def _last_sure_leg(self, slot: int, leg: int) -> int:
        vehicles, path = self._truth.traffic.vehicles, self._truth.traffic.path
        starts = path["start"][slot, : vehicles["path_size"][slot]]
        index = (
            starts.searchsorted(starts[min(vehicles["index"][slot] + 1, len(starts) - 1)] + SURE_DISTANCE) - 1
        )
        return max(leg + SURE_EDGES, int(path["leg"][slot, index]))

    def _keeps_to_its_lanes(self, slot: int, lane_id: str, index: int) -> bool:
        """Whether the links are as last read. SUMO gives the lanes that it has chosen far quicker.

        It chooses some edges ahead. At a fork beyond them, it lists the links onto all lanes of the edge.
        """
        known = self._lanes_ahead.get(slot, ())
        if lane_id not in known:
            return False
        choices, start = self._best_lanes(self._truth.slot_ids[slot]), known.index(lane_id)
        ahead = choices[index][5] if index < len(choices) else ()
        end = start + len(ahead)
        if not ahead or ahead != known[start:end]:
            return False
        return end == len(known) or known[end].rpartition("_")[0] != known[end - 1].rpartition("_")[0]

    def _read_links(self, slot: int, leg: int, lane_id: str) -> None:
        truth, links, changed = self._truth, self._next_links(self._truth.slot_ids[slot]), False
        self._lanes_ahead[slot] = tuple(lane for lane, _ in groupby([lane_id, *(link[0] for link in links)]))
        route = truth.traffic.route[slot, : truth.traffic.vehicles["route_size"][slot]]
        legs, sure = route.tolist(), self._last_sure_leg(slot, leg)
        self._undecided.pop(slot, None)
        for movement, edge, forked in filter(None, (self._by_via.get(link[4]) for link in links)):
            while leg < len(legs) and legs[leg][0] != edge:
                leg += 1
            if forked and sure < leg < len(legs):
                self._undecided[slot] = leg
                break
            if forked and leg < len(legs) and legs[leg][1] != movement:
                route["movement"][leg], changed = movement, True
            leg += 1
        if changed:
            replan(truth.network.road, truth.traffic, truth.choices, slot)
