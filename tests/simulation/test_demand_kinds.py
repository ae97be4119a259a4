"""One tiny scenario for each kind of demand that real scenarios have."""

from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr

import pytest
from bench import CROSSING_ROUTES, build_net, cross_net, flows, two_way, write_scenario

import czmp_sumo

BUS = '<vType id="bus" vClass="bus"/>'


@pytest.fixture(scope="module")
def block(tmp_path_factory):
    """The crossroads, with a road from E round by X to N."""
    nodes = {"C": (0, 0), "W": (-200, 0), "E": (150, 0), "S": (0, -200), "N": (0, 150), "X": (150, 150)}
    edges = two_way("WC", "EC", "SC", "NC", "EX", "XN", "XY")
    return build_net(tmp_path_factory.mktemp("block"), nodes | {"Y": (300, 300)}, edges)


def vehicle(name, route, depart=0, more="", stops=""):
    return f'<vehicle id={quoteattr(name)} depart="{depart}" {more}><route edges="{route}"/>{stops}</vehicle>'


def test_trips_and_flows_without_routes(block, tmp_path, drain):
    demand = '<flow id="a" from="WC" to="XY" end="30" number="8"/><flow id="b" from="SC" to="CW" end="30" '
    demand += 'period="5"/><trip id="c" depart="3" from="YX" to="CS" via="NC"/>'
    demand += '<trip id="d" depart="4" fromJunction="N" toJunction="S"/>'
    drain(write_scenario(block, demand, folder=tmp_path, junction_taz="true"), 16)


def test_rerouter_sends_vehicles_round_a_closed_road(block, tmp_path, drain):
    closed = '<interval begin="0" end="999"><closingReroute id="EX"/></interval>'
    rerouter = f'<rerouter id="works" edges="WC">{closed}</rerouter>'
    demand = flows("WC CE EX XY", "NC CS", "EC CW")
    result = drain(write_scenario(block, demand, rerouter, tmp_path, vehroute_output="driven.xml"), 18)
    assert (tmp_path / "driven.xml").read_text().count('edges="WC CN NX XY"') == 6
    assert result.summary["overridden_share"] < 0.01


def test_periodic_rerouting_changes_routes_on_the_way(block, tmp_path, drain):
    options = {
        "device.rerouting.probability": 1,
        "device.rerouting.period": 3,
        "device.rerouting.adaptation-steps": 2,
    }
    demand = flows("WC CE EX XY", "SC CN NX XY", "YX XE EC CW", number=12, period=3)
    config = write_scenario(block, demand, folder=tmp_path, vehroute_output="driven.xml", **options)
    drain(config, 36)
    assert (tmp_path / "driven.xml").read_text().count('replacedOnEdge="WC"') > 0


def test_route_through_one_junction_twice(block, tmp_path, drain):
    demand = flows("WC CE EX XN NC CS", "SC CN NX XE EC CW", number=12)
    drain(write_scenario(block, demand, folder=tmp_path), 24)


def test_buses_serve_stops_before_and_beyond_a_junction(tmp_path, drain):
    stops = '<busStop id="near" lane="WC_0" startPos="-30" endPos="-2"/>'
    stops += '<busStop id="far" lane="CN_0" startPos="1" endPos="16"/>'
    served = '<stop busStop="near" duration="10"/><stop busStop="far" duration="10"/>'
    buses = "".join(vehicle(f"bus{n}", "WC CN", 5 * n, 'type="bus"', served) for n in range(3))
    config = write_scenario(cross_net(tmp_path, lanes=2), BUS + flows(*CROSSING_ROUTES) + buses, stops)
    trips = drain(config, 27).trips
    assert list(trips.stop_time[trips.type == "bus"]) == pytest.approx([20] * 3, abs=2)


def test_cars_park_and_pull_out_close_to_a_junction(at_crossroads, drain):
    area = '<parkingArea id="kerb" lane="WC_0" startPos="160" endPos="190" roadsideCapacity="3"/>'
    stops = ['<stop parkingArea="kerb" duration="20"/>'] * 3
    stops += ['<stop lane="CE_0" endPos="8" parking="true" duration="20"/>']
    parkers = "".join(vehicle(f"p{n}", "WC CE", n, stops=stop) for n, stop in enumerate(stops))
    trips = drain(at_crossroads(flows(*CROSSING_ROUTES, number=10, period=6) + parkers, area), 44).trips
    assert (trips.stop_time[trips.id.str.startswith("p")] >= 19).all()


