"""`run`: one scenario under one method."""

import gc
import logging
from contextlib import ExitStack
from enum import StrEnum
from itertools import count
from pathlib import Path
from typing import Annotated, Any

import typer

from czmp_sumo.cli.display import print_plan_figures, print_summary, progress_bar
from czmp_sumo.cli.options import End, MethodName, Out, Overwrite, Quiet, Seed, SumoOptions, with_parameters
from czmp_sumo.parameter_kinds import Group
from sumo_nets.errors import InputError, RunError


class Coloring(StrEnum):
    DELAY = "delay"
    TTC = "ttc"


WINDOW = "Watching in sumo-gui"
Gui = Annotated[
    bool,
    typer.Option(
        "--gui", help="Watch the run in sumo-gui. The results are the same.", rich_help_panel=WINDOW
    ),
]
ColorBy = Annotated[
    Coloring | None,
    typer.Option(
        help="What colours the vehicles in sumo-gui. Default: delay if the method plans it, else ttc.",
        rich_help_panel=WINDOW,
    ),
]


@with_parameters
def command(
    config: Annotated[Path, typer.Argument(metavar="CFG", help="The scenario's .sumocfg file.")],
    sumo_options: SumoOptions = None,
    method: MethodName = "czmp",
    out: Out = None,
    end: End = None,
    seed: Seed = None,
    gui: Gui = False,
    color_by: ColorBy = None,
    motion_plan: Annotated[
        bool,
        typer.Option(
            "--motion-plan",
            help="Also write each update's planned and driven accelerations.",
            rich_help_panel=Group.RECORDING,
        ),
    ] = False,
    backend: Annotated[
        str | None,
        typer.Option(
            metavar="libsumo|traci",
            help="How SUMO is driven. The results are the same. Default: libsumo, or traci with --gui.",
        ),
    ] = None,
    quiet: Quiet = False,
    overwrite: Overwrite = False,
    *,
    parameters: dict[str, Any],
) -> None:
    """Run a SUMO scenario under a method, and measure it.

    Examples:
        run scenario.sumocfg --method slots --replay --emissions
        run scenario.sumocfg --end 600 -- --step-length 0.5
    """
    from czmp_sumo.results.result import REPLAY
    from czmp_sumo.simulation.motion_plan import FIGURES, TABLE, recorded_plan
    from czmp_sumo.simulation.runner import PreparedRun

    gc.freeze()  # or Python searches the libraries for garbage as it exits, for a quarter of a second
    if gui and backend == "libsumo":
        raise InputError("--gui needs the backend traci. Leave --backend out.")
    if color_by and not gui:
        raise InputError("--color-by colours the vehicles in sumo-gui. Add --gui.")
    if quiet:
        logging.getLogger("czmp_sumo").setLevel(logging.ERROR)
    job = PreparedRun(config, method, end, seed, parameters, sumo_options or ())
    out = out or _unused_folder(config, method)
    with ExitStack() as extras:
        watchers = extras.enter_context(progress_bar(method, quiet))
        if gui:
            from czmp_sumo.simulation.gui.window import prepared_window

            watchers.append(extras.enter_context(prepared_window(job, color_by)))
        if motion_plan:
            watchers.append(plan := extras.enter_context(recorded_plan(job.method, out)))
        summary = job.run(backend or ("traci" if gui else "libsumo"), out, overwrite, watchers, gui).summary
    for name in () if motion_plan else (TABLE, FIGURES):
        (out / name).unlink(missing_ok=True)  # they would pass for this run's
    if not quiet:
        print_summary(summary, out)
        if job.parameters.replay:
            typer.echo(f"Watch the run in {out / REPLAY}")
        if motion_plan:
            print_plan_figures(plan.figures)
    if gui and summary["message"].startswith("The window was closed"):
        return
    if summary["message"]:
        raise RunError(f"{summary['message']} What was measured until then is in {out}.")


def _unused_folder(config: Path, method: str) -> Path:
    name = f"{config.stem}-{method.rpartition(':')[2]}"
    folders = (Path("results", name if number == 1 else f"{name}-{number}") for number in count(1))
    return next(folder for folder in folders if not folder.is_dir() or not any(folder.iterdir()))
