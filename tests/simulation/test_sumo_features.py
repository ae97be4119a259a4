"""Stops, jumps, taxis, closures and the like end as they do in plain SUMO, whoever drives."""

from functools import partial
from xml.etree import ElementTree

import pytest
from bench import build_net, flows, two_way, write_scenario

import czmp_sumo
from sumo_nets.tools import run_tool

STEADY = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>'
BUS = '<vType id="bus" vClass="bus" speedDev="0"/>'


@pytest.fixture(params=["sumo", "czmp", "slots"])
def run(request):
    def checked(config, stop_reason="drained"):
        result = czmp_sumo.run(config, request.param)
        assert (result.summary["stop_reason"], result.summary["collisions"]) == (stop_reason, 0)
        return result

    return checked


@pytest.fixture
def on_two_lanes(wide_crossroads, tmp_path):
    return partial(write_scenario, wide_crossroads, folder=tmp_path)


def vehicle(name, route, stops="", more='depart="0"'):
    return f'<vehicle id="{name}" {more}><route edges="{route}"/>{stops}</vehicle>'


def closing(element, begin, end=None):
    times = f'begin="{begin}"' + (f' end="{end}"' if end else "")
    return f'<rerouter id="works" edges="NC"><interval {times}>{element}</interval></rerouter>'


@pytest.mark.parametrize("place", ['startPos="60" endPos="120"', 'startPos="-20"'])
def test_waypoint_is_passed_on_its_lane_without_a_halt(run, on_two_lanes, tmp_path, place):
    stops = f'<stop lane="WC_1" {place} speed="5"/><stop lane="CE_0" endPos="100" duration="7"/>'
    trips = run(on_two_lanes(STEADY + vehicle("a", "WC CE", stops), stop_output="stops.xml")).trips
    served = [stop.get("lane") for stop in ElementTree.parse(tmp_path / "stops.xml").iter("stopinfo")]
    assert (served, trips.status[0]) == (["WC_1", "CE_0"], "arrived")
    assert trips.stop_time[0] == pytest.approx(7, abs=1)


def test_stop_on_demand_is_skipped_when_nobody_waits(run, at_crossroads):
    stop = '<stop lane="WC_0" startPos="-20" duration="300" onDemand="true"/>'
    assert run(at_crossroads(vehicle("a", "WC CE", stop))).trips.travel_time[0] < 50


@pytest.mark.parametrize("seconds", [0, 20])
def test_jump_is_no_teleport_and_no_part_of_the_distance(run, at_crossroads, seconds):
    stop = f'<stop edge="WC" endPos="100" duration="2" jump="{seconds}"/>'
    trip = run(at_crossroads(STEADY + vehicle("a", "WC NC CS", stop))).trips.iloc[0]
    assert (trip.status, trip.teleports) == ("arrived", 0)
    assert trip.distance == pytest.approx(95 + 395, abs=6)
    assert trip.stop_time == pytest.approx(2 + seconds, abs=1)


def test_taxi_serves_rides_one_after_another_and_is_then_idle(run, town, tmp_path):
    demand = '<vType id="cab" vClass="taxi"><param key="has.taxi.device" value="true"/></vType>'
    demand += vehicle("taxi", "ab", more='depart="0" type="cab"')
    for number, (start, end) in enumerate([("be", "hi"), ("hi", "be")]):
        ride = f'<ride from="{start}" to="{end}" lines="taxi"/>'
        demand += f'<person id="p{number}" depart="{5 + 20 * number}" departPos="30">{ride}</person>'
    options = {"device.taxi.dispatch-period": 10, "tripinfo_output": "trips.xml"}
    summary = run(write_scenario(town, demand, folder=tmp_path, **options)).summary
    rides = ElementTree.parse(tmp_path / "trips.xml").iter("ride")
    assert [float(ride.get("arrival")) > 0 for ride in rides] == [True, True]
    assert (summary["idle"], summary["complete"]) == (1, True)


@pytest.fixture(scope="module")
def bay(tmp_path_factory):
    """The bus stop's lane, AB_0, is reached and left only by the lane beside it."""
    nodes = {"W": (0, 0), "A": (100, 0), "B": (120, 0), "E": (220, 0)}
    edges = [("W", "A"), ("A", "B", 'numLanes="2" length="16"'), ("B", "E")]
    links = '<connection from="WA" to="AB" fromLane="0" toLane="1"/>'
    links += '<connection from="AB" to="BE" fromLane="1" toLane="0"/>'
    return build_net(tmp_path_factory.mktemp("bay"), nodes, edges, connections=links)


