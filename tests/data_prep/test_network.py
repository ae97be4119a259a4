from xml.etree import ElementTree

import pytest

from data_prep.maps.cutting import GATE_LENGTH, cut_map
from data_prep.maps.network import build_network, gate_edges
from data_prep.maps.osm_files import collect_roads
from data_prep.maps.road_types import defaults_for, type_file
from sumo_nets.errors import InputError
from sumo_nets.scenario import NETWORK


def convert(town, folder):
    (folder / "types.xml").write_text(type_file(defaults_for(town.area)))
    cut = cut_map(collect_roads(town.elements(), town.area, "town"), town.area)
    return build_network(cut, [folder / "types.xml"], folder, "town"), cut.gates


def between(net, start, end):
    return [edge for edge in net.getNode(str(start)).getOutgoing() if edge.getToNode().getID() == str(end)]


@pytest.fixture(scope="module")
def built(make_town, tmp_path_factory):
    town = make_town()
    town.forbid_left_turn()
    town.tag(11, oneway="yes", lanes="3", maxspeed="30 mph", sidewalk="both")
    town.nodes[133][1]["highway"] = "traffic_signals"
    town.nodes.update({900: (town.degrees(250, 250), {}), 901: (town.degrees(350, 350), {})})
    town.ways[90] = [900, 901], {"highway": "residential"}
    town.nodes.update({910: (town.degrees(758, 1050), {}), 911: (town.degrees(758, 1350), {})})
    town.ways[14][0].insert(4, 910)
    town.ways[91] = [910, 911], {"highway": "residential"}
    return convert(town, tmp_path_factory.mktemp("network"))


def test_lanes_one_ways_and_limits_are_kept(built):
    net, _ = built
    [edge] = between(net, 121, 131)
    assert (edge.getLaneNumber(), edge.getSpeed()) == (3, pytest.approx(13.41))
    assert not between(net, 131, 121)


def test_signals_are_those_of_the_map(built):
    assert [light.getID() for light in built[0].getTrafficLights()] == ["133"]


def test_forbidden_turn_and_u_turn_have_no_connection(built):
    [edge] = between(built[0], 112, 122)
    assert {onward.getToNode().getID() for onward in edge.getOutgoing()} == {"132", "121"}


def test_every_edge_leads_to_or_from_the_centre_and_every_gate_is_usable(built):
    net, gates = built
    entries, exits = gate_edges(net, gates)
    assert (len(entries), len(exits)) == (16, 16)
    [centre] = between(net, 122, 132)
    inward = {edge for edge in net.getEdges() if net.getShortestPath(edge, centre)[0]}
    outward = {edge for edge in net.getEdges() if net.getShortestPath(centre, edge)[0]}
    assert inward >= set(entries)
    assert outward >= set(exits)
    assert inward | outward == set(net.getEdges())
    assert not net.hasNode("900")


def test_cut_road_goes_on_beyond_the_boundary(built):
    entries, _ = gate_edges(*built)
    assert all(150 + GATE_LENGTH - 30 < edge.getLength() < 150 + GATE_LENGTH + 10 for edge in entries)


def test_crossings_a_car_apart_become_one(built):
    assert any({"134", "910"} <= set(node.getID().split("_")) for node in built[0].getNodes())


def test_wide_streets_get_city_defaults_and_a_signal_where_they_cross(make_town, tmp_path):
    town = make_town(116.41, 39.9)
    town.tag(12, highway="secondary")
    town.tag(22, highway="tertiary")
    net, _ = convert(town, tmp_path)
    [edge] = between(net, 112, 122)
    assert (edge.getLaneNumber(), edge.getSpeed()) == (3, pytest.approx(50 / 3.6, abs=0.01))
    assert [light.getID() for light in net.getTrafficLights()] == ["122"]


def test_close_arms_of_a_roundabout_become_one_junction(town, tmp_path):
    ring = {920: (440, 450), 921: (450, 440), 922: (490, 450), 923: (450, 490)}
    town.nodes.update({number: (town.degrees(*place), {}) for number, place in ring.items()})
    for way, near, far in ((12, 920, 922), (22, 921, 923)):
        points, tags = town.ways[way]
        town.ways[way], town.ways[way + 20] = ([*points[:2], near], tags), ([far, *points[3:]], tags)
    town.ways[92] = [*ring, 920], {"highway": "residential", "junction": "roundabout", "lanes": "2"}
    net, _ = convert(town, tmp_path)
    assert between(net, "cluster_920_921", 922)


def test_large_crossing_gives_each_approach_its_own_green(town, tmp_path):
    town.tag(12, highway="primary")
    town.tag(22, highway="primary")
    convert(town, tmp_path)
    states = [phase.get("state") for phase in ElementTree.parse(tmp_path / NETWORK).iter("phase")]
    assert sum("G" in state for state in states) == 4
    assert not any("g" in state for state in states)


def test_roads_without_a_block_are_refused(town, tmp_path):
    town.ways = {number: town.ways[number] for number in (12, 22)}
    with pytest.raises(InputError, match="no closed block"):
        convert(town, tmp_path)
