"""Small networks and hand-placed traffic, for tests that need no running SUMO."""

import numpy as np

from czmp_sumo.network.lane_paths import choices_for, plan_path
from czmp_sumo.network.net_file import read_network
from czmp_sumo.network.occupancy import index_lanes
from czmp_sumo.network.road_graph import CLASS_BIT
from czmp_sumo.network.traffic import empty_traffic, with_room
from czmp_sumo.network.virtual_grid import empty_grid
from sumo_nets.tools import run_tool

CAR = {
    "length": 5.0,
    "width": 1.8,
    "min_gap": 2.0,
    "accel": 1.4,
    "decel": 4.5,
    "emergency_decel": 9.0,
    "tau": 1.0,
    "top_speed": 20.0,
    "speed_factor": 1.0,
    "class_bit": CLASS_BIT["passenger"],
}


def build_net(folder, nodes, edges, *options, connections=""):
    """Run netconvert on {id: (x, y[, attributes])} and [(from, to[, attributes])]; an edge's id is from + to."""
    node_xml = "".join(
        f'<node id="{n}" x="{x}" y="{y}" {" ".join(more)}/>' for n, (x, y, *more) in nodes.items()
    )
    edge_xml = "".join(f'<edge id="{a}{b}" from="{a}" to="{b}" {" ".join(more)}/>' for a, b, *more in edges)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "n.nod.xml").write_text(f"<nodes>{node_xml}</nodes>")
    (folder / "n.edg.xml").write_text(f"<edges>{edge_xml}</edges>")
    (folder / "n.con.xml").write_text(f"<connections>{connections}</connections>")
    files = ["-n", "n.nod.xml", "-e", "n.edg.xml", "-x", "n.con.xml", "-o", "test.net.xml"]
    plain = ["--default.speed", "20", "--offset.disable-normalization"]
    run_tool("netconvert", [*files, *plain, *options], cwd=folder)
    return folder / "test.net.xml"


def cross_net(folder, *options, lanes=1, arm=200, centre=""):
    """Two-way arms W, E, S and N around the junction C at the origin, with edges WC, CE and so on."""
    nodes = {"C": (0, 0, centre), "W": (-arm, 0), "E": (arm, 0), "S": (0, -arm), "N": (0, arm)}
    edges = [pair for end in "WESN" for pair in ((end, "C"), ("C", end))]
    fixed = ["--no-turnarounds", "--junctions.limit-turn-speed", "-1", "--default.lanenumber", str(lanes)]
    return build_net(folder, nodes, edges, *fixed, *options)


class Bench:
    """A network on which a test places vehicles. The n-th vehicle placed has slot n."""

    def __init__(self, net_file):
        self.network = read_network(net_file)
        self.road = self.network.road
        self.road.lanes["managed"] = True
        self.grid = empty_grid(self.road)
        self.traffic = empty_traffic(self.road)
        self.count = 0

    def place(self, route, position, speed=0.0, lane=0, **type_changes):
        """Put a car's front at `position` on the first of the edges in `route`; negative counts from the end."""
        slot, edges = self.count, [self.network.edge_index[name] for name in route.split()]
        self.count += 1
        self.traffic = traffic = with_room(self.traffic, self.count, len(edges) + 1)
        lane += self.road.edges["first_lane"][edges[0]]
        position += self.road.lanes["length"][lane] if position < 0 else 0
        vehicle = traffic.vehicles[slot]
        state = {
            "serial": self.count,
            "lane": lane,
            "route_size": len(edges),
            "command": -1,
            "previous_lane": -1,
        }
        state |= {"stop_leg": -1, "stop_along": np.inf, "local_limit": np.inf}
        state |= dict.fromkeys(("along", "previous_along", "position", "depart_along"), position)
        for name, value in (CAR | type_changes | state | {"speed": speed, "previous_speed": speed}).items():
            vehicle[name] = value
        traffic.route["edge"][slot, : len(edges)] = edges
        traffic.route["link"][slot] = -1
        traffic.path["lane"][slot, 0], traffic.path["wish"][slot, 0] = lane, np.nan
        plan_path(self.road, traffic, slot, 0, -1, choices_for(self.road, traffic))
        self._index()
        return slot

    def drive(self, seconds=1.0, speeds=None):
        """Move all vehicles as SUMO's Euler step does, at new `speeds` by slot or else at their own."""
        vehicles = self.traffic.vehicles
        for slot in range(self.count):
            vehicle, path = vehicles[slot], self.traffic.path[slot, : vehicles["path_size"][slot]]
            vehicle["previous_along"], vehicle["previous_speed"] = vehicle["along"], vehicle["speed"]
            if speeds is not None:
                vehicle["speed"] = speeds[slot]
            vehicle["along"] += vehicle["speed"] * seconds
            index = vehicle["index"] = max(np.searchsorted(path["start"], vehicle["along"]) - 1, 0)
            vehicle["lane"], vehicle["position"] = (
                path["lane"][index],
                vehicle["along"] - path["start"][index],
            )
        self._index()

    def _index(self):
        slots = np.arange(self.count, dtype=np.int32)
        self.traffic = self.traffic._replace(present=slots.copy())
        index_lanes(self.road, self.traffic, slots)