def test_bus_lets_another_out_of_the_bay_before_it_pulls_in(run, bay, tmp_path):
    stop = '<stop busStop="S" duration="20" parking="true"/>'
    buses = [vehicle(name, "WA AB BE", stop, f'depart="{5 * n}" type="bus"') for n, name in enumerate("ab")]
    place = '<busStop id="S" lane="AB_0" startPos="4" endPos="14.4"/>'
    summary = run(write_scenario(bay, BUS + "".join(buses), place, tmp_path)).summary
    assert (summary["arrived"], summary["lane_swaps"]) == (2, 0)


def test_buses_side_by_side_that_need_each_others_lane_trade_places(bay, tmp_path):
    start = 'depart="0" type="bus" departPos="14" departSpeed="0" departLane='
    leaving = vehicle("a", "AB BE", more=start + '"0"')
    coming = vehicle("b", "AB BE", '<stop lane="AB_0" endPos="15" duration="5"/>', start + '"1"')
    summary = czmp_sumo.run(write_scenario(bay, BUS + leaving + coming, folder=tmp_path)).summary
    assert (summary["arrived"], summary["lane_swaps"], summary["collisions"]) == (2, 1, 0)


def test_cars_leave_a_lane_that_closes_before_them(run, on_two_lanes):
    demand = flows("WC CE", number=20, period=2, more='departLane="0" departSpeed="max"')
    summary = run(on_two_lanes(demand, closing('<closingLaneReroute id="CE_0"/>', 25, 9999))).summary
    assert summary["arrived"] == 20
    assert summary["method"] == "sumo" or summary["hard_brakes"] == 0


def test_wait_at_a_closed_road_is_no_lock_and_holds_up_no_cross_traffic(run, at_crossroads):
    demand = flows("WC CE", number=2, period=1) + flows("SC CN", begin=20, number=3)
    closed = closing('<closingReroute id="CE" disallow="all"/>', 4, 500)
    trips = run(at_crossroads(demand, closed, ignore_route_errors=True, time_to_teleport=-1)).trips
    assert list(trips.arrival > 500) == [True, True, False, False, False]


@pytest.mark.parametrize(
    ("route", "additional", "reason"),
    [
        ("WC SC CN", "", "no connection from WC to SC"),
        ("WC CE", closing('<closingReroute id="CE" disallow="all"/>', 2), "closed to it for good"),
    ],
)
def test_vehicle_with_no_way_on_is_named_and_taken_off(run, at_crossroads, route, additional, reason):
    demand = vehicle("bad", route) + flows("WC CS", begin=5, number=2)
    summary = run(at_crossroads(demand, additional, ignore_route_errors=True, time_to_teleport=-1)).summary
    assert (summary["arrived"], summary["removed"], summary["complete"]) == (2, 1, False)
    assert [(each["vehicle"], reason in each["reason"]) for each in summary["stranded"]] == [("bad", True)]


def test_bus_that_blocks_the_road_for_a_rider_who_never_comes_is_taken_off(run, at_crossroads):
    stop = '<stop lane="WC_0" endPos="100" triggered="true" parking="false"/>'
    demand = vehicle("bus", "WC CE", stop) + vehicle("car", "WC CE", more='depart="5"')
    summary = run(at_crossroads(demand, time_to_teleport=-1)).summary
    assert (summary["arrived"], [each["vehicle"] for each in summary["stranded"]]) == (1, ["bus"])


def test_wait_for_a_place_to_park_is_no_lock(run, at_crossroads):
    area = '<parkingArea id="P" lane="WC_0" startPos="90" endPos="100" roadsideCapacity="1"/>'
    stops = [f'<stop parkingArea="P" duration="{seconds}"/>' for seconds in (450, 5)]
    demand = "".join(vehicle(n, "WC CE", stop, f'depart="{9 * n}"') for n, stop in enumerate(stops))
    assert run(at_crossroads(demand, area, time_to_teleport=-1)).summary["arrived"] == 2


def test_calibrator_fills_an_empty_road(run, at_crossroads):
    flow = '<flow begin="10" end="70" route="r" vehsPerHour="900" speed="13"/>'
    calibrator = f'<route id="r" edges="WC CE"/><calibrator id="c" edge="WC" pos="10">{flow}</calibrator>'
    summary = run(at_crossroads("", calibrator, end=130)).summary
    assert (summary["arrived"], summary["dropped"], summary["complete"]) == (15, 0, True)


def test_method_drives_a_vehicle_as_the_type_that_a_calibrator_gives_it(at_crossroads):
    calibrator = '<calibrator id="c" edge="CE" pos="0"><flow begin="0" end="99" type="slow"/></calibrator>'
    config = at_crossroads(vehicle("a", "WC CE"), '<vType id="slow" maxSpeed="10"/>' + calibrator)
    assert czmp_sumo.run(config).summary["overridden_share"] < 0.1


