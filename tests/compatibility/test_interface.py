"""Every call and command line that version 0.1 accepted is still accepted, with the same defaults."""

import importlib
import inspect
import json
import pkgutil
from pathlib import Path

import pytest
import typer

RELEASED = json.loads(Path(__file__).with_name("interface.json").read_bytes())
REQUIRED = "required"


def arguments_of(name):
    """Each argument's name, kind and default."""

    def default(value):
        if value is inspect.Parameter.empty:
            return REQUIRED
        return "a function" if callable(value) else repr(value)

    found = inspect.signature(pkgutil.resolve_name(name)).parameters.values()
    return [[argument.name, argument.kind.name, default(argument.default)] for argument in found]


def flags_of(command):
    """Each flag's default, and how often it may stand. Positional arguments go by their place."""
    app = typer.Typer(add_completion=False)
    app.command()(importlib.import_module(f"czmp_sumo.cli.{command}").command)
    flags, places = {}, iter(range(1, 9))
    for flag in typer.main.get_command(app).params:
        names = flag.opts if flag.opts[0].startswith("-") else [f"argument {next(places)}"]
        default = REQUIRED if flag.required else str(flag.default).replace("\\", "/")
        flags |= {name: [default, "many" if flag.multiple or flag.nargs == -1 else "one"] for name in names}
    return flags


@pytest.mark.parametrize("name", RELEASED["names"])
def test_name_can_be_imported(name):
    assert pkgutil.resolve_name(name) is not None


@pytest.mark.parametrize("name", RELEASED["signatures"])
def test_function_takes_what_it_took(name):
    then, now = RELEASED["signatures"][name], arguments_of(name)
    by_place = [argument for argument in then if argument[1] != "KEYWORD_ONLY"]
    assert now[: len(by_place)] == by_place
    assert [argument for argument in then if argument not in now] == []
    assert [argument for argument in now if argument not in then and argument[2] == REQUIRED] == []


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_command_takes_what_it_took(command):
    then, now = RELEASED["commands"][command], flags_of(command)
    assert {flag: now.get(flag) for flag in then} == then
    assert [flag for flag in now.keys() - then.keys() if now[flag][0] == REQUIRED] == []