@pytest.mark.parametrize(
    "start",
    [
        'departPos="-1" departSpeed="0"',
        'departPos="-12" departSpeed="max"',
        'departPos="-45" departSpeed="desired"',
        'departPos="random" departSpeed="random"',
    ],
)
def test_vehicles_enter_close_to_a_junction(at_crossroads, drain, start):
    demand = flows("WC CE", "NC CS", number=8) + flows("SC CN", "EC CS", "WC CN", period=7, more=start)
    drain(at_crossroads(demand), 34)


def test_vehicles_enter_and_end_just_beyond_a_junction(at_crossroads, drain):
    demand = flows("WC CE", "NC CE") + flows("CE", more='departPos="0"', number=15)
    demand += flows("SC CN", "EC CS", more='arrivalPos="0.5" departSpeed="max"')
    drain(at_crossroads(demand + flows("SC", more='arrivalPos="-1" arrivalSpeed="0"')), 45)


def test_long_vehicles_turn_among_cars(tmp_path, drain):
    lorries = flows("WC CN", "SC CE", "EC CS", number=3, more='type="lorry" departLane="best"')
    demand = '<vType id="lorry" vClass="trailer" length="25"/>' + lorries + flows("NC CS", "EC CW", "SC CN")
    drain(write_scenario(cross_net(tmp_path, lanes=2), demand), 27)


def test_cars_turn_across_a_cycle_lane(tmp_path, drain):
    net = cross_net(tmp_path, "--bikelanes.guess", "--bikelanes.guess.max-speed", "30")
    riders = flows("WC CE", "SC CW", more='type="DEFAULT_BIKETYPE" departPos="120"')
    drain(write_scenario(net, riders + flows("WC CS", "SC CN", "EC CW")), 30)


def test_trams_cross_a_road_under_the_method(tmp_path, drain):
    nodes = {"C": (0, 0, 'type="traffic_light"'), "W": (-200, 0), "E": (200, 0)}
    edges = two_way("WC", "CE", attributes='disallow="tram"') + two_way("SC", "CN", attributes='allow="tram"')
    net = build_net(tmp_path, nodes | {"S": (0, -200), "N": (0, 200)}, edges, "--no-turnarounds")
    trams = flows("SC CN", "NC CS", number=3, period=12, more='type="tram" departSpeed="max"')
    demand = '<vType id="tram" vClass="tram" length="40"/>' + trams + flows("WC CE", "EC CW", number=10)
    drain(write_scenario(net, demand), 26)


@pytest.mark.parametrize("walkers", [12, 120])
def test_a_zebra_stays_with_the_method_however_many_cross(tmp_path, drain, walkers):
    nodes = {"W": (-200, 0), "A": (0, 0), "B": (80, 0), "E": (280, 0), "S": (0, -60), "N": (80, 200)}
    edges = two_way("WA", "SA", attributes='sidewalkWidth="2"')
    edges += two_way("AB", "BE", "NB", attributes='disallow="pedestrian"')
    net = build_net(tmp_path, nodes, edges, connections='<crossing node="A" edges="WA AW" priority="true"/>')
    walk = '<walk from="SA" to="AW" arrivalPos="10"/>'
    people = f'<personFlow id="p" end="36" number="{walkers}" departPos="45">{walk}</personFlow>'
    demand = flows("WA AB BN", "EB BA AW", "NB BA AS", "SA AB BE") + people
    options = {"collision.check-junctions": True, "intermodal-collision.action": "warn"}
    drain(write_scenario(net, demand, **options), 24)