@pytest.mark.parametrize("kind", ['vClass="bicycle"', 'desiredMaxSpeed="7"'])
def test_lone_rider_at_its_desired_speed_loses_no_time(run, at_crossroads, kind):
    demand = f'<vType id="slow" {kind} sigma="0" speedDev="0"/>'
    demand += vehicle("a", "WC CE", more='depart="0" type="slow" departSpeed="max"')
    assert run(at_crossroads(demand)).summary["attr"] == pytest.approx(1, abs=0.05)


def test_trip_that_ends_at_its_arrival_edge_has_arrived(run, at_crossroads):
    demand = vehicle("a", "WC CE", more='depart="0" arrivalEdge="0" arrivalPos="50"')
    assert run(at_crossroads(demand)).summary["complete"]


def test_vehicle_that_arrives_in_the_first_step_after_a_saved_state_is_counted(run, at_crossroads, tmp_path):
    config = at_crossroads(STEADY + flows("WC CE", number=2, period=10))
    arrival = czmp_sumo.run(config, "sumo").trips.arrival[0]
    state = ["--save-state.times", str(arrival), "--save-state.files", tmp_path / "state.xml"]
    run_tool("sumo", ["-c", config, *state])
    summary = run(at_crossroads(STEADY + flows("WC CE", number=2, period=10), load_state="state.xml")).summary
    assert (summary["arrived"], summary["dropped"], summary["complete"]) == (2, 0, True)


def test_action_step_of_a_type_is_measured_as_the_ballistic_step_that_it_brings(at_crossroads):
    demand = '<vType id="DEFAULT_VEHTYPE" actionStepLength="1"/>' + flows("WC CE", "SC CN", number=3)
    unsaid = czmp_sumo.run(at_crossroads(demand, step_length=0.5))
    said = czmp_sumo.run(at_crossroads(demand, step_length=0.5, **{"step-method.ballistic": True}))
    assert unsaid.trips.equals(said.trips)
    assert unsaid.summary["overridden_share"] == 0


def test_overtaking_on_the_opposite_lane_is_no_collision_and_is_announced_as_off(run, tmp_path):
    net = build_net(
        tmp_path, {"A": (0, 0), "B": (400, 0), "C": (500, 0)}, two_way("AB", "BC"), "--opposites.guess"
    )
    parked = vehicle("van", "AB BC", '<stop lane="AB_0" endPos="200" duration="60"/>')
    result = run(write_scenario(net, parked + flows("AB BC", begin=10, number=2)))
    overtook, announced = (
        result.trips.arrival[1] < 70,
        "opposite lane is off" in str(result.summary["notices"]),
    )
    assert (overtook, announced) == (result.summary["method"] == "sumo", result.summary["method"] != "sumo")
    assert list(result.trips.distance) == pytest.approx([495] * 3, abs=6)


@pytest.mark.parametrize("options", [[], ["--lefthand"]])
def test_bicycles_side_by_side_in_the_sublane_model_do_not_collide(tmp_path, options):
    nodes = {"A": (0, 0), "B": (60, 0), "C": (120, 30)}
    demand = "".join(
        f'<vType id="{side}" vClass="bicycle" maxSpeed="{speed}" latAlignment="{side}"/>'
        + vehicle(side, "AB BC", more=f'depart="{3 * n}" type="{side}" departPosLat="{side}"')
        for n, (side, speed) in enumerate([("right", 3), ("left", 5)])
    )
    config = write_scenario(
        build_net(tmp_path, nodes, two_way("AB", "BC"), *options), demand, lateral_resolution=0.4
    )
    result = czmp_sumo.run(config, "sumo")
    assert result.trips.arrival[1] < result.trips.arrival[0]
    assert result.summary["collisions"] == 0


@pytest.mark.parametrize("method", ["czmp", "slots"])
def test_blue_light_goes_first_through_a_busy_junction(at_crossroads, method):
    def seconds(device):
        kind = f'<vType id="e" speedDev="0"><param key="has.bluelight.device" value="{device}"/></vType>'
        ambulance = vehicle("e", "WC CE", more='depart="40" type="e" departSpeed="max"')
        traffic = flows("SC CN", "NC CS", "EC CS", number=25, period=2.5)
        result = czmp_sumo.run(at_crossroads(kind + traffic + ambulance), method)
        assert (result.summary["collisions"], result.summary["complete"]) == (0, True)
        return result.trips.set_index("id").travel_time["e"]

    assert seconds("true") < min(seconds("false"), 25)


def test_cars_go_on_when_two_closures_of_one_road_have_ended(on_two_lanes):
    closed = closing('<closingReroute id="CE" disallow="all"/>', 30, 50)
    closed += closing('<closingLaneReroute id="CE_1"/>', 5, 80).replace("works", "more")
    config = on_two_lanes(flows("WC CE", number=30, period=2), closed, ignore_route_errors=True)
    assert czmp_sumo.run(config).summary["arrived"] == 30
