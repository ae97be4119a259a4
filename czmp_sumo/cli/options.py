"""Options that several commands share."""

import inspect
from collections.abc import Callable
from dataclasses import fields
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from czmp_sumo.parameters import Parameters
from sumo_nets.errors import InputError

Overwrite = Annotated[
    bool, typer.Option("--overwrite", help="Replace what an earlier command left in --out.")
]
Quiet = Annotated[bool, typer.Option("--quiet", help="Print nothing but errors.")]
Out = Annotated[Path | None, typer.Option(help="Folder for the results. Default: a new one in results/.")]
MethodName = Annotated[
    str,
    typer.Option(
        help="czmp, czmp-u, fpg-1, fpg-2, fpg-l, icr, spg, atsc, slots, sumo, "
        "or your own as module:Name or file.py:Name."
    ),
]
Seed = Annotated[int | None, typer.Option(min=0, max=2**31 - 1, help="SUMO's seed. Default: the config's.")]
End = Annotated[
    float | None,
    typer.Option(help="Last second to simulate; -1 runs until all have arrived. Default: the config's."),
]
SumoOptions = Annotated[
    list[str] | None,
    typer.Argument(metavar="[-- SUMO OPTIONS]", help="Handed on to SUMO.", show_default=False),
]


def with_parameters(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command one option for each field of `Parameters`.

    The command takes `parameters`, a dict of the options that the user gave.
    """
    options = []
    for spec in fields(Parameters):
        listed = isinstance(spec.default, tuple)
        defaults: Any = spec.default if listed else [spec.default]
        about = spec.metadata["help"]
        if spec.default is not None:
            about += f" Default: {','.join(f'{value:g}' for value in defaults)}."
        kind = str | None if listed else float | None
        options.append(
            inspect.Parameter(
                spec.name,
                inspect.Parameter.KEYWORD_ONLY,
                default=None,
                annotation=Annotated[kind, typer.Option(help=about)],
            )
        )

    @wraps(command)
    def with_options(**arguments: Any) -> None:
        given = {option.name: arguments.pop(option.name, None) for option in options}
        parameters = {name: _parsed(name, value) for name, value in given.items() if value is not None}
        command(**arguments, parameters=parameters)

    signature = inspect.signature(command)
    own = [parameter for name, parameter in signature.parameters.items() if name != "parameters"]
    with_options.__signature__ = signature.replace(parameters=[*own, *options])  # type: ignore[attr-defined]
    with_options.__annotations__ = {parameter.name: parameter.annotation for parameter in [*own, *options]}
    return with_options


def _parsed(name: str, value: float | str) -> float | list[float]:
    if not isinstance(value, str):
        return value
    try:
        return [float(item) for item in value.split(",")]
    except ValueError:
        raise InputError(f"{name} must be numbers with commas between them, not {value!r}.") from None