def test_ids_may_hold_any_text(tmp_path, drain):
    nodes = {"Süd#1": (0, -200), "-1": (-200, 0), "口": (0, 0), "a_0": (200, 0), "n:1": (0, 200)}
    net = build_net(tmp_path, nodes, [("Süd#1", "口"), ("-1", "口"), ("口", "a_0"), ("口", "n:1")])
    names = ["NaN", "007", "=1+1", "Straße", "車", "a@b", ":x", "-"]
    routes = ["Süd#1口 口n:1", "-1口 口a_0"]
    demand = "".join(vehicle(name, routes[n % 2], n // 2 * 3) for n, name in enumerate(names))
    assert sorted(drain(write_scenario(net, demand), 8).trips.id) == sorted(names)


@pytest.mark.parametrize(("step", "ballistic"), [(0.1, False), (0.1, True), (0.5, False), (1, True)])
def test_step_lengths_and_integration_methods(at_crossroads, drain, step, ballistic):
    options = {"step-length": step, "step-method.ballistic": ballistic}
    summary = drain(at_crossroads(flows(*CROSSING_ROUTES, number=4), **options), 16).summary
    assert summary["overridden_share"] < 0.02


def test_later_begin_shifts_the_same_trips(at_crossroads, drain):
    early = drain(at_crossroads(flows(*CROSSING_ROUTES)), 24).trips
    late = drain(at_crossroads(flows(*CROSSING_ROUTES, begin=1803), begin=1803), 24).trips
    assert list(late.arrival - 1803) == list(early.arrival)


def test_rerouting_sends_nobody_into_a_junction_without_a_ticket(tmp_path):
    nodes = {"C": (0, 0), "W": (-200, 0), "E": (150, 0), "S": (0, -200), "N": (0, 150), "X": (150, 150)}
    net = build_net(tmp_path, nodes | {"Y": (300, 300)}, two_way("WC", "EC", "SC", "NC", "EX", "XN", "XY"))
    options = {"probability": 1, "period": 3, "adaptation-steps": 2}
    demand = flows("WC CE EX XY", "SC CN NX XY", "YX XE EC CW", number=12, period=3)
    config = write_scenario(net, demand, **{f"device.rerouting.{name}": options[name] for name in options})
    summaries = [czmp_sumo.run(config, "slots", seed=seed, end=999).summary for seed in (None, 1, 2, 3)]
    assert [summary["controlled_share"] for summary in summaries] == [1] * 4


@pytest.mark.parametrize("end", [8, -0.5, -0.01])
def test_bus_serves_a_stop_at_either_end_of_a_lane(at_crossroads, drain, end):
    stops = "".join(f'<stop lane="{lane}" endPos="{end}" duration="5"/>' for lane in ("WC_0", "CE_0"))
    bus = vehicle("bus", "WC CE", more='type="bus" departPos="0" departSpeed="0"', stops=stops)
    result = drain(at_crossroads(BUS + bus + flows("SC CN", "WC CN")), 13)
    assert result.trips.set_index("id").stop_time["bus"] == pytest.approx(10, abs=2)


def test_buses_that_follow_each_other_round_a_sharp_corner_do_not_touch(tmp_path, drain):
    nodes = {"A": (0, 0), "B": (100, 0), "C": (20, 45), "D": (200, 0)}
    bus = '<vType id="bus" vClass="bus" minGap="0.5" maxSpeed="1" speedDev="0"/>'
    demand = bus + flows("AB BC", number=3, more='type="bus" departPos="30"')
    drain(write_scenario(build_net(tmp_path, nodes, two_way("AB", "BC", "BD")), demand), 3)


def test_cars_that_follow_each_other_round_a_hairpin_do_not_touch(tmp_path, drain):
    nodes = {"A": (0, 0), "B": (100, 0), "C": (0, 40), "D": (200, 0)}
    net = build_net(tmp_path, nodes, two_way("AB", "BC", "BD"))
    turn = ElementTree.parse(net)
    via = turn.find("connection[@from='AB'][@to='BC']").get("via")
    start = turn.find("edge/lane[@id='AB_0']").get("shape").split()[-1]
    end = turn.find("edge/lane[@id='BC_0']").get("shape").split()
    end[0] = "60.00,14.00"
    turn.find("edge/lane[@id='BC_0']").attrib.update(shape=" ".join(end), length="66")
    turn.find(f"edge/lane[@id='{via}']").attrib.update(shape=f"{start} {end[0]}", length="30")
    turn.write(net)
    car = '<vType id="car" minGap="1" maxSpeed="0.5" speedDev="0"/>'
    drain(write_scenario(net, car + flows("AB BC", number=3, more='type="car" departPos="50"')), 3)
