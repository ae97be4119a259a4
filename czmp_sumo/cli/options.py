"""Options that several commands share."""

import inspect
from collections.abc import Callable
from dataclasses import Field, fields
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from czmp_sumo.experiments.names import shown
from czmp_sumo.parameter_kinds import Group, kind_of
from czmp_sumo.parameters import Parameters

Overwrite = Annotated[
    bool, typer.Option("--overwrite", help="Replace what an earlier command left in --out.")
]
Quiet = Annotated[bool, typer.Option("--quiet", help="Print nothing but errors.")]
Out = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Folder for the results. Default: a new one in results/.")
]
MethodName = Annotated[
    str,
    typer.Option(
        metavar="NAME",
        help="czmp, czmp-u, fpg-1, fpg-2, fpg-l, icr, spg, atsc, max-pressure, slots, sumo, "
        "or your own as module:Name or file.py:Name.",
    ),
]
Seed = Annotated[int | None, typer.Option(min=0, max=2**31 - 1, help="SUMO's seed. Default: the config's.")]
End = Annotated[
    float | None,
    typer.Option(
        metavar="SECONDS",
        help="Last second to simulate; -1 runs until all have arrived. Default: the config's.",
    ),
]
SumoOptions = Annotated[
    list[str] | None,
    typer.Argument(metavar="-- SUMO OPTIONS", help="Handed on to SUMO.", show_default=False),
]


def with_parameters(command: Callable[..., None], without: Group | None = None) -> Callable[..., None]:
    """Give a command one option for each field of `Parameters`, but for those of the group `without`.

    The command takes `parameters`, a dict of the options that the user gave.
    """
    specs = [spec for spec in fields(Parameters) if spec.metadata["group"] != without]
    options = list(map(_option, specs))

    @wraps(command)
    def with_options(**arguments: Any) -> None:
        given = {spec: arguments.pop(spec.name, None) for spec in specs}
        parameters = {
            spec.name: kind_of(spec).from_option(spec.name, value)
            for spec, value in given.items()
            if value is not None
        }
        command(**arguments, parameters=parameters)

    signature = inspect.signature(command)
    own = [parameter for name, parameter in signature.parameters.items() if name != "parameters"]
    with_options.__signature__ = signature.replace(parameters=[*own, *options])  # type: ignore[attr-defined]
    with_options.__annotations__ = {parameter.name: parameter.annotation for parameter in [*own, *options]}
    return with_options


def _option(spec: Field[Any]) -> inspect.Parameter:
    kind, about = kind_of(spec), spec.metadata["help"]
    if isinstance(spec.default, bool):
        about += f" Default: {'on' if spec.default else 'off'}."
    elif spec.default not in (None, ()):
        about += f" Default: {shown(kind.stored(spec.default))}."
    option = typer.Option(help=about, metavar=kind.metavar(), rich_help_panel=spec.metadata["group"])
    annotation = Annotated[kind.option_type | None, option]  # type: ignore[name-defined]
    return inspect.Parameter(spec.name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
