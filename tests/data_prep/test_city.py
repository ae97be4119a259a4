import json
import sys
import tomllib
from collections import Counter
from xml.etree import ElementTree

import pytest
import sumolib

from czmp_sumo.cli import main
from data_prep.city import build_city
from sumo_nets.errors import InputError
from sumo_nets.tools import run_tool

INSIDE = (10, 200, (300, 145), (900, 1045))
ENTERING = (0, 300, (-600, 450), (900, 445))
LEAVING = (500, 800, (300, 745), (2000, 750))


def build(town, folder, trips=(INSIDE, ENTERING, LEAVING), **options):
    files = {"osm": town.write_map(folder), "trips": town.write_trips(folder, trips)}
    return build_city(str(town.area), folder / "out", **{**files, "hour": "2015-01-10T00:00", **options})


def vehicles(config, kind):
    everybody = ElementTree.parse(config.with_name("scenario.rou.xml")).iter("vehicle")
    return [vehicle for vehicle in everybody if vehicle.get("id").startswith(kind)]


def edges_of(vehicle):
    return vehicle.find("route").get("edges").split()


def record_of(config):
    return json.loads(config.with_name("scenario.json").read_text())


@pytest.fixture(scope="module")
def config(make_town, tmp_path_factory):
    return build(make_town(), tmp_path_factory.mktemp("city"), background=600, duration=600)


def test_everybody_arrives_under_plain_sumo(config, tmp_path):
    run_tool("sumo", ["-c", config, "--statistic-output", tmp_path / "statistics.xml"])
    statistics = ElementTree.parse(tmp_path / "statistics.xml")
    assert statistics.find("vehicles").get("inserted") == "103"
    assert statistics.find("teleports").get("total") == statistics.find("safety").get("collisions") == "0"


def test_taxis_use_the_nearest_kerb_or_a_gate(config):
    net = sumolib.net.readNet(str(config.with_name("scenario.net.xml")))
    inside, entering, leaving = ([*map(net.getEdge, edges_of(taxi))] for taxi in vehicles(config, "taxi"))
    assert (inside[0].getFromNode().getID(), inside[0].getToNode().getID()) == ("111", "121")
    assert (inside[-1].getFromNode().getID(), inside[-1].getToNode().getID()) == ("134", "144")
    assert not entering[0].getIncoming()
    assert not leaving[-1].getOutgoing()


def test_background_fills_the_period_at_its_hourly_rate(config):
    thirds = Counter(int(vehicle.get("depart")) // 200 for vehicle in vehicles(config, "background"))
    assert thirds.total() == 100
    assert sorted(thirds) == [0, 1, 2]
    assert min(thirds.values()) >= 20


def test_look_ahead_record_and_picture_lie_beside_the_scenario(config):
    assert tomllib.loads(config.with_suffix(".czmp.toml").read_text())["parameters"] == {"look_ahead": 600}
    assert config.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
    record = record_of(config)
    kinds = [record["vehicles"][f"taxi_{kind}"] for kind in ("inside", "entering", "leaving", "through")]
    assert kinds == [1, 1, 1, 0]
    assert record["options"]["background"] == 600
    assert record["inputs"]["trips"][0]["name"] == "trips.csv"
    assert "OpenStreetMap contributors" in record["credits"][0]


def test_seed_decides_the_traffic(config, town, tmp_path):
    def routes(config):
        return config.with_name("scenario.rou.xml").read_text()

    options = {"background": 600, "duration": 600, "overwrite": True}
    assert routes(build(town, tmp_path, **options)) == routes(config)
    assert routes(build(town, tmp_path, seed=2, **options)) != routes(config)


def test_scenario_is_not_overwritten_unasked(config, town):
    with pytest.raises(InputError, match="--overwrite"):
        build(town, config.parent.parent)


def test_sample_of_equal_trips_spreads_over_equal_routes(town, tmp_path):
    config = build(town, tmp_path, [INSIDE] * 80, max_taxis=60)
    routes = Counter(tuple(edges_of(taxi)) for taxi in vehicles(config, "taxi"))
    assert routes.total() == 60
    assert len(routes) >= 3
    assert record_of(config)["visits"]["dropped"] == {"beyond --max-taxis": 20}


def test_london_drives_on_the_left_and_says_when_most_trips_are_lost(make_town, tmp_path):
    with pytest.warns(UserWarning, match="2 of 3 trips in the area were dropped.*2 shorter than 200 m"):
        config = build(make_town(-0.13, 51.51), tmp_path, [INSIDE, *[(10, 99, (100, 100), (150, 100))] * 2])
    assert ElementTree.parse(config.with_name("scenario.net.xml")).getroot().get("lefthand") == "true"
    assert len(record_of(config)["warnings"]) == 1


def test_end_far_from_any_street_is_dropped_with_its_reason(town, tmp_path):
    for way in (13, 14, 23, 24):
        del town.ways[way]
    with pytest.raises(InputError, match="1 with no street within 250 m"):
        build(town, tmp_path, [INSIDE])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"hour": "Saturday"}, "Write it as 2015-01-10T00:00"),
        ({"background": -1}, "--background must be"),
        ({"duration": float("nan")}, "--duration must be"),
        ({"max_taxis": 0}, "--max-taxis must be"),
        ({"datum": "mars"}, "wgs-84 or gcj-02"),
        ({"driving_side": "middle"}, "left or right"),
        ({"date_order": "ymd"}, "dmy or mdy"),
        ({"columns": {"fare": "x"}}, "no role 'fare'"),
        ({"trips": "absent.csv"}, "Cannot read absent.csv"),
        ({"osm": "absent.osm"}, "Cannot read absent.osm"),
    ],
)
def test_bad_option_names_the_cause(town, tmp_path, options, cause):
    files = {"osm": town.write_map(tmp_path), "trips": town.write_trips(tmp_path, [INSIDE])}
    with pytest.raises(InputError, match=cause):
        build_city(str(town.area), tmp_path / "out", **{**files, "hour": "2015-01-10T00:00", **options})
    assert not (tmp_path / "out" / "scenario.sumocfg").exists()


def test_command_takes_several_tables_and_road_types(town, tmp_path, monkeypatch, capsys):
    first = town.write_trips(tmp_path, [INSIDE]).rename(tmp_path / "yellow.csv")
    second = town.write_trips(tmp_path, [ENTERING])
    (tmp_path / "types.xml").write_text('<types><type id="highway.residential" numLanes="2"/></types>')
    arguments = ["city", f"[{town.area}]", "--osm", town.write_map(tmp_path), "--trips", first, second]
    arguments += ["--hour", "2015-01-10T00:00", "--road-types", tmp_path / "types.xml", "--out", tmp_path]
    monkeypatch.setattr(sys, "argv", ["czmp_sumo", *map(str, arguments)])
    with pytest.raises(SystemExit) as stop:
        main()
    assert stop.value.code == 0
    assert "Routed 2 taxis" in capsys.readouterr().out
    net = sumolib.net.readNet(str(tmp_path / "scenario.net.xml"))
    assert {edge.getLaneNumber() for edge in net.getEdges()} == {2}
