"""The `compare` command."""

from pathlib import Path
from typing import Annotated, Any

import typer

from czmp_sumo.cli.batch import Jobs, carry_out
from czmp_sumo.cli.options import End, Overwrite, Quiet, Seed, SumoOptions, with_parameters


@with_parameters
def command(
    config: Annotated[Path, typer.Argument(metavar="CFG", help="A .sumocfg file.")],
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="Folder for the table, the report and each method's run.")
    ],
    sumo_options: SumoOptions = None,
    methods: Annotated[
        list[str] | None,
        typer.Option(
            metavar="A,B", help="Built-in names, module:Name or file.py:Name. Default: all built in."
        ),
    ] = None,
    end: End = None,
    seed: Seed = None,
    jobs: Jobs = None,
    timeout: Annotated[
        float | None,
        typer.Option(
            metavar="SECONDS", help="Seconds after which a run counts as hung. Default: four hours."
        ),
    ] = None,
    overwrite: Overwrite = False,
    quiet: Quiet = False,
    *,
    parameters: dict[str, Any],
) -> None:
    """Run several methods on one scenario, and show them side by side.

    Examples:
        compare scenario.sumocfg --methods sumo,slots --replay --out comparison
    """
    from czmp_sumo.experiments.batch.definition.reading import comparison
    from czmp_sumo.experiments.batch.runner import Options
    from czmp_sumo.methods import BUILT_IN

    names = [name for name in ",".join(methods).split(",") if name.strip()] if methods else list(BUILT_IN)
    options = {"methods": names, "seeds": seed, "end": end, "timeout": timeout, "sumo_options": sumo_options}
    batch = comparison(config, {**options, "parameters": parameters})
    carry_out(batch, out, Options(jobs, overwrite=overwrite, quiet=quiet))
