"""Small networks, scenarios and hand-placed traffic for the tests."""

from itertools import pairwise, product

import numpy as np

from czmp_sumo.compiled.records import ints
from czmp_sumo.control.forecast import obey
from czmp_sumo.control.step import control_step
from czmp_sumo.methods import find_method
from czmp_sumo.methods.interface.world import World
from czmp_sumo.network.jurisdiction import take_charge
from czmp_sumo.network.net_file import read_network
from czmp_sumo.network.road_graph import CLASS_BIT
from czmp_sumo.parameters import Parameters
from czmp_sumo.traffic.tracking import admit
from czmp_sumo.traffic.truth import Truth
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
CROSSING_ROUTES = ("WC CE", "SC CN", "EC CS", "NC CS")
"""One from each arm of `cross_net`: they cross, turn left and merge."""


def build_net(folder, nodes, edges, *options, connections="", speed=20):
    """Run netconvert on {id: (x, y[, attributes])} and [(from, to[, attributes])]. Edge ids are from + to."""
    node_xml = "".join(
        f'<node id="{n}" x="{x}" y="{y}" {" ".join(more)}/>' for n, (x, y, *more) in nodes.items()
    )
    edge_xml = "".join(f'<edge id="{a}{b}" from="{a}" to="{b}" {" ".join(more)}/>' for a, b, *more in edges)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "n.nod.xml").write_text(f"<nodes>{node_xml}</nodes>")
    (folder / "n.edg.xml").write_text(f"<edges>{edge_xml}</edges>")
    (folder / "n.con.xml").write_text(f"<connections>{connections}</connections>")
    files = ["-n", "n.nod.xml", "-e", "n.edg.xml", "-x", "n.con.xml", "-o", "test.net.xml"]
    plain = ["--default.speed", str(speed), "--offset.disable-normalization"]
    run_tool("netconvert", [*files, *plain, *options], cwd=folder)
    return folder / "test.net.xml"


def cross_net(folder, *options, lanes=1, arm=200, centre="", **more):
    """Two-way arms W, E, S and N around the junction C at the origin, with edges WC, CE and so on."""
    nodes = {"C": (0, 0, centre), "W": (-arm, 0), "E": (arm, 0), "S": (0, -arm), "N": (0, arm)}
    edges = [pair for end in "WESN" for pair in ((end, "C"), ("C", end))]
    fixed = ["--no-turnarounds", "--junctions.limit-turn-speed", "-1", "--default.lanenumber", str(lanes)]
    return build_net(folder, nodes, edges, *fixed, *options, **more)


def two_way(*roads, attributes=""):
    """The edges, for `build_net`, of roads such as "WC" in both directions."""
    return [(a, b, attributes) for road in roads for a, b in (road, road[::-1])]


TOWN = dict(zip("abcdefghi", product(range(3), repeat=2), strict=True))
"""The column and row of each junction of `town_net`."""
STREETS = [(a, b) for a, b in product(TOWN, repeat=2) if np.abs(np.subtract(TOWN[a], TOWN[b])).sum() == 1]


def town_net(folder, lanes=1):
    """Three by three junctions, with blocks of 110 by 80 m, and slower streets to the north."""
    nodes = {name: (110 * column, 80 * row) for name, (column, row) in TOWN.items()}
    edges = [(a, b, f'speed="{12 if TOWN[b][1] > TOWN[a][1] else 17}"') for a, b in STREETS]
    return build_net(folder, nodes, edges, "--no-turnarounds", "--default.lanenumber", str(lanes))


def flows(*routes, number=6, period=4.0, begin=0, more='departSpeed="max" departLane="best"'):
    """A flow on each route, all at the same times, so that their vehicles meet."""
    times = f'begin="{begin}" period="{period}" number="{number}"'
    return "".join(
        f'<flow id="{route.replace(" ", "-")}" {times} {more}><route edges="{route}"/></flow>'
        for route in routes
    )


def write_scenario(net_file, /, demand, additional="", folder=None, **options):
    """Write a config, by default beside its network. SUMO's options are given with underscores."""
    folder = folder or net_file.parent
    (folder / "test.rou.xml").write_text(f"<routes>{demand}</routes>", encoding="utf-8")
    files = {"net_file": net_file.name if folder == net_file.parent else net_file}
    files["route_files"] = "test.rou.xml"
    if additional:
        (folder / "test.add.xml").write_text(f"<additional>{additional}</additional>", encoding="utf-8")
        files["additional_files"] = "test.add.xml"
    lines = [f'<{name.replace("_", "-")} value="{value}"/>' for name, value in (files | options).items()]
    config = folder / "test.sumocfg"
    config.write_text("\n".join(["<configuration>", *lines, "</configuration>\n"]), encoding="utf-8")
    return config


