import numpy as np
import pytest
from bench import flows

import czmp_sumo
from czmp_sumo.metrics.drivers import driver_summary
from czmp_sumo.simulation.runner import PreparedRun

BUSES = (
    '<vType id="bus" vClass="bus"/>' + flows("WC CE", number=2, more='type="bus"') + flows("SC CN", number=2)
)


def connected(config, method="sumo", seed=1, **parameters):
    trips = czmp_sumo.run(config, method, seed=seed, end=45, parameters=parameters).trips
    return set(trips.id[trips.connected])


def test_all_methods_get_the_same_connected_vehicles(busy):
    chosen = [connected(busy["priority"], method, connected=0.5) for method in ("sumo", "czmp", "slots")]
    assert chosen[0] == chosen[1] == chosen[2] != connected(busy["priority"], seed=2, connected=0.5)


def test_a_larger_share_contains_a_smaller(busy):
    nobody, few, most, everybody = (
        connected(busy["priority"], connected=share) for share in (0, 0.3, 0.7, 1)
    )
    assert set() == nobody < few < most < everybody
    assert len(everybody) == 32


def test_types_choose_who_is_connected(at_crossroads):
    assert connected(at_crossroads(BUSES), "czmp", connected_types=["bus"]) == {"WC-CE.0", "WC-CE.1"}


@pytest.mark.parametrize("kind", ["Bus", "mix"])
def test_a_type_that_no_vehicle_can_have_is_refused(at_crossroads, kind):
    config = at_crossroads(BUSES + '<vTypeDistribution id="mix" vTypes="bus"/>')
    with pytest.raises(czmp_sumo.InputError, match=f"no vType '{kind}'. It has: DEFAULT_VEHTYPE, bus"):
        connected(config, connected_types=[kind])


def test_figures_are_given_for_connected_and_human_vehicles_apart():
    trips = {
        "id": ["a", "b", "human", "waiting"],
        "connected": [True, True, False, False],
        "depart": np.array([0, 0, 0, np.nan]),
        "delay": np.array([1.0, 3, 10, 30]),
        "dttc": np.array([2.0, 4, 8, 0]),
        "teleports": np.array([0, 1, 5, 0]),
    }
    collisions = {"vehicle": ["human", "a", "human", "b"], "other": ["a", None, None, "a"]}
    assert driver_summary(trips, collisions) == {
        "connected_trips": 2,
        "connected_collisions": 3,
        "connected_teleports": 1,
        "connected_delay_s": 2,
        "connected_adttc": 3,
        "human_delay_s": 20,
        "human_adttc": 8,
    }


@pytest.mark.parametrize(
    ("parameters", "known"), [({}, 2), ({"connected_types": ["bus"]}, 1), ({"latency": 1}, 0)]
)
def test_only_vehicles_that_can_be_heard_announce_their_departure(at_crossroads, parameters, known):
    trips = "".join(
        f'<trip id="{kind}" type="{kind}" depart="10" departSpeed="0" from="{edge}" to="CE"/>'
        for kind, edge in (("bus", "WC"), ("car", "SC"))
    )
    job = PreparedRun(at_crossroads('<vType id="bus"/><vType id="car"/>' + trips), "slots", 5, 1, parameters)
    counts = []
    job.run("libsumo", None, watchers=[lambda controller: counts.append(len(controller.truth.departures[0]))])
    assert counts[-1] == known


def test_notices_say_that_humans_keep_their_own_habits(at_crossroads):
    config = at_crossroads('<vType id="DEFAULT_VEHTYPE" sigma="0.9"/>' + flows("WC CE", number=1))
    alone, mixed = (
        czmp_sumo.run(config, end=1, parameters={"connected": share}).summary["notices"] for share in (1, 0.5)
    )
    assert mixed == [f"{alone[0]} Human drivers are not affected."]
