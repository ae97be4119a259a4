import pytest
import sumolib

from sumo_nets.errors import InputError
from sumo_nets.random_scenarios import LOADS, recipe_for, write_random_scenario
from sumo_nets.scenario import NETWORK, ROUTES
from sumo_nets.tools import run_tool


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.mark.parametrize("seed", [0, 7, 8], ids=["grid", "spider", "random"])
def test_plain_sumo_runs_every_trip_of_a_scenario(tmp_path, seed):
    report = run_tool("sumo", ["-c", write_random_scenario(seed, tmp_path), "-t"])
    assert f"Inserted: {(tmp_path / ROUTES).read_text().count('<vehicle ')}\n Running: 0" in report
    edges = sumolib.net.readNet(str(tmp_path / NETWORK)).getEdges()
    assert max(edge.getLaneNumber() for edge in edges) == recipe_for(seed).lanes


def test_seed_gives_the_same_bytes_wherever_they_are_written(tmp_path):
    for name in "ab":
        write_random_scenario(2, tmp_path / name)
    assert contents(tmp_path / "a") == contents(tmp_path / "b")


def test_two_hundred_seeds_try_every_layout_and_width_at_every_load():
    recipes = [recipe_for(seed) for seed in range(200)]
    assert len({(recipe.layout, recipe.lanes, recipe.load) for recipe in recipes}) == 3 * 3 * len(LOADS)
    assert len({(recipe.step_length, recipe.ballistic) for recipe in recipes}) == 4 * 2


def test_negative_seed_is_refused(tmp_path):
    with pytest.raises(InputError, match="seed is -1"):
        write_random_scenario(-1, tmp_path)
