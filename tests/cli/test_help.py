import importlib
import re
import shlex
from dataclasses import fields

import pytest

from czmp_sumo.cli import COMMANDS
from czmp_sumo.cli.manual import PROGRAM
from czmp_sumo.parameters import Parameters


@pytest.mark.parametrize("command", COMMANDS)
def test_help_names_no_python_type_and_its_examples_use_its_own_options(cli, command):
    status, text, _ = cli(command, "--help")
    manual, _, examples = text.partition("Examples:\n")
    assert status == 0
    assert not re.search(r"[{}]|<\w|\[default|\[required|\bNone\b", text)
    assert bool(examples) == (
        "Examples" in importlib.import_module(f"czmp_sumo.cli.{command}").command.__doc__
    )
    for example in examples.splitlines():
        assert example.startswith(f"  {PROGRAM} {command} ")
        for option in (word for word in shlex.split(example.partition(" -- ")[0]) if word.startswith("--")):
            assert re.search(rf"^  --(\[no-\])?{option[2:]}\b", manual, re.MULTILINE)


@pytest.mark.parametrize("command", ["run", "compare"])
def test_each_parameter_stands_under_the_heading_of_its_group(cli, command):
    sections = dict(part.split(":\n", 1) for part in cli(command, "--help").out.split("\n\n")[2:])
    for spec in fields(Parameters):
        option = spec.name.replace("_", "-")
        assert re.search(rf"^  --(\[no-\])?{option}\s", sections[spec.metadata["group"]], re.MULTILINE)
