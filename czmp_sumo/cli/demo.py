"""`demo`: run the small scenario that comes with the package."""

from czmp_sumo.cli import run
from czmp_sumo.cli.options import MethodName, Out, Overwrite


def command(
    method: MethodName = "czmp",
    gui: run.Gui = False,
    color_by: run.ColorBy = None,
    out: Out = None,
    overwrite: Overwrite = False,
) -> None:
    """Run the bundled demo scenario, a small grid."""
    from sumo_nets.demo import DEMO_CONFIG

    run.command(config=DEMO_CONFIG, method=method, gui=gui, color_by=color_by, out=out, overwrite=overwrite)
