import shutil
from pathlib import Path

import pytest

import sumo_nets


@pytest.fixture(scope="session")
def make_project(tmp_path_factory):
    """A folder with the demo scenario and a batch file of the given text. Returns the file."""

    def make(text):
        folder = tmp_path_factory.mktemp("é project")
        shutil.copytree(Path(sumo_nets.__file__).parent / "demo", folder / "demo")
        (folder / "batch.toml").write_text(text, encoding="utf-8")
        return folder / "batch.toml"

    return make
