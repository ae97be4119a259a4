"""`run`: one scenario under one method."""

from itertools import count
from pathlib import Path
from typing import Annotated, Any

import typer

from czmp_sumo.cli.display import print_summary, progress_bar
from czmp_sumo.cli.options import End, MethodName, Out, Overwrite, Quiet, Seed, SumoOptions, with_parameters
from sumo_nets.errors import RunError


@with_parameters
def command(
    config: Annotated[Path, typer.Argument(metavar="CFG", help="The scenario's .sumocfg file.")],
    sumo_options: SumoOptions = None,
    method: MethodName = "czmp",
    out: Out = None,
    end: End = None,
    seed: Seed = None,
    backend: Annotated[str, typer.Option(help="libsumo or traci. The results are the same.")] = "libsumo",
    quiet: Quiet = False,
    overwrite: Overwrite = False,
    *,
    parameters: dict[str, Any],
) -> None:
    """Run a SUMO scenario under a method, and measure it."""
    from czmp_sumo.simulation.runner import Job

    job = Job(config, method, end, seed, parameters, sumo_options or ())
    out = out or _unused_folder(config, method)
    with progress_bar(method, quiet) as watchers:
        summary = job.run(backend, out, overwrite, watchers).summary
    if not quiet:
        print_summary(summary, out)
    if summary["message"]:
        raise RunError(f"{summary['message']} What was measured until then is in {out}.")


def _unused_folder(config: Path, method: str) -> Path:
    name = f"{config.stem}-{method.rpartition(':')[2]}"
    folders = (Path("results", name if number == 1 else f"{name}-{number}") for number in count(1))
    return next(folder for folder in folders if not folder.is_dir() or not any(folder.iterdir()))
