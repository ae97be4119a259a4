import gzip

import numpy as np
import pytest
import sumolib
from bench import build_net, cross_net
from pytest import approx

from czmp_sumo.network.geometry import lane_point
from czmp_sumo.network.net_file import read_network
from czmp_sumo.network.road_graph import CLASS_BIT
from sumo_nets.errors import InputError


@pytest.fixture(scope="module")
def cross(tmp_path_factory):
    return cross_net(tmp_path_factory.mktemp("cross"), lanes=2, centre='type="traffic_light"')


def test_lanes_and_movements_are_those_that_sumolib_reads(cross):
    network, reference = read_network(cross), sumolib.net.readNet(str(cross))
    names, road = network.lane_ids, network.road
    lanes = [lane for edge in reference.getEdges() for lane in edge.getLanes()]
    expected = {
        (lane.getID(), link.getViaLaneID(), link.getToLane().getID())
        for lane in lanes
        for link in lane.getOutgoing()
    }
    assert {(names[m["source"]], names[m["via"]], names[m["target"]]) for m in road.movements} == expected
    for lane in lanes:
        number = network.lane_index[lane.getID()]
        assert road.lanes["length"][number] == lane.getLength()
        assert lane_point(road, number, lane.getLength()) == approx(lane.getShape()[-1])
    assert {junction.id for junction in network.junctions if junction.signals} == {"C"}


def test_turn_with_a_waiting_place_is_one_movement_over_both_its_lanes(cross):
    road = read_network(cross).road
    inside = road.lanes[road.lanes["edge"] < 0]
    assert len(inside) > len(road.movements)
    assert np.bincount(inside["movement"], inside["length"]) == approx(road.movements["length"])


def test_lane_permissions_reach_the_movements(tmp_path):
    nodes = {"A": (0, 0), "B": (100, 0), "C": (200, 0)}
    road = read_network(build_net(tmp_path, nodes, [("A", "B"), ("B", "C", 'allow="bus"')])).road
    (allowed,) = road.movements["allowed"]
    assert allowed & CLASS_BIT["bus"]
    assert not allowed & CLASS_BIT["passenger"]


def test_junction_without_internal_lanes_is_marked(tmp_path):
    network = read_network(cross_net(tmp_path, "--no-internal-links"))
    assert {junction.id for junction in network.junctions if "no internal lane" in junction.features} == {"C"}


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode(),
    ],
    ids=["gzip", "byte-order mark", "UTF-16", "CRLF"],
)
def test_network_reads_the_same_however_it_was_saved(cross, tmp_path, saved):
    (tmp_path / "other.net.xml").write_bytes(saved(cross.read_text()))
    other, plain = read_network(tmp_path / "other.net.xml"), read_network(cross)
    assert other.lane_ids == plain.lane_ids
    assert all(np.array_equal(one, two) for one, two in zip(other.road, plain.road, strict=True))


@pytest.mark.parametrize(
    ("damaged", "cause"),
    [
        (lambda data: b"", "not well-formed"),
        (lambda data: data[: len(data) // 2], "not well-formed"),
        (lambda data: gzip.compress(data)[:300], "not well-formed"),
        (lambda data: b"<routes/>", "has no edges"),
        (lambda data: data.replace(b" length=", b" size="), "'length' is missing"),
        (lambda data: data.replace(b'speed="20.00"', b'speed="fast"'), "'fast'"),
    ],
)
def test_damaged_network_is_refused_with_its_name_and_the_cause(cross, tmp_path, damaged, cause):
    (tmp_path / "bad.net.xml").write_bytes(damaged(cross.read_bytes()))
    with pytest.raises(InputError, match=rf"bad\.net\.xml.*{cause}"):
        read_network(tmp_path / "bad.net.xml")


def test_missing_network_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"Cannot read .*absent\.net\.xml"):
        read_network(tmp_path / "absent.net.xml")
