"""One tiny scenario for each kind of road that real networks have."""

import gzip
from itertools import pairwise

import pytest
from bench import CROSSING_ROUTES, build_net, cross_net, flows, two_way, write_scenario

SIGNALS = 'type="traffic_light"'
ARMS = {"W": (-200, 0), "E": (200, 0), "S": (0, -200), "N": (0, 200)}


def single_track(*roads):
    """As `two_way`, but both directions share one lane."""
    return [(a, b, f'spreadType="center" bidi="{b}{a}"') for a, b, _ in two_way(*roads)]


def test_roundabout_keeps_turning_under_more_demand_than_it_holds(tmp_path, drain):
    ring = {"w": (-16, 0), "s": (0, -16), "e": (16, 0), "n": (0, 16)}
    edges = [*two_way("Ww", "Ss", "Ee", "Nn"), *((a, b, 'speed="8"') for a, b in ("ws", "se", "en", "nw"))]
    net = build_net(tmp_path, ARMS | ring, edges, "--roundabouts.guess")
    routes = ("Ww ws se en nN", "Ss se en nw wW", "Ee en nw ws sS", "Nn nw ws se eE")
    assert "<roundabout" in net.read_text()
    drain(write_scenario(net, flows(*routes, number=8, period=2)), 32)


def test_two_streams_merge_at_a_zipper(tmp_path, drain):
    nodes = {"A": (-200, 30), "B": (-200, -30), "C": (0, 0, 'type="zipper"'), "D": (200, 0)}
    net = build_net(tmp_path, nodes, ["AC", "BC", "CD"])
    drain(write_scenario(net, flows("AC CD", "BC CD", number=10, period=2)), 20)


def test_ramp_traffic_joins_and_leaves_a_motorway(tmp_path, drain):
    nodes = {"A": (0, 0), "B": (300, 0), "C": (450, 0), "D": (800, 0), "R": (100, -40), "X": (650, -40)}
    wide = 'numLanes="2" speed="33"'
    edges = [("A", "B", wide), ("B", "C", 'numLanes="3" speed="33"'), ("C", "D", wide), "RB", "CX"]
    demand = flows("AB BC CD", "RB BC CD", "AB BC CX", number=8, period=3)
    drain(write_scenario(build_net(tmp_path, nodes, edges), demand), 24)


def test_three_lanes_drop_to_one(tmp_path, drain):
    nodes = {"A": (0, 0), "B": (200, 0), "C": (300, 0), "D": (500, 0)}
    net = build_net(tmp_path, nodes, [("A", "B", 'numLanes="3"'), ("B", "C", 'numLanes="2"'), "CD"])
    demand = flows("AB BC CD", number=24, period=0.7, more='departLane="free" departSpeed="max"')
    drain(write_scenario(net, demand), 24)


def test_cars_and_buses_make_u_turns_across_oncoming_traffic(tmp_path, drain):
    net = build_net(tmp_path, ARMS | {"C": (0, 0)}, two_way("WC", "EC", "SC", "NC"))
    demand = '<vType id="bus" vClass="bus"/>' + flows("WC CW", "EC CW", "SC CN", "NC CS SC CN")
    drain(write_scenario(net, demand + flows("EC CE", number=3, more='type="bus"')), 27)


def staggered_junctions(folder, apart, lanes, *options):
    """The junctions A and B on a main road, with a side road to the south at A and to the north at B."""
    nodes = ARMS | {"A": (0, 0), "B": (apart, 0), "N": (apart, 200)}
    edges = [*two_way("WA", "AB", "BE", attributes=f'numLanes="{lanes}"'), *two_way("SA", "NB")]
    return build_net(folder, nodes, edges, "--no-turnarounds", *options)


STAGGERED_ROUTES = ("SA AB BN", "NB BA AS", "WA AB BE", "EB BA AW")


def length_of(net, lane):
    return float(net.read_text().partition(f'<lane id="{lane}"')[2].partition('length="')[2].split('"')[0])


def test_edge_shorter_than_a_car_joins_two_junctions(tmp_path, drain):
    net = staggered_junctions(tmp_path, 15, 1)
    assert length_of(net, "AB_0") < 1
    drain(write_scenario(net, flows(*STAGGERED_ROUTES)), 24)


def test_lane_change_on_an_edge_shorter_than_a_car(tmp_path, drain):
    net = staggered_junctions(tmp_path, 17, 2)
    assert length_of(net, "AB_0") < 4
    assert 'from="SA" to="AB" fromLane="0" toLane="1"' not in net.read_text()
    drain(write_scenario(net, flows(*STAGGERED_ROUTES)), 24)


def test_joined_junction(tmp_path, drain):
    net = staggered_junctions(tmp_path, 9, 2, "--junctions.join")
    assert 'id="cluster_A_B"' in net.read_text()
    drain(write_scenario(net, flows("SA BN", "NB AS", "WA BN", "EB AW")), 24)


def test_left_hand_traffic(tmp_path, drain):
    net = cross_net(tmp_path, "--lefthand", lanes=2)
    drain(write_scenario(net, flows(*CROSSING_ROUTES, "WC CS")), 30)


