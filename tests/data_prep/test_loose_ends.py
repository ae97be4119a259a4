from itertools import pairwise

import numpy as np
import pytest

from data_prep.common.tally import Account
from data_prep.maps.cutting import cut_map
from data_prep.maps.loose_ends import mend_cut_roads
from data_prep.maps.osm_files import collect_roads


def gates_and_notes(town):
    account = Account()
    roads = mend_cut_roads(collect_roads(town.elements(), town.area, "town"), town.area, "town", account)
    cut = cut_map(roads, town.area)
    return sorted(
        town.area.metres(np.array(cut.nodes[gate][:2])).round().tolist() for gate in cut.gates
    ), account.notes


@pytest.mark.parametrize("split", [False, True], ids=["long ways", "a way a block"])
@pytest.mark.parametrize("names_lost_nodes", [True, False], ids=["osmium", "osmnx"])
def test_map_cut_at_the_box_has_the_gates_of_the_whole_map(town, names_lost_nodes, split):
    whole, notes = gates_and_notes(town)
    assert (len(whole), notes) == (16, [])
    if split:
        blocks = [(list(pair), tags) for points, tags in town.ways.values() for pair in pairwise(points)]
        town.ways = dict(enumerate(blocks, 1))
    town.nodes = {number: node for number, node in town.nodes.items() if town.area.holds(*node[0])}
    for points, _ in town.ways.values():
        points[:] = [node for node in points if names_lost_nodes or node in town.nodes]
    gates, notes = gates_and_notes(town)
    assert gates == whole
    assert "cut off at 16 roads" in notes[0]


def test_dead_end_of_a_map_with_a_margin_is_no_gate(town):
    del town.ways[12][0][0]
    assert len(gates_and_notes(town)[0]) == 15


def test_node_that_is_missing_in_the_middle_makes_no_gate(town):
    del town.nodes[133]
    gates, notes = gates_and_notes(town)
    assert len(gates) == 16
    assert "2 gaps were closed" in notes[0]
