"""The command line: one module a command. They import heavy libraries late, so that --help is instant."""

import gc
import importlib
import sys
from importlib.metadata import version
from typing import Annotated

import typer

from czmp_sumo.cli.console import spell_out_the_unprintable
from czmp_sumo.cli.manual import PROGRAM, ManualCommand
from sumo_nets.errors import CzmpError, InputError

COMMANDS = ("run", "demo", "grid", "city", "compare", "batch", "report", "video", "inspect", "soak")
"""Each is a module of this package with a function `command`."""


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"czmp-sumo {version('czmp-sumo')}, SUMO {version('eclipse-sumo')}")
        raise typer.Exit


def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Signal-free motion planning for connected vehicles in Eclipse SUMO.

    COMMAND --help describes a command. Exit status: 0 done, 1 a run that failed or locked, 2 bad input.
    """


def main() -> None:
    """Run the command in `sys.argv`, and turn the project's errors into a message and an exit status."""
    gc.set_threshold(50_000)  # Python would search the libraries for garbage again and again as they load
    spell_out_the_unprintable()
    app = typer.Typer(
        add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
    )
    app.callback()(_options)
    for name in COMMANDS:
        # An area such as -74.0,40.7,… is no option.
        settings = {"ignore_unknown_options": name == "city"}
        command = importlib.import_module(f"{__name__}.{name}").command
        summary = " ".join(command.__doc__.partition("\n\n")[0].split())  # or typer would cut it short
        app.command(name, cls=ManualCommand, context_settings=settings, short_help=summary)(command)
    try:
        app(prog_name=PROGRAM)
    except CzmpError as error:
        typer.echo(f"Error: {error}", err=True)
        sys.exit(2 if isinstance(error, InputError) else 1)
