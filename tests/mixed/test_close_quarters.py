"""Drivers and people who stand closer to a vehicle's way than its body allows."""

import pytest
from bench import build_net, cross_net, flows, two_way, write_scenario

import czmp_sumo
from czmp_sumo.simulation.runner import PreparedRun
from sumo_nets.crossroads import write_crossroads
from sumo_nets.random_scenarios import write_random_scenario

ONCOMING = '<vType id="cav"/>' + flows("NC CS", number=12, period=2, more='type="cav" departSpeed="max"')
TURNER = '<vehicle id="human" depart="4" departSpeed="max"><route edges="SC CW"/></vehicle>'


@pytest.mark.parametrize("side", [[], ["--lefthand"]], ids=["right-hand", "left-hand"])
def test_connected_stream_steers_round_a_driver_who_waits_to_turn(tmp_path, safely, side):
    """The corner of the waiting car is in the oncoming lane, so SUMO's own drivers go through it."""
    far_in = ["--default.connection.cont-pos", "6.3"]
    net = cross_net(tmp_path, *side, *far_in, arm=120, centre='type="priority"', speed=13.89)
    config = write_scenario(net, ONCOMING + (TURNER.replace("CW", "CE") if side else TURNER))
    asides = []

    def note(controller):
        ask = controller.sumo.vehicle
        asides.extend(ask.getLateralLanePosition(name) for name in ask.getIDList())

    summary = safely(config, "slots", note, connected_types=["cav"]).summary
    assert summary["collisions"] == 0 < czmp_sumo.run(config, "sumo").summary["collisions"]
    assert -0.61 < min(asides) < 0 == max(asides), "they keep away from the middle of the road"


def test_drivers_who_keep_their_lanes_side_by_side_do_not_collide(tmp_path):
    """Their paths have them change lane before the short junction at B, and they do so only after it."""
    nodes = {"A": (0, 0), "B": (100, 0), "C": (500, 0), "D": (600, 0), "S": (500, -100)}
    edges = [(a, b, 'numLanes="2"') for a, b in ("AB", "BC", "CD")] + [("C", "S")]
    kind = '<vType id="late" sigma="0" speedDev="0" lcStrategic="0.01" lcKeepRight="0" lcSpeedGain="0"/>'
    cars = "".join(
        f'<vehicle id="{lane}" type="late" depart="0" departLane="{lane}" departPos="{start}" '
        f'departSpeed="max"><route edges="AB BC {end}"/></vehicle>'
        for lane, start, end in ((0, 11, "CD"), (1, 10, "CS"))
    )
    config = write_scenario(build_net(tmp_path, nodes, edges), kind + cars)
    lanes = []

    def note(controller):
        traffic = controller.truth.traffic
        if controller.world.time == 5:
            for slot in traffic.present:
                lanes.append(controller.truth.network.lane_ids[traffic.path["lane"][slot, 1]])

    result = PreparedRun(config, "sumo").run("libsumo", None, watchers=[note])
    assert sorted(lanes) == [":B_0_0", ":B_0_1"]
    assert result.summary["collisions"] == 0


@pytest.mark.parametrize("next_junction", [45, 9], ids=["long_lane", "lane_shorter_than_the_bus"])
def test_vehicle_trapped_by_a_person_is_teleported_and_counted(tmp_path, next_junction):
    """A person comes to stand for good on the corner, inside the way of a bus that has begun its turn."""
    sidewalks = ["--sidewalks.guess", "--sidewalks.guess.min-speed", "0", "--default.sidewalk-width", "0.8"]
    nodes = {"C": (0, 0), "W": (-60, 0), "E": (60, 0), "S": (0, -next_junction), "T": (0, -90)}
    options = *sidewalks, "--no-turnarounds", "--default.junctions.radius", "1.5"
    net = build_net(tmp_path, nodes, two_way("WC", "CE", "CS", "ST"), *options, speed=3)
    bus = '<vType id="bus" vClass="bus"/><trip id="bus" type="bus" depart="0" from="WC" to="ST"/>'
    config, placed = write_scenario(net, bus), []

    def place(controller):
        api = controller.sumo.api
        if not placed and api.vehicle.getIDList() and api.vehicle.getRoadID("bus").startswith(":"):
            api.person.add("p", "CS", 0.0)
            api.person.appendWalkingStage("p", ["CS"], 2.0)
            api.person.setSpeed("p", 0.0)
            placed.append(controller.world.time)

    summary = PreparedRun(config, "slots", 200).run("libsumo", None, watchers=[place]).summary
    assert (summary["arrived"], summary["teleports"], summary["persons_hit"]) == (1, 1, 0)
    assert czmp_sumo.run(config, "slots").summary["teleports"] == 0


