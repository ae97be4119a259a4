import re
from collections import defaultdict
from itertools import pairwise

import pytest

from sumo_nets.demand import TripSampler, write_routes
from sumo_nets.errors import InputError
from sumo_nets.grids import write_grid
from sumo_nets.scenario import write_config
from sumo_nets.tools import run_tool


@pytest.fixture(scope="module")
def grid(tmp_path_factory):
    return write_grid(tmp_path_factory.mktemp("grid"), size=5, spacing=100, lanes=2)


def trips(grid, count, distribution="uniform", seed=1, **options):
    sampler = TripSampler(grid, distribution, seed, **options)
    return [sampler.draw() for _ in range(count)]


def ends(trip):
    """Column and row of the first and the last junction."""
    numbers = [int(number) for number in re.findall(r"\d+", trip.edges[0] + trip.edges[-1])]
    return (*numbers[:2], *numbers[-2:])


def test_trips_are_connected_shortest_and_cross_a_junction(grid):
    for trip in trips(grid, 300):
        column, row, last_column, last_row = ends(trip)
        assert len(trip.edges) == abs(column - last_column) + abs(row - last_row) >= 2
        assert all(one.split("_")[1] == other.split("_")[0] for one, other in pairwise(trip.edges))


def test_seed_decides_the_trips(grid):
    assert trips(grid, 20) == trips(grid, 20) != trips(grid, 20, seed=2)


def test_gaussian_trips_start_nearer_the_centre(grid):
    def share_on_the_rim(distribution):
        return sum(bool({0, 4} & set(ends(trip)[:2])) for trip in trips(grid, 1000, distribution)) / 1000

    assert share_on_the_rim("uniform") == pytest.approx(16 / 25, abs=0.06)
    assert share_on_the_rim("gaussian") < 0.3


@pytest.mark.parametrize(("tie_break", "spreads"), [("random", True), ("same", False)])
def test_ties_between_equal_routes_are_broken_as_asked(grid, tie_break, spreads):
    routes = defaultdict(set)
    for trip in trips(grid, 1000, tie_break=tie_break):
        routes[ends(trip)].add(tuple(trip.edges))
    assert (max(map(len, routes.values())) > 1) == spreads


def test_sumo_drives_the_written_trips_without_a_lane_change(grid):
    write_routes(grid.parent, [(60.0 - number, trip) for number, trip in enumerate(trips(grid, 60))])
    changes = grid.with_name("changes.xml")
    report = run_tool("sumo", ["-c", write_config(grid.parent), "-t", "--lanechange-output", changes])
    assert "Inserted: 60\n Running: 0" in report
    assert "<change " not in changes.read_text()


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"distribution": "flat"}, "uniform, gaussian"), ({"tie_break": "x"}, "random, same")],
)
def test_unknown_choice_is_refused(grid, options, cause):
    with pytest.raises(InputError, match=cause):
        trips(grid, 1, **options)
