from itertools import groupby, pairwise

import pytest
from bench import cross_net, flows, write_scenario

from czmp_sumo.methods.baselines.max_pressure import green_phases
from czmp_sumo.simulation.runner import PreparedRun

STREAM = '<flow id="stream" from="WC" to="CE" end="400" period="2.5" departSpeed="max"/>'


@pytest.fixture(scope="module")
def net(tmp_path_factory):
    return cross_net(tmp_path_factory.mktemp("signals"), centre='type="traffic_light"')


def shown(config, end):
    """The states of the signal C, each with its duration, and the trips."""
    states = []

    def note(controller):
        states.append(controller.sumo.api.trafficlight.getRedYellowGreenState("C"))

    job = PreparedRun(config, "max-pressure", end, parameters={"steady_drivers": True})
    trips = job.run("libsumo", None, False, [note]).trips.set_index("id")
    return [(state, len(list(steps))) for state, steps in groupby(states)], trips


def test_green_stays_with_the_only_stream(net, tmp_path):
    states, trips = shown(write_scenario(net, STREAM, folder=tmp_path), 100)
    assert [duration for _, duration in states] == [10, 3, 87]
    assert trips["status"].value_counts()["arrived"] > 20


def test_lone_car_beside_a_stream_gets_green_after_the_longest_red(net, tmp_path):
    car = '<trip id="car" depart="40" from="SC" to="CN"/>'
    _, trips = shown(write_scenario(net, STREAM + car, folder=tmp_path), 220)
    assert trips.loc["car", "status"] == "arrived"
    assert 110 < trips.loc["car", "delay"] < 130


def test_every_green_lasts_ten_seconds_and_ends_with_three_of_yellow(net, tmp_path):
    states, _ = shown(write_scenario(net, flows("WC CE", "SC CN", "EC CS", number=20), folder=tmp_path), 150)
    assert len(states) > 6
    for (state, duration), (following, _) in pairwise(states):
        assert duration == 3 if "y" in state else duration >= 10
        assert not any(old in "Gg" and new == "r" for old, new in zip(state, following, strict=True))


def test_walker_gets_green_on_an_empty_road_from_either_kerb(tmp_path):
    net = cross_net(
        tmp_path,
        "--sidewalks.guess",
        "--sidewalks.guess.max-speed",
        "30",
        "--crossings.guess",
        centre='type="traffic_light"',
    )
    walk = '<person id="{0}" depart="{2}" departPos="185"><walk from="{0}" to="{1}" arrivalPos="5"/></person>'
    walks = [("WC", "CE", 0), ("SC", "CN", 50), ("EC", "CW", 100), ("NC", "CS", 150)]
    config = write_scenario(net, "".join(walk.format(*way) for way in walks))
    summary = PreparedRun(config, "max-pressure", 250).run("libsumo", None).summary
    assert summary["stop_reason"] == "drained"


def test_network_without_signals_gets_them(crossroads, tmp_path):
    states, trips = shown(write_scenario(crossroads, flows("WC CE", "SC CN"), folder=tmp_path), 200)
    assert len(states) > 2
    assert set(trips["status"]) == {"arrived"}


def test_link_that_is_green_only_beside_a_yellow_gets_a_phase():
    assert green_phases(["Grr", "yrG", "rrr", "rGr", "ryr", "Grr"]) == ["Grr", "rGr", "rrG"]
