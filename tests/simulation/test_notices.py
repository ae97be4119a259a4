"""What will differ from plain SUMO is named before the run."""

import re
from pathlib import Path
from xml.etree import ElementTree

import sumo
from bench import flows

import czmp_sumo
from czmp_sumo.simulation.sumo import notices

SCHEMA = "{http://www.w3.org/2001/XMLSchema}"


def test_differences_are_named_before_the_first_step(at_crossroads, caplog):
    kind = '<vType id="t" carFollowModel="IDM" delta="3" lcKeepRight="0" sigma="0">'
    kind += '<param key="has.glosa.device" value="true"/></vType>'
    config = at_crossroads(
        kind + flows("WC CE", more='arrivalLane="0"'), lateral_resolution=0.8, time_to_teleport=60
    )
    seen_at_first_step = []
    caplog.set_level("WARNING", "czmp_sumo")  # an earlier test may have run --quiet in this process

    class Watching(czmp_sumo.Method):
        def plan(self, world):
            seen_at_first_step.append(list(caplog.messages))

    found = czmp_sumo.run(config, Watching(), end=1).summary["notices"]
    assert seen_at_first_step[0] == [f"Note: {notice}" for notice in found]
    assert sorted(notice.partition(":")[0] for notice in found) == [
        *("Car following by IDM", "The glosa device", "arrivalLane", "delta"),
        *("lateral-resolution", "lcKeepRight", "time-to-teleport"),
    ]
    assert czmp_sumo.run(config, "sumo", end=1).summary["notices"] == []
    kept = czmp_sumo.run(config, end=1, sumo_options=["--time-to-teleport=60"]).summary["notices"]
    assert "teleport" not in str(kept)


def test_every_attribute_of_trips_and_stops_in_sumos_schema_has_been_looked_at():
    schema = ElementTree.parse(Path(sumo.SUMO_HOME, "data", "xsd", "types", "route.xsd")).getroot()
    kinds = {"vehicleType": "trip", "tripType": "trip", "flowWithoutIDType": "trip", "stopType": "stop"}
    for name, element in kinds.items():
        known = " ".join([notices.WORKING[element], *notices.DIFFERING])
        attributes = [
            each.get("name") for each in schema.find(f"*[@name='{name}']").iter(f"{SCHEMA}attribute")
        ]
        assert [each for each in attributes if not notices._matches(each, known)] == []


def test_manual_names_all_that_differs():
    page = Path(__file__).parents[2].joinpath("docs", "supported.md").read_text(encoding="utf-8")
    names = {*" ".join(notices.DIFFERING).split(), *notices.DEVICES, *notices.SWITCHED_OFF}
    assert names - set(re.findall("`([^`]+)`", page)) == set()
