import sys

import pytest
from bench import CROSSING_ROUTES, flows, write_scenario

from czmp_sumo.cli import main


@pytest.fixture(scope="session")
def busy(crossroads, tmp_path_factory):
    """Sixteen cars from four sides, which all meet at the crossroads."""
    cars = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>'
    return write_scenario(
        crossroads, cars + flows(*CROSSING_ROUTES, number=4), "", tmp_path_factory.mktemp("busy")
    )


@pytest.fixture
def cli(monkeypatch, capsys):
    """Run a command in this process. Gives its exit status and all that it printed."""

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["czmp-sumo", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, "".join(capsys.readouterr())

    return call
