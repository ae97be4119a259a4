import pytest
from bench import Bench, cross_net
from pytest import approx

from czmp_sumo.traffic.crossing_table import crossing

GRID_MARGIN = 0.7
"""How much the cells and the stride may widen a range, in m."""


def meeting(net_file, first, second, lanes=(0, 0), **first_type):
    bench = Bench(net_file)
    bench.place(first, -20, lane=lanes[0], **first_type)
    bench.place(second, -50, lane=lanes[1])
    return crossing(bench.road, bench.traffic, bench.crossings, (0, 0), (1, 0)).copy()


# The paper's Fig. 3a: of 2 x 2 cells, a right turn takes one, straight on two and a left turn three.
CORNERS = {"W": ("SW", "SE", "NE"), "S": ("SE", "NE", "NW"), "E": ("NE", "NW", "SW"), "N": ("NW", "SW", "SE")}
EXITS = {"W": "SEN", "S": "ENW", "E": "NWS", "N": "WSE"}
PAPER_CELLS = {
    f"{arm}C C{leaving}": set(CORNERS[arm][: turn + 1])
    for arm in CORNERS
    for turn, leaving in enumerate(EXITS[arm])
}
# A real left turn is an arc that passes the corner cell in which a right turn stays.
CLEAR_OF_EACH_OTHER = {("WC CS", "NC CE"), ("WC CN", "SC CE")}


@pytest.mark.parametrize("first", ["WC CS", "WC CE", "WC CN"])
def test_movements_cross_where_they_share_a_cell_of_the_papers_grid(crossroads, first):
    others = [route for route in PAPER_CELLS if not route.startswith("W")]
    found = {route for route in others if meeting(crossroads, first, route)["crosses"]}
    by_paper = {route for route in others if PAPER_CELLS[first] & PAPER_CELLS[route]}
    assert found == {route for route in by_paper if (first, route) not in CLEAR_OF_EACH_OTHER}


def test_shared_cells_of_a_square_crossing_are_where_the_strips_meet(crossroads):
    cells = meeting(crossroads, "WC CE", "SC CN")
    exact = {"first_enters": 7.9, "first_leaves": 14.7, "second_enters": 4.7, "second_leaves": 11.5}
    for name, place in exact.items():
        widened_by = cells[name] - place if name.endswith("leaves") else place - cells[name]
        assert 0 <= widened_by <= GRID_MARGIN


def test_long_vehicle_holds_the_shared_cells_longer(crossroads):
    car, bus = meeting(crossroads, "WC CE", "SC CN"), meeting(crossroads, "WC CE", "SC CN", length=12)
    assert bus["first_leaves"] - car["first_leaves"] == approx(7, abs=0.5)


def test_parallel_lanes_of_a_double_lane_junction_do_not_cross(wide_crossroads):
    assert not meeting(wide_crossroads, "WC CE", "WC CE", lanes=(0, 1))["crosses"]
    assert not meeting(wide_crossroads, "WC CE", "EC CW", lanes=(1, 1))["crosses"]
    assert meeting(wide_crossroads, "WC CE", "SC CN", lanes=(0, 1))["crosses"]


def test_turning_lorry_cuts_a_corner_that_a_car_leaves_free(crossroads):
    assert not meeting(crossroads, "WC CN", "NC CW")["crosses"]
    assert meeting(crossroads, "WC CN", "NC CW", length=18, width=2.55)["crosses"]


def test_left_hand_traffic_is_the_mirror_image(tmp_path):
    mirrored = cross_net(tmp_path, "--lefthand")
    assert not meeting(mirrored, "WC CN", "EC CW")["crosses"]
    assert meeting(mirrored, "WC CS", "EC CW")["crosses"]