def test_turning_car_does_not_swerve_into_a_person_at_its_side(tmp_path):
    """At 611 s, one walks up to the kerb while a car that can no longer stop rounds that corner."""
    config = write_crossroads(tmp_path, lanes=2, demand=400, duration=1200, walkers=200)
    summary = czmp_sumo.run(config, "slots", end=620, seed=5).summary
    assert summary["persons_hit"] == 0 < summary["walks"]


def test_both_ends_of_a_short_sidewalk_see_a_person_on_it(tmp_path):
    nodes = {"A": (0, 0), "B": (100, 0), "C": (122, 0), "D": (222, 0), "M": (100, 80), "N": (122, 80)}
    net = build_net(tmp_path, nodes, two_way("AB", "BC", "CD", "BM", "CN"), "--sidewalks.guess", speed=10)
    walk = '<person id="p" depart="0" departPos="1"><walk edges="BC" arrivalPos="4"/></person>'
    seen = set()

    def note(controller):
        junctions = controller.world.network.junctions
        seen.update(junctions[number].id for number in controller.world.walkers["junction"])

    PreparedRun(write_scenario(net, walk), "slots").run("libsumo", None, watchers=[note])
    assert seen == {"B", "C"}


@pytest.mark.parametrize("seed", [25, 31])
def test_vehicles_that_swerve_or_stop_for_walkers_do_not_touch_each_other(tmp_path, seed):
    """Crowded random towns, in which vehicles wait inside junctions while others steer round persons."""
    result = czmp_sumo.run(write_random_scenario(seed, tmp_path, ["walkers"]), "slots", end=130)
    assert result.summary["walks"] > 30
    assert result.collisions["person"].notna().all()


def test_widest_swerve_keeps_clear_of_the_lane_beside(tmp_path):
    config = write_random_scenario(70, tmp_path, ["action-steps", "walkers"])
    summary = czmp_sumo.run(config, "slots", end=3680).summary
    assert summary["collisions"] == 0 < summary["walks"]


def test_nobody_is_put_beyond_a_junction_where_another_changes_lane(tmp_path):
    summary = czmp_sumo.run(write_random_scenario(52, tmp_path, ["walkers"]), "slots", end=100).summary
    assert summary["collisions"] == 0 < summary["teleports"]


def test_nobody_returns_from_the_roadside_before_one_that_turns_round(tmp_path):
    config = write_random_scenario(2, tmp_path, ["trams", "two-way"])
    summary = czmp_sumo.run(config, "slots", end=610).summary
    assert summary["collisions"] == 0 < summary["arrived"]


@pytest.mark.parametrize(
    ("seed", "end"), [(26, 103), (31, 90)], ids=["walking_through_a_standing_vehicle", "cutting_a_bend"]
)
def test_person_off_the_usual_way_is_not_hit(tmp_path, seed, end):
    summary = czmp_sumo.run(write_random_scenario(seed, tmp_path, ["walkers"]), "slots", end=end).summary
    assert summary["persons_hit"] == 0 < summary["walks"]


def test_vehicle_out_of_contact_stops_for_one_that_has_turned_off_ahead_of_it(tmp_path):
    parameters = {"latency": 2, "outage": "76:125"}
    summary = czmp_sumo.run(write_random_scenario(10, tmp_path, []), "slots", parameters=parameters).summary
    assert summary["out_of_contact_s"] > 100
    assert (summary["stop_reason"], summary["collisions"]) == ("drained", 0)


def test_connected_vehicles_are_not_caught_inside_an_unregulated_junction(tmp_path):
    config = write_random_scenario(16, tmp_path, [])
    assert 'type="unregulated"' in config.with_name("scenario.net.xml").read_text()
    summary = czmp_sumo.run(config, "slots", end=120, parameters={"connected": 0.25}).summary
    assert summary["connected_collisions"] == 0 < summary["collisions"]
