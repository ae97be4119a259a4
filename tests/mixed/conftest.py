import re

import pytest
from bench import cross_net, flows, write_scenario
from libsumo import _libsumo

from czmp_sumo.simulation.runner import PreparedRun

ROUTES = ("WC CE", "WC CN", "EC CW", "EC CS", "SC CN", "SC CE", "NC CS", "NC CE")
"""Two from each arm, so that nobody can tell from a lane which way a driver will go."""


@pytest.fixture(scope="session")
def nets(tmp_path_factory):
    """Town crossroads, by the type of the junction."""
    return {
        kind: cross_net(tmp_path_factory.mktemp(kind), arm=120, centre=f'type="{kind}"', speed=13.89)
        for kind in ("traffic_light", "priority")
    }


@pytest.fixture(scope="session")
def busy(nets):
    """For each of `nets`, a config with 32 cars that meet, under SUMO's own check for collisions too."""
    options = {"collision.check-junctions": True}
    return {
        kind: write_scenario(net, flows(*ROUTES, number=4, period=10), **options)
        for kind, net in nets.items()
    }


@pytest.fixture
def safely():
    """Run a config, and check that all arrive and that no connected vehicle touches anybody."""

    def run(config, method="slots", *watchers, seed=1, channel=None, **parameters):
        job = PreparedRun(config, method, 900, seed, parameters, channel=channel)
        result = job.run("libsumo", None, watchers=watchers)
        summary = result.summary
        assert (summary["stop_reason"], summary["complete"], summary["teleports"]) == ("drained", True, 0)
        assert summary["connected_collisions"] == 0, result.tables["collisions"]
        assert not summary["left_to_sumo"]
        return result

    return run


@pytest.fixture
def commands(monkeypatch):
    """Each call that changes a vehicle, a type or a person in libsumo, as its name and its target."""
    calls = []

    def spy(name, function):
        def call(target, *arguments, **options):
            calls.append((name, target))
            return function(target, *arguments, **options)

        return call

    for name, function in vars(_libsumo).copy().items():
        if re.match("(vehicle|vehicletype|person)_(?!get|is|could|wants|(un)?subscribe|swig)", name):
            monkeypatch.setattr(_libsumo, name, spy(name, function))
    return calls