@pytest.mark.parametrize("middle", [[], ["M"]], ids=["one edge", "two edges"])
def test_two_way_stretch_is_held_by_one_direction_at_a_time(tmp_path, drain, middle):
    nodes = {"W": (-200, 0), "A": (0, 0), "B": (120, 0), "E": (320, 0)} | dict.fromkeys(middle, (60, 0))
    pairs = list(pairwise(["A", *middle, "B"]))
    narrow = single_track(*pairs)
    net = build_net(tmp_path, nodes, [*two_way("WA", "BE"), *narrow], "--no-turnarounds")
    east = ["WA", *map("".join, pairs), "BE"]
    west = [edge[::-1] for edge in reversed(east)]
    # They come at the same moment, which SUMO's own rule lets in head-on, and neither stream has a gap.
    demand = flows(" ".join(east), " ".join(west), number=30, period=3)
    assert drain(write_scenario(net, demand), 60).summary["longest_standstill_s"] < 90


def test_gzipped_files(tmp_path, drain):
    net = cross_net(tmp_path)
    write_scenario(net, flows(*CROSSING_ROUTES, more='type="van"'), '<vType id="van" length="7"/>')
    files = {"net_file": net.name, "route_files": "test.rou.xml", "additional_files": "test.add.xml"}
    for name in files.values():
        (tmp_path / f"{name}.gz").write_bytes(gzip.compress((tmp_path / name).read_bytes()))
        (tmp_path / name).unlink()
    drain(write_scenario(net, "", **{option: f"{name}.gz" for option, name in files.items()}), 24)


def test_red_programs_and_their_timetable_hold_nobody_up(tmp_path, drain):
    net = cross_net(tmp_path, centre=SIGNALS)
    red = f'<phase duration="1000" state="{"r" * 12}"/>'
    programs = "".join(f'<tlLogic id="C" programID="{name}" type="static">{red}</tlLogic>' for name in "ab")
    switches = "".join(f'<wautSwitch time="{12 + 13 * n}" to="{"ba"[n % 2]}"/>' for n in range(8))
    timetable = f'<WAUT id="day" refTime="0" startProg="a">{switches}</WAUT>'
    timetable += '<wautJunction wautID="day" junctionID="C"/>'
    result = drain(write_scenario(net, flows(*CROSSING_ROUTES), programs + timetable), 24)
    assert result.summary["overridden_share"] < 0.01
    assert result.summary["hard_brakes"] == 0


def test_level_crossing_keeps_its_barriers(tmp_path, drain):
    nodes = ARMS | {"C": (0, 0, 'type="rail_crossing"'), "S": (0, -500)}
    rails = [(a, b, 'allow="rail" speed="25"') for a, b in ("SC", "CN")]
    net = build_net(tmp_path, nodes, [*two_way("WC", "CE", attributes='disallow="rail"'), *rails])
    trains = flows("SC CN", number=2, period=40, more='type="train" departSpeed="max"')
    demand = '<vType id="train" vClass="rail" length="80"/>' + flows("WC CE", "EC CW", number=15) + trains
    result = drain(write_scenario(net, demand), 32, left_to_sumo="C")
    assert result.summary["longest_standstill_s"] > 5


def test_vehicle_inserted_against_a_two_way_lane_waits_at_the_roadside(tmp_path, drain):
    nodes = {"W": (-200, 0), "A": (0, 0), "B": (300, 0), "E": (500, 0)}
    narrow = single_track("AB")
    net = build_net(tmp_path, nodes, [*two_way("WA", "BE"), *narrow], "--no-turnarounds")
    late = '<vehicle id="late" depart="22" insertionChecks="none"><route edges="BA AW"/></vehicle>'
    result = drain(write_scenario(net, flows("WA AB BE", number=3, period=2) + late), 4)
    trip = result.trips.set_index("id").loc["late"]
    assert trip["stop_time"] <= 1
    assert trip["delay"] == pytest.approx(trip["travel_time"] - trip["fastest_time"], abs=5)
    assert trip["delay"] > 20


def test_waypoint_up_to_the_line_does_not_trap_a_vehicle_on_the_wrong_lane(tmp_path, drain):
    edges = [("W", "C", 'numLanes="3"'), "CE", "CN", "CS"]
    net = build_net(tmp_path, ARMS | {"C": (0, 0)}, edges)
    end = length_of(net, "WC_0")
    waypoint = f'<stop lane="WC_0" startPos="{end - 15}" endPos="{end - 0.01}" speed="30"/>'
    drain(write_scenario(net, f'<vehicle id="v" depart="0"><route edges="WC CN"/>{waypoint}</vehicle>'), 1)


def test_vehicle_turns_round_at_the_end_of_a_two_way_lane(tmp_path, drain):
    narrow = single_track("AB")
    net = build_net(tmp_path, {"W": (-200, 0), "A": (0, 0), "B": (150, 0)}, [*two_way("WA"), *narrow])
    drain(write_scenario(net, flows("WA AB BA AW", number=3)), 3)
    close = '<flow id="f" number="3" period="2" insertionChecks="none"><route edges="AB BA"/></flow>'
    drain(write_scenario(net, close), 3)


@pytest.mark.parametrize("position", [1, 120, 145])
def test_vehicles_stop_for_one_that_is_inserted_against_them(tmp_path, drain, position):
    narrow = single_track("AB")
    nodes = {"W": (-100, 0), "A": (0, 0), "B": (150, 0), "S": (0, -100)}
    net = build_net(tmp_path, nodes, [*two_way("WA", "SA"), *narrow], "--no-turnarounds", speed=8)
    bicycle = '<vType id="bicycle" vClass="bicycle"/><vehicle id="bicycle" type="bicycle" depart="0" '
    bicycle += 'departSpeed="max"><route edges="SA AB"/></vehicle>'
    late = f'<vehicle id="late" depart="14" departPos="{position}" insertionChecks="none">'
    drain(write_scenario(net, bicycle + late + '<route edges="BA AW"/></vehicle>'), 2)
