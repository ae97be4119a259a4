import bz2
import gzip
import json

import osmium
import pytest

from data_prep.common.area import NAMED_AREAS
from data_prep.maps.osm_files import read_map
from sumo_nets.errors import InputError


def as_pbf(town, folder):
    with osmium.SimpleWriter(folder / "town.osm.pbf") as writer:
        for item in osmium.FileProcessor(town.write_map(folder)):
            writer.add(item)
    return (folder / "town.osm.pbf").read_bytes()


FORMATS = {
    "xml": lambda town, _: town.xml(),
    "gz": lambda town, _: gzip.compress(town.xml()),
    "bz2": lambda town, _: bz2.compress(town.xml()),
    "utf-16": lambda town, _: town.xml().decode().encode("utf-16"),
    "json": lambda town, _: town.overpass(),
    "json.gz": lambda town, _: gzip.compress(town.overpass()),
    "pbf": as_pbf,
}


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_gives_the_same_roads(town, tmp_path, name):
    town.forbid_left_turn()
    town.nodes[133][1]["highway"] = "traffic_signals"
    (tmp_path / "map").write_bytes(FORMATS[name](town, tmp_path))
    roads = read_map(tmp_path / "map", town.area)
    assert roads.ways == town.ways
    assert roads.nodes[133] == (*town.nodes[133][0], {"highway": "traffic_signals"})
    assert [rule["members"] for rule in roads.restrictions] == [town.relations[0]["members"]]


@pytest.mark.parametrize("name", FORMATS)
def test_map_cut_short_is_refused(town, tmp_path, name):
    (tmp_path / "map").write_bytes(FORMATS[name](town, tmp_path)[:-40])
    with pytest.raises(InputError, match="again"):
        read_map(tmp_path / "map", town.area)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is no map"),
        ("<net/>", "holds <net>"),
        (json.dumps({"type": "FeatureCollection"}), "GeoJSON"),
        ("<osm><remark>runtime error: Query timed out</remark></osm>", "incomplete"),
    ],
)
def test_other_files_are_told_from_maps(town, tmp_path, content, cause):
    (tmp_path / "map").write_text(content)
    with pytest.raises(InputError, match=cause):
        read_map(tmp_path / "map", town.area)


def test_declared_code_page_keeps_street_names(town, tmp_path):
    town.tag(11, name="Café Street")
    text = '<?xml version="1.0" encoding="windows-1252"?>' + town.xml().decode().replace("&#233;", "é")
    (tmp_path / "map").write_bytes(text.encode("cp1252"))
    assert read_map(tmp_path / "map", town.area).ways[11].tags["name"] == "Café Street"


def test_map_of_another_city_says_where_it_lies(town, tmp_path):
    with pytest.raises(InputError, match=r"longitude -73\.9\d, latitude 40\.7"):
        read_map(town.write_map(tmp_path), NAMED_AREAS["chaoyang"])


def test_footways_and_private_roads_are_left_out(town, tmp_path):
    town.tag(11, highway="footway")
    town.tag(12, access="private")
    town.tag(13, access="no", motorcar="yes")
    assert set(read_map(town.write_map(tmp_path), town.area).ways) == {13, 14, 21, 22, 23, 24}


@pytest.mark.parametrize("name", ["xml", "pbf"])
def test_order_and_new_ids_of_an_editor_do_not_change_the_roads(town, tmp_path, name):
    town.nodes[-5] = town.degrees(600, 450), {}
    town.ways[12][0].insert(3, -5)
    backwards = town.elements()[::-1]
    town.elements = lambda: backwards
    (tmp_path / "map").write_bytes(FORMATS[name](town, tmp_path))
    roads = read_map(tmp_path / "map", town.area)
    assert roads.ways == town.ways
    assert all(
        roads.nodes[node][:2] == town.nodes[node][0] for points, _ in town.ways.values() for node in points
    )


@pytest.mark.parametrize("name", ["xml", "json", "pbf"])
def test_export_without_nodes_is_told_how_to_get_them(town, tmp_path, name):
    town.nodes = {}
    (tmp_path / "map").write_bytes(FORMATS[name](town, tmp_path))
    with pytest.raises(InputError, match=r"nodes .* are missing.*out geom"):
        read_map(tmp_path / "map", town.area)


def test_export_without_node_ids_is_told_how_to_get_them(town, tmp_path):
    way = '<way id="1"><nd lon="-73.98" lat="40.75"/><tag k="highway" v="primary"/></way>'
    (tmp_path / "map").write_text(f"<osm>{way}</osm>")
    with pytest.raises(InputError, match=r"no node ids.*out geom"):
        read_map(tmp_path / "map", town.area)


@pytest.mark.parametrize(
    ("tags", "binds"),
    [
        ({"restriction:motorcar": "no_left_turn"}, True),
        ({"type": "restriction:motor_vehicle", "restriction": "no_left_turn"}, True),
        ({"restriction": "no_left_turn", "except": "psv;bicycle"}, True),
        ({"restriction": "no_left_turn", "except": "psv; motor_vehicle"}, False),
        ({"restriction:hgv": "no_left_turn"}, False),
        ({"type": "restriction:hgv", "restriction": "no_left_turn"}, False),
    ],
)
def test_restriction_is_kept_if_it_binds_cars(town, tmp_path, tags, binds):
    town.forbid_left_turn()
    town.relations[0]["tags"] = {"type": "restriction", **tags}
    rules = read_map(town.write_map(tmp_path), town.area).restrictions
    assert [rule["tags"] for rule in rules] == [{"restriction": "no_left_turn"}] * binds
