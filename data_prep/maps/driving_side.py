"""Choose the side on which traffic drives, and hold it against the map."""

from collections import Counter

import shapely

from data_prep.common.area import Area
from data_prep.common.place import LEFT, RIGHT, driving_side_at
from data_prep.common.tally import Account
from data_prep.maps.osm_files import RoadMap


def choose_side(given: str | None, roads: RoadMap, area: Area, account: Account) -> str:
    """The side that is `given`, or else that of the area's country."""
    side = given or driving_side_at(area)
    other = RIGHT if side == LEFT else LEFT
    if not given and side == LEFT:
        account.note("Traffic drives on the left, as in the area's country. --driving-side sets the side.")
    circles = _roundabouts(roads)
    if circles[other] > circles[side]:
        account.note(
            f"Traffic drives on the {side}, but {circles[other]} of the map's {circles.total()} roundabouts "
            f"turn as for the {other}. If they are right, give --driving-side {other}."
        )
    return side


def _roundabouts(roads: RoadMap) -> Counter[str]:
    """How many are drawn for each side. Left-hand traffic goes round clockwise."""
    arcs = [
        shapely.LineString([roads.nodes[node][:2] for node in way.nodes])
        for way in roads.ways.values()
        if way.tags.get("junction") == "roundabout"
        and len(way.nodes) > 1
        and roads.nodes.keys() >= set(way.nodes)
    ]
    rings = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(arcs), directed=True))
    return Counter(RIGHT if shapely.is_ccw(ring) else LEFT for ring in rings if ring.is_closed)
