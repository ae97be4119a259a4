import sys
from typing import NamedTuple

import psutil
import pytest

from czmp_sumo.cli import main


class Ended(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(tmp_path, monkeypatch, capfd):
    """Run a command in the test's folder, and check that it leaves no SUMO running."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["czmp_sumo", *map(str, arguments)])
        capfd.readouterr()
        with pytest.raises(SystemExit) as ending:
            main()
        assert "sumo" not in [child.name() for child in psutil.Process().children()]
        return Ended(ending.value.code, *capfd.readouterr())

    return call
