import networkx as nx
import pytest
from PIL import Image

from czmp_sumo.inspection.junction import APART, CROSS, MERGE, SAME_LANE, lay_grid
from czmp_sumo.network.net_file import read_network


def test_junction_table_agrees_with_the_cells_and_with_the_road(crossroads):
    network = read_network(crossroads)
    grid = lay_grid(network, "C")
    ends = network.road.movements[grid.movements][["source", "target"]].tolist()
    number = {
        network.lane_ids[source][0] + network.lane_ids[target][1]: n
        for n, (source, target) in enumerate(ends)
    }
    expected = {"SN": CROSS, "ES": CROSS, "EW": APART, "NW": APART, "SE": MERGE, "WS": SAME_LANE}
    for other, relation in expected.items():
        assert grid.relations[number["WE"], number[other]] == relation
        assert (grid.cells[number["WE"]] & grid.cells[number[other]]).any() == (relation != APART)


def test_junction_picture_is_written_once(busy, cli, tmp_path):
    status, printed = cli("inspect", busy, "--junction", "C", "--out", tmp_path)
    assert (status, "12 movements" in printed, "12 merge" in printed) == (0, True, True)
    assert len(Image.open(tmp_path / "junction.png").getcolors()) > 20
    assert "--overwrite" in cli("inspect", busy, "--junction", "C", "--out", tmp_path)[1]


def test_graph_of_a_moment_is_saved_as_graphml(busy, cli, tmp_path):
    assert cli("inspect", busy, "--time", 5, "--out", tmp_path / "all")[0] == 0
    assert cli("inspect", busy, "--time", 5, "--junction", "C", "--out", tmp_path / "part")[0] == 0
    whole, part = (nx.read_graphml(tmp_path / name / "graph.graphml") for name in ("all", "part"))
    assert (whole.graph["time"], len(whole)) == (5, 8)
    kinds = [kind for _, _, kind in whole.edges(data="kind")]
    assert (kinds.count("lane"), kinds.count("junction")) == (4, part.number_of_edges())
    assert len(Image.open(tmp_path / "all" / "graph.png").getcolors()) > 20


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "Say what to inspect"),
        (["--junction", "CC"], "Among its junctions are: C"),
        (["--junction", "W"], "has no grid"),
        (["--time", "nan"], "must be a time"),
        (["--time", "5000"], "Choose an earlier --time"),
    ],
)
def test_bad_request_is_explained(busy, cli, tmp_path, options, message):
    status, printed = cli("inspect", busy, *options, "--out", tmp_path)
    assert status == 2
    assert message in printed
    assert not list(tmp_path.iterdir())
