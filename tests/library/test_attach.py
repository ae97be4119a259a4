from contextlib import contextmanager, suppress

import libsumo
import pytest
import traci
from pandas.testing import assert_frame_equal

import czmp_sumo
from czmp_sumo import InputError, attach
from sumo_nets.demo import DEMO_CONFIG
from sumo_nets.tools import tool_path

FIRST = "WC-CE.0"


@contextmanager
def running(config, *options, api=libsumo):
    api.start([tool_path("sumo"), "-c", str(config), "--collision.check-junctions", "-W", *options])
    try:
        yield api
    finally:
        with suppress(api.FatalTraCIError):
            api.close()


def drive(api, until=900):
    while api.simulation.getMinExpectedNumber() and api.simulation.getTime() < until:
        api.simulationStep()


def finished(api, controller):
    drive(api)
    result = controller.result()
    assert (result.summary["stop_reason"], result.summary["unfinished"]) == ("drained", 0)
    assert result.summary["collisions"] == 0
    return result


@pytest.mark.parametrize("method", ["czmp", "sumo"])
def test_attached_loop_gives_the_trips_of_run(busy, method):
    with running(busy) as api:
        controller = attach(api, method)
        drive(api)
        trips = controller.result().trips
    assert len(trips) == 16
    assert_frame_equal(trips, czmp_sumo.run(busy, method).trips)


def test_traci_connection_keeps_its_result_and_the_users_subscriptions(busy):
    with running(busy, api=traci):
        connection = traci.getConnection()
        controller = attach(connection)
        drive(connection, 3)
        connection.vehicle.subscribe(FIRST, [traci.constants.VAR_ANGLE])
        drive(connection, 5)
        assert connection.vehicle.getSubscriptionResults(FIRST)[traci.constants.VAR_ANGLE] == 90
        connection.vehicle.remove(FIRST)
        drive(connection)
    summary = controller.result().summary
    assert (summary["arrived"], summary["removed"], summary["collisions"]) == (15, 1, 0)


@pytest.mark.parametrize("moment", [128, 145, 196])
def test_takes_over_while_left_turners_wait_inside_junctions(moment):
    with running(DEMO_CONFIG) as api:
        drive(api, moment)
        under_way = api.vehicle.getIDList()
        assert any(api.vehicle.getLaneID(name).startswith(":") for name in under_way)
        result = finished(api, attach(api))
    assert result.summary["teleports"] == 0
    assert set(result.trips.set_index("id").loc[list(under_way), "wanted_depart"]) == {moment - 1}


def test_taking_a_result_on_the_way_changes_nothing(busy):
    with running(busy) as api:
        controller = attach(api)
        while api.simulation.getMinExpectedNumber():
            api.simulationStep()
            result = controller.result()
    plain = czmp_sumo.run(busy).summary
    for key in ("attr", "adttc", "pet_p5_s", "pet_median_s", "controlled_share"):
        assert result.summary[key] == pytest.approx(plain[key])


def test_vehicle_that_the_user_holds_is_waited_for(busy):
    with running(busy) as api:
        controller = attach(api)
        drive(api, 7)
        while api.simulation.getTime() < 50:
            api.vehicle.setSpeed(FIRST, 0)
            api.simulationStep()
        api.vehicle.setSpeed(FIRST, -1)
        trips = finished(api, controller).trips.set_index("id")
    assert 50 < trips.arrival[FIRST] < trips.arrival["WC-CE.1"]


def test_stop_that_the_user_adds_is_served(busy):
    with running(busy) as api:
        controller = attach(api)
        drive(api, 2)
        api.vehicle.setStop(FIRST, "WC", 180, duration=20)
        assert finished(api, controller).trips.set_index("id").arrival[FIRST] > 40


@pytest.mark.parametrize("edge", ["WC", ":C", "CE"])
def test_removed_vehicle_has_not_arrived(busy, edge):
    with running(busy) as api:
        controller = attach(api)
        api.simulationStep()
        while not api.vehicle.getRoadID(FIRST).startswith(edge):
            api.simulationStep()
        api.vehicle.remove(FIRST)
        trips = finished(api, controller).trips
    assert trips.id[trips.status == "removed"].tolist() == [FIRST]


def test_rerouted_vehicle_takes_its_turn_on_the_new_way(busy):
    with running(busy) as api:
        controller = attach(api)
        drive(api, 7)
        api.vehicle.changeTarget(FIRST, "CN")
        while api.vehicle.getRoadID(FIRST) != "CN":
            api.simulationStep()
        assert finished(api, controller).summary["controlled_share"] == 1


@pytest.mark.parametrize(("lane", "position"), [("WC_0", 10), ("WC_0", 140), ("CE_0", 150)])
def test_moved_vehicle_counts_as_teleported(busy, lane, position):
    with running(busy) as api:
        controller = attach(api)
        drive(api, 4)
        api.vehicle.moveTo(FIRST, lane, position)
        trips = finished(api, controller).trips
    assert trips.id[trips.teleports > 0].tolist() == [FIRST]


def test_graph_joins_vehicles_that_will_cross(busy):
    with running(busy) as api:
        controller = attach(api)
        drive(api, 6)
        graph = controller.conflict_graph()
        assert set(graph) == set(api.vehicle.getIDList())
        assert (graph.nodes[FIRST]["x"], graph.nodes[FIRST]["y"]) == pytest.approx(
            api.vehicle.getPosition(FIRST)
        )
    (crossing,), (following,) = graph[FIRST]["SC-CN.1"].values(), graph[FIRST]["WC-CE.1"].values()
    assert (crossing["kind"], crossing["place"]) == ("junction", "C")
    assert (following["kind"], following["place"], following["first_arrival"]) == ("lane", "WC_0", 0)
    assert "EC-CS.1" in graph[FIRST]
    assert all(zone["first_arrival"] <= zone["second_arrival"] for _, _, zone in graph.edges(data=True))


@pytest.mark.parametrize(
    ("option", "remedy"),
    [
        ("--mesosim", "--mesosim false"),
        ("--no-internal-links", "--no-internal-links false"),
        ("--lateral-resolution=0.8", "--lateral-resolution -1"),
        ("--lanechange.duration=3", "--lanechange.duration 0"),
        ("--default.action-step-length=2", "--step-method.ballistic true"),
    ],
)
def test_option_that_cannot_work_is_refused_with_its_remedy(busy, option, remedy):
    # After a mesoscopic run, libsumo would ignore cycle lanes in all later tests.
    with (
        running(busy, option, api=traci if option == "--mesosim" else libsumo) as api,
        pytest.raises(InputError, match=remedy),
    ):
        attach(api)


def test_ballistic_steps_with_an_action_step_length_work(busy):
    with running(busy, "--default.action-step-length=2", "--step-method.ballistic") as api:
        assert finished(api, attach(api)).summary["teleports"] == 0


def test_misuse_is_named(busy):
    for api, message in ((libsumo, "No simulation"), (traci, "No simulation"), ("traci", "needs the module")):
        with pytest.raises(InputError, match=message):
            attach(api)
    with running(busy) as api:
        with pytest.raises(InputError, match="before SUMO starts"):
            attach(api, "atsc")
        controller = attach(api)
        with pytest.raises(InputError, match="already attached"):
            attach(api)
        with pytest.raises(InputError, match="every step"):
            api.simulationStep(5.0)
    with pytest.raises(InputError, match="has been closed"):
        controller.result()


def test_attachment_leaves_the_next_simulation_alone(busy):
    with running(busy) as api:
        attach(api)
    with running(busy) as api:
        drive(api, 5)
        assert api.vehicle.getSpeedMode(FIRST) == 31
