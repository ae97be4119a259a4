"""`demo`: run the small scenario that comes with the package."""

from typing import Annotated

import typer

from czmp_sumo.cli import run
from czmp_sumo.cli.options import MethodName, Out, Overwrite


def command(
    method: MethodName = "czmp",
    replay: Annotated[
        bool, typer.Option("--replay", help="Also write replay.html, which plays the run in a browser.")
    ] = False,
    gui: run.Gui = False,
    color_by: run.ColorBy = None,
    out: Out = None,
    overwrite: Overwrite = False,
) -> None:
    """Run the bundled demo scenario, a small grid."""
    from sumo_nets.demo import DEMO_CONFIG

    run.command(
        config=DEMO_CONFIG,
        method=method,
        replay=replay,
        gui=gui,
        color_by=color_by,
        out=out,
        overwrite=overwrite,
    )