class Bench:
    """A network on which a test places vehicles. The n-th vehicle placed has slot n."""

    def __init__(self, net_file, step=1.0, ballistic=False):
        self.network = read_network(net_file)
        take_charge(self.network, net_file)
        self.truth = Truth(self.network, step, ballistic)
        self.road, self.crossings, self.count = self.network.road, self.truth.crossings, 0

    @property
    def traffic(self):
        return self.truth.traffic

    @property
    def vehicles(self):
        return self.traffic.vehicles

    def place(self, route, position, speed=0.0, lane=0, **type_changes):
        """Put a car's front at `position` on the first edge of `route`; negative counts from the end."""
        slot, edges = self.count, [self.network.edge_index[name] for name in route.split()]
        self.count += 1
        self.truth.make_room(self.count, len(edges) + 1)
        lane += self.road.edges["first_lane"][edges[0]]
        position += self.road.lanes["length"][lane] if position < 0 else 0
        vehicle, traffic = self.vehicles[slot], self.traffic
        trip = {"serial": self.count, "route_size": len(edges), "stop_leg": -1, "stop_along": np.inf}
        for name, value in (CAR | type_changes | trip | {"speed": speed}).items():
            vehicle[name] = value
        traffic.route["edge"][slot, : len(edges)] = edges
        traffic.route["movement"][slot] = -1
        admit(self.road, traffic, self.truth.choices, slot, int(lane), float(position))
        for name, value in type_changes.items():  # admission has reset the clocks among them
            vehicle[name] = value
        self.truth.longest = max(self.truth.longest, float(vehicle["length"] + vehicle["min_gap"]))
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
        self.truth.sort_into_lanes(ints(np.flatnonzero(self.vehicles["lane"][: self.count] >= 0)))


class PlanningBench(Bench):
    """A bench whose vehicles a method drives, by the product's own control step. They do as they are told."""

    def __init__(self, net_file, method="czmp", step=1.0, ballistic=False, **parameters):
        super().__init__(net_file, step, ballistic)
        self.world = World(self.truth, Parameters(**parameters))
        self.method = find_method(method) if isinstance(method, str) else method

    @property
    def scene(self):
        return self.world.scene

    @property
    def plans(self):
        return self.scene.plans

    def place(self, *arguments, **options):
        slot = super().place(*arguments, **options)
        self.truth.newcomers = [slot]
        self.world.see(self.truth)
        self.truth.newcomers = self.world.newcomers = []  # a test's speeds stand as it gave them
        return slot

    def scatter(self, draw, count, top_speed=0.0):
        """Place cars on random walks through `town_net`, apart from each other and from the junctions."""
        lanes = range(self.road.edges["lane_count"].min())
        for street, position, lane in draw.sample(list(product(STREETS, (8, 30), lanes)), count):
            walk = list(street)
            for _ in range(draw.randint(0, 6)):
                walk.append(draw.choice([b for a, b in STREETS if a == walk[-1] and b != walk[-2]]))
            route = " ".join(a + b for a, b in pairwise(walk))
            self.place(route, position + draw.uniform(0, 8), draw.uniform(0, top_speed), lane)
        return self

    def path(self, slot):
        return self.traffic.path[slot, : self.vehicles["path_size"][slot]]

    def control(self):
        control_step(self.world, self.method)

    def obey(self):
        driven = obey(self.scene, self.truth.choices)
        self.truth.traffic, self.truth.time = driven.traffic, driven.settings.time
        self.world.see(self.truth)

    def steps(self, seconds):
        """Drive for so long, or until all have arrived, and pause after each step."""
        end = self.world.time + seconds
        while self.world.time < end - 1e-6 and len(self.traffic.present):
            self.control()
            self.obey()
            yield self.world.time

    def run(self, seconds):
        list(self.steps(seconds))
        return self

    def entry_times(self, seconds=120):
        """Drive on, and give the time at which each vehicle enters its first junction, earliest first."""
        times = {}
        for now in self.steps(seconds):
            for slot in set(range(self.count)) - set(times):
                vehicle, path = self.vehicles[slot], self.path(slot)
                if len(path) > 1 and (past := vehicle["along"] - path["start"][1]) > 0:
                    times[slot] = now - past / vehicle["speed"]
        return dict(sorted(times.items(), key=lambda item: item[1]))

    def yields(self, slot):
        """The records of whom a vehicle lets go first."""
        number = self.scene.order.places["first_yield"][slot]
        while number >= 0:
            yield self.scene.order.yields[number]
            number = self.scene.order.yields["following"][number]
