import math

import pytest
import sumolib

from sumo_nets.errors import InputError
from sumo_nets.grids import GRIDS, write_grid_network


@pytest.mark.parametrize(("name", "lanes", "size"), [("RG-1", 1, 10), ("RG-4", 2, 15)])
def test_grid_has_the_papers_blocks_and_every_turn_keeps_its_lane(tmp_path, name, lanes, size):
    net_file = str(write_grid_network(name, tmp_path, size=3))
    edges = sumolib.net.readNet(net_file).getEdges()
    assert (GRIDS[name].size, len(edges)) == (size, 24)
    for edge in edges:
        span = math.dist(edge.getFromNode().getCoord(), edge.getToNode().getCoord())
        assert (span, edge.getLaneNumber()) == (pytest.approx(3750 / (size - 1), abs=0.02), lanes)
        for lane in edge.getLanes():
            targets = [link.getToLane().getIndex() for link in lane.getOutgoing()]
            assert targets == [lane.getIndex()] * (len(edge.getToNode().getOutgoing()) - 1)
    assert {edge.getSpeed() for edge in sumolib.net.readNet(net_file, withInternal=True).getEdges()} == {20}


def test_same_grid_gives_the_same_bytes(tmp_path):
    one, other = (write_grid_network("RG-1", tmp_path / name, size=2) for name in "ab")
    assert one.read_bytes() == other.read_bytes()


@pytest.mark.parametrize(("name", "size", "cause"), [("RG-5", None, "RG-1, RG-2"), ("RG-1", 1, "2 to 100")])
def test_unknown_grid_or_size_is_refused(tmp_path, name, size, cause):
    with pytest.raises(InputError, match=cause):
        write_grid_network(name, tmp_path, size)
