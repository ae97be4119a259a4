"""What version 0.1 offered and stored. `interface.json`, `programs/` and `stored/` are never written anew."""

import shutil
import sys
from pathlib import Path

import pytest

from czmp_sumo.cli import main


@pytest.fixture
def project(tmp_path, monkeypatch):
    """The working folder: a copy of a user's scenario, parameter file, batch file and finished batch."""
    folder = shutil.copytree(Path(__file__).parent / "stored" / "batch", tmp_path / "project")
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def cli(monkeypatch, capfd):
    """Run a command line that must succeed, and give what it printed."""

    def call(line):
        monkeypatch.setattr(sys, "argv", ["czmp-sumo", *line.split()])
        with pytest.raises(SystemExit) as ended:
            main()
        printed = "".join(capfd.readouterr())
        assert ended.value.code == 0, printed
        return printed

    return call
