"""Mend a map that was cut at the area's box, by letting its cut roads go on over the boundary.

Cutters leave either ways that name nodes which are gone (osmium, Osmosis), or ways that simply end at their
last node inside (osmnx, osmconvert). Both lose the way out, so it is taken to lie straight ahead.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count, groupby, pairwise

import numpy as np
import shapely

from data_prep.common.area import Area, Floats
from data_prep.common.tally import Account
from data_prep.maps.osm_files import Node, RoadMap, Way

REACH = 500.0
"""Metres. A road that ends farther from the boundary was not cut there, unless it names a missing node."""

SLACK = 100.0
"""Metres beyond the area within which all of a map must lie to count as cut at it."""

STRAIGHT_ON = 0.7
"""The cosine of 45°. A road that goes on at a smaller angle has not ended."""

ALIGNED = 0.9999
"""The cosine at which two directions count as one."""

LONG_SEGMENT = 0.95
"""A road that ends at a junction was cut only if this quantile of the segments would reach the boundary."""

DIRECTIONS = np.array([(np.cos(angle), np.sin(angle)) for angle in np.linspace(0, 2 * np.pi, 16, False)])

FAR = 100_000.0
"""Metres, more than any area measures."""


def mend_cut_roads(roads: RoadMap, area: Area, name: str, account: Account) -> RoadMap:
    """The map with a new node beyond the boundary at each end of a road that was cut off."""
    mender = _Mender(roads, area)
    ways = {number: mender.with_missing_nodes(way) for number, way in sorted(roads.ways.items())}
    if mender.ends_at_the_box():
        ends = list(mender.loose_ends(ways))
        if len(ends) > mender.crossings + mender.mended:
            for number, first, heading in ends:
                nodes, tags = ways[number]
                new = mender.add(nodes[0 if first else -1], heading)
                ways[number] = Way([new, *nodes] if first else [*nodes, new], tags)
    if mender.mended:
        account.note(
            f"{name} is cut off at {mender.mended:,} roads. They were continued straight to the boundary, "
            f"by up to {mender.longest:,.0f} m. A map with a margin around the area has their true course."
        )
    if mender.holes:
        account.note(f"{name} lacks nodes within roads. {mender.holes:,} gaps were closed by straight lines.")
    return RoadMap(roads.nodes | mender.added, ways, roads.restrictions)


class _Mender:
    def __init__(self, roads: RoadMap, area: Area) -> None:
        self._area = area
        self._ids = count(
            max([0, *roads.nodes, *(node for way in roads.ways.values() for node in way.nodes)]) + 1
        )
        used = {node for way in roads.ways.values() for node in way.nodes if node in roads.nodes}
        self._at = {node: np.array(roads.nodes[node][:2]) for node in used}
        self._inside = {node for node in used if area.holds(*roads.nodes[node][:2])}
        self._segments = [
            pair for way in roads.ways.values() for pair in pairwise(way.nodes) if used.issuperset(pair)
        ]
        self._neighbours: defaultdict[int, list[int]] = defaultdict(list)
        for first, second in self._segments:
            self._neighbours[first].append(second)
            self._neighbours[second].append(first)
        self._new_arms: defaultdict[int, list[Floats]] = defaultdict(list)
        self.crossings = sum((a in self._inside) != (b in self._inside) for a, b in self._segments)
        self.added: dict[int, Node] = {}
        self.holes = 0
        self.longest = 0.0

    @property
    def mended(self) -> int:
        return len(self.added)

    def add(self, node: int, heading: Floats) -> int:
        """A new node just beyond the boundary, straight ahead of `node`."""
        metres = self._to_boundary(node, heading)
        self.longest = max(self.longest, metres)
        number, place = next(self._ids), self._moved(node, heading, metres + 1)
        self.added[number] = Node(float(place[0]), float(place[1]), {})
        return number

    def with_missing_nodes(self, way: Way) -> Way:
        """The way with a new node wherever it passes from the area to missing nodes, or back."""
        runs = [list(nodes) for _, nodes in groupby(way.nodes, self._at.__contains__)]
        nodes: list[int] = []
        for at, run in enumerate(runs):
            before, after = runs[at - 1] if at else [], runs[at + 1] if at + 1 < len(runs) else []
            if run[0] in self._at:
                nodes += run
            elif self._is_hole(before[::-1], after):
                self.holes += 1
            else:
                nodes += [*self._way_out(before[::-1]), *run, *self._way_out(after)]
        return Way(nodes, way.tags)

    def _is_hole(self, first: list[int], second: list[int]) -> bool:
        """Whether two parts of a way, each from the gap on, are nearer to each other than to the boundary."""
        if not (first and second and self._inside.issuperset([first[0], second[0]])):
            return False
        gap = self._area.distance(self._at[first[0]], self._at[second[0]])
        return all(self._to_boundary(part[0], self._heading(part)) > gap for part in (first, second))

    def _way_out(self, part: list[int]) -> list[int]:
        if not part or part[0] not in self._inside:
            return []
        heading = self._heading(part)
        self._new_arms[part[0]].append(heading)
        return [self.add(part[0], heading)]

    def ends_at_the_box(self) -> bool:
        """Whether no road goes far beyond the area, as some do on any map with a margin."""
        metres = self._area.metres(np.reshape(list(self._at.values()), (-1, 2)))
        return bool(((metres > -SLACK) & (metres < self._area.size + SLACK)).all())

    def loose_ends(self, ways: dict[int, Way]) -> Iterator[tuple[int, bool, Floats]]:
        """Each end of a way that points at the boundary with no road ahead: way, whether first, heading."""
        lines = [[self._at[a], self._at[b]] for a, b in self._segments]
        tree = shapely.STRtree(shapely.linestrings(lines) if lines else [])
        usual = np.quantile([float(self._area.distance(*line)) for line in lines] or [0.0], LONG_SEGMENT)
        for number, way in ways.items():
            flies_over = way.tags["highway"].startswith(("motorway", "trunk")) or {"bridge", "tunnel"} & {
                *way.tags
            }
            for first, part in ((True, way.nodes[:2]), (False, way.nodes[:-3:-1])):
                if len(set(part)) < 2 or not self._inside.issuperset(part):
                    continue
                node, heading = part[0], self._heading(part)
                metres, arms = self._to_boundary(node, heading), self._arms(node)
                if metres > (REACH if len(arms) == 1 else min(usual, REACH)) or any(
                    arm @ heading > STRAIGHT_ON for arm in arms
                ):
                    continue
                ahead = shapely.LineString(
                    [self._moved(node, heading, 1), self._moved(node, heading, metres + 2)]
                )
                if (flies_over and len(arms) == 1) or not len(tree.query(ahead, "intersects")):
                    self._new_arms[node].append(heading)
                    yield number, first, heading

    def _arms(self, node: int) -> list[Floats]:
        return [self._direction(node, other) for other in self._neighbours[node]] + self._new_arms[node]

    def _direction(self, start: int, end: int) -> Floats:
        step = self._area.metres(self._at[end]) - self._area.metres(self._at[start])
        return np.asarray(step / max(float(np.linalg.norm(step)), 1e-9))

    def _heading(self, part: list[int]) -> Floats:
        """Out of the first node of a way's part. A single node continues another road if it can."""
        node = part[0]
        if len(part) > 1 and (heading := self._direction(part[1], node)).any():
            return heading
        arms = self._arms(node)

        def doubt(way: Floats) -> tuple[bool, bool, bool, float]:
            along, metres = [float(arm @ way) for arm in arms], self._to_boundary(node, way)
            return (
                max(along, default=0) > STRAIGHT_ON,
                metres > REACH,
                min(along, default=0) > -ALIGNED,
                metres,
            )

        return min([*(-arm for arm in arms if arm.any()), *DIRECTIONS], key=doubt)

    def _moved(self, node: int, heading: Floats, metres: float) -> Floats:
        return self._area.degrees(self._area.metres(self._at[node]) + metres * heading)

    def _to_boundary(self, node: int, heading: Floats) -> float:
        return float(self._area.clip(self._at[node], self._moved(node, heading, FAR))[1] * FAR)
