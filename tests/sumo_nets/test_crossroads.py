from collections import Counter
from xml.etree import ElementTree

import pytest

from sumo_nets.crossroads import write_crossroads
from sumo_nets.errors import InputError
from sumo_nets.tools import run_tool


def test_demand_turns_and_walkers_are_as_asked(tmp_path):
    config = write_crossroads(tmp_path, lanes=2, demand=200, duration=900, walkers=100)
    run_tool("sumo", ["-c", config, "--tripinfo-output", tmp_path / "trips.xml"])
    trips = ElementTree.parse(tmp_path / "trips.xml").getroot()
    exits = Counter(
        trip.get("arrivalLane").split("_")[1]
        for trip in trips.iter("tripinfo")
        if trip.get("id").startswith("south")
    )
    assert len(trips.findall("tripinfo")) == pytest.approx(400, rel=0.15)
    assert exits.keys() == {"west", "north", "east"}
    assert exits["north"] / exits.total() == pytest.approx(0.7, abs=0.12)
    walks = [float(walk.get("routeLength")) for walk in trips.iter("walk")]
    assert len(walks) == pytest.approx(100, rel=0.25)
    assert 60 < min(walks) <= max(walks) < 120


@pytest.mark.parametrize("wrong", [{"lanes": 0}, {"lanes": 1, "demand": 0}, {"lanes": 1, "walkers": -1}])
def test_senseless_crossroads_is_refused(tmp_path, wrong):
    with pytest.raises(InputError, match="crossroads"):
        write_crossroads(tmp_path, **wrong)
