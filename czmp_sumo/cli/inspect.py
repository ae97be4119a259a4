"""`inspect`: a junction's virtual grid, or the conflict zone graph at one moment."""

import math
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from czmp_sumo.cli.display import progress_bar
from czmp_sumo.cli.options import MethodName, Overwrite, Seed, SumoOptions, with_parameters
from czmp_sumo.parameter_kinds import Group
from sumo_nets.errors import InputError, RunError
from sumo_nets.files import atomic_path, claim_folder

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from czmp_sumo.methods.interface.world import World
    from czmp_sumo.simulation.runner import PreparedRun


@partial(with_parameters, without=Group.RECORDING)
def command(
    config: Annotated[Path, typer.Argument(metavar="CFG", help="The scenario's .sumocfg file.")],
    sumo_options: SumoOptions = None,
    junction: Annotated[
        str | None,
        typer.Option(metavar="ID", help="Draw this junction's grid; with --time, only its conflict zones."),
    ] = None,
    time: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="Run until this time, in s, and save the conflict zone graph."),
    ] = None,
    method: MethodName = "czmp",
    out: Annotated[
        Path,
        typer.Option(
            metavar="DIR", help="Folder for junction.png, or graph.png and graph.graphml. Default: this one."
        ),
    ] = Path(),
    seed: Seed = None,
    overwrite: Overwrite = False,
    *,
    parameters: dict[str, Any],
) -> None:
    """Draw a junction's virtual grid, or the conflict zone graph at one moment.

    Examples:
        inspect scenario.sumocfg --junction x1y1
        inspect scenario.sumocfg --time 40
    """
    from czmp_sumo.simulation.runner import PreparedRun

    if time is not None and not 0 <= time < math.inf:
        raise InputError(f"--time is {time:g}, but must be a time in seconds.")
    job = PreparedRun(config, method, None, seed, parameters, sumo_options or ())
    if time is not None:
        _inspect_graph(job, time, junction, out, overwrite)
    elif junction is not None:
        _inspect_junction(job, junction, out, overwrite)
    else:
        raise InputError("Say what to inspect: --junction ID, --time SECONDS, or both.")


def _inspect_junction(job: "PreparedRun", junction: str, out: Path, overwrite: bool) -> None:
    from czmp_sumo.compiled.watch import announce_compilation
    from czmp_sumo.inspection.junction import CROSS, MERGE, lay_grid
    from czmp_sumo.inspection.junction_picture import draw_junction
    from czmp_sumo.network.net_file import read_network

    announce_compilation()
    network, path = read_network(Path(job.options["net-file"])), out / "junction.png"
    grid = lay_grid(network, junction)
    claim_folder(out, path.name, overwrite)
    _save(path, lambda: draw_junction(network, grid))
    cross, merge = ((grid.relations == kind).sum() // 2 for kind in (CROSS, MERGE))
    typer.echo(f"{len(grid.movements)} movements: {cross} pairs cross and {merge} merge. Wrote {path}")


def _inspect_graph(job: "PreparedRun", time: float, junction: str | None, out: Path, overwrite: bool) -> None:
    import networkx as nx

    from czmp_sumo.inspection.graph_export import named_conflict_graph, zones_at
    from czmp_sumo.inspection.graph_picture import draw_graph
    from czmp_sumo.inspection.junction import find_junction
    from czmp_sumo.network.net_file import read_network

    if junction is not None:
        find_junction(read_network(Path(job.options["net-file"])), junction)
    picture, data = out / "graph.png", out / "graph.graphml"
    for path in (picture, data):
        claim_folder(out, path.name, overwrite)
    world = _world_at(job, time)
    graph, title = named_conflict_graph(world), f"Conflict zone graph at {world.time:g} s"
    if junction is not None:
        graph, title = zones_at(graph, junction), f"{title}: the zones that start at the junction {junction}"
    with atomic_path(data) as scratch:
        nx.write_graphml(graph, scratch)
    _save(picture, lambda: draw_graph(graph, world.network.road, world.parameters.ttc_threshold, title))
    typer.echo(f"{len(graph):,} vehicles, {graph.number_of_edges():,} zones. Wrote {picture} and {data}")


def _world_at(job: "PreparedRun", time: float) -> "World":
    from sumolib.miscutils import parseTime

    step = parseTime(job.options.get("step-length", "1"))
    last: dict[str, World] = {}
    job.changes["end"] = f"{time + step:.3f}"
    with progress_bar("inspect", False) as watchers:
        watchers.append(lambda controller: last.update(world=controller.world))
        summary = job.run("libsumo", None, watchers=watchers).summary
    if summary["message"]:
        raise RunError(summary["message"])
    if summary["end_s"] < time - 1e-6:
        raise InputError(f"{job.config} is over at {summary['end_s']:g} s. Choose an earlier --time.")
    return last["world"]


def _save(path: Path, draw: Callable[[], "Figure"]) -> None:
    from czmp_sumo.inspection.drawing import house_style, render

    with house_style(), atomic_path(path) as scratch:
        scratch.write_bytes(render(draw()).png)
