from itertools import combinations, groupby, pairwise
from pathlib import Path

import libsumo
import pytest
import sumolib
from bench import flows, write_scenario

import czmp_sumo
from czmp_sumo.control.claims.lights import LEAST_GREEN
from czmp_sumo.control.claims.programs import LEAST_YELLOW
from sumo_nets.tools import tool_path

OWN_METHOD = f"{Path(__file__).parents[2] / 'examples' / 'own_method.py'}:LongVehiclesFirst"
JUNCTIONS = ["traffic_light", "priority"]


@pytest.mark.parametrize("junction", JUNCTIONS)
@pytest.mark.parametrize("method", ["czmp", "slots", OWN_METHOD], ids=["czmp", "slots", "own"])
def test_connected_vehicles_never_touch_humans(busy, safely, junction, method):
    for seed, share in enumerate((0.3, 0.7)):
        summary = safely(busy[junction], method, seed=seed, connected=share).summary
        assert 0 < summary["connected_trips"] < summary["arrived"]


@pytest.mark.parametrize("junction", JUNCTIONS)
def test_attached_controller_shares_the_road_too(busy, junction):
    libsumo.start([tool_path("sumo"), "-c", str(busy[junction]), "-W"])
    try:
        controller = czmp_sumo.attach(libsumo, "slots", parameters={"connected": 0.5})
        while libsumo.simulation.getMinExpectedNumber() and libsumo.simulation.getTime() < 290:
            libsumo.simulationStep()
        summary = controller.result().summary
    finally:
        libsumo.close()
    assert 0 < summary["connected_trips"] < summary["arrived"] == 32
    assert summary["connected_collisions"] == 0


@pytest.mark.parametrize("method", ["czmp", "slots"])
def test_no_command_reaches_a_human(wide_crossroads, tmp_path, safely, commands, method):
    """The cars change lanes, queue to enter, reroute, and react less often than a connected one must."""
    cars = '<vType id="DEFAULT_VEHTYPE" actionStepLength="2" tau="2"/>'
    cars += flows(
        "WC CN", "SC CW", "EC CW", "NC CW", number=8, period=1, more='departLane="0" departPos="100"'
    )
    rerouting = {"device.rerouting.probability": 1, "device.rerouting.period": 5}
    trips = safely(
        write_scenario(wide_crossroads, cars, "", tmp_path, **rerouting), method, connected=0.5
    ).trips
    assert 0 < trips.connected.sum() < len(trips)
    assert {target for _, target in commands} == set(trips.id[trips.connected])


@pytest.mark.parametrize("junction", JUNCTIONS)
@pytest.mark.parametrize("method", ["czmp", "slots"])
def test_route_of_a_human_changes_no_decision_until_it_shows(nets, tmp_path, safely, junction, method):
    def story(route):
        """For each step, what sensors see of the human, and what the controller decides."""
        seen, decided = [], []

        def note(controller):
            api, traffic = controller.sumo.api, controller.world.scene.traffic
            here = "human" in api.vehicle.getIDList()
            seen.append(here and (api.vehicle.getLaneID("human"), api.vehicle.getLanePosition("human")))
            lights = [api.trafficlight.getRedYellowGreenState(name) for name in api.trafficlight.getIDList()]
            tickets = traffic.path["ticket"][traffic.present].sum(axis=1)
            decided.append((lights, traffic.commands[traffic.present].tolist(), tickets.tolist()))

        demand = '<vType id="cav"/>' + flows("SC CN", "EC CW", "WC CE", number=3, more='type="cav"')
        demand += f'<vehicle id="human" depart="2"><route edges="{route}"/></vehicle>'
        safely(write_scenario(nets[junction], demand, "", tmp_path), method, note, connected_types=["cav"])
        return seen, decided

    (seen, decided), (other_seen, other_decided) = story("WC CS"), story("WC CN")
    shows = next(
        step for step, (one, other) in enumerate(zip(seen, other_seen, strict=False)) if one != other
    )
    assert seen[shows - 1][1] > 60, "it should be near the junction by then"
    assert decided[:shows] == other_decided[:shows]
    assert decided != other_decided


@pytest.mark.parametrize("share", [0, 0.5])
def test_lights_are_lawful(nets, busy, safely, share):
    states = []

    def note(controller):
        states.append(controller.sumo.api.trafficlight.getRedYellowGreenState("C"))

    safely(busy["traffic_light"], "slots", note, connected=share)
    junction = sumolib.net.readNet(str(nets["traffic_light"])).getNode("C")
    for state in set(states):
        protected = [link for link, light in enumerate(state) if light == "G"]
        assert not any(junction.areFoes(*pair) for pair in combinations(protected, 2)), state
    changes = 0
    for link in zip(*states, strict=True):
        spans = [(light, len(list(steps))) for light, steps in groupby("".join(link).replace("g", "G"))]
        for (light, _), (following, _) in pairwise(spans):
            assert light + following in ("Gy", "yr", "rG")
        for light, seconds in spans[1:-1]:
            assert seconds >= {"G": LEAST_GREEN, "y": LEAST_YELLOW, "r": 0}[light]
            changes += 1
    assert changes > 10
