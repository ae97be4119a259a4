"""`grid`: write one of the paper's grid scenarios."""

from pathlib import Path
from typing import Annotated

import typer

from czmp_sumo.cli.display import progress_bar
from czmp_sumo.cli.options import Overwrite, Quiet


def command(
    name: Annotated[str, typer.Argument(metavar="GRID", help="RG-1, RG-2, RG-3 or RG-4.")],
    volume: Annotated[int, typer.Option(min=1, max=100_000, help="Vehicles on the road at once.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Folder for scenario.sumocfg and its files.")],
    distribution: Annotated[
        str, typer.Option(metavar="uniform|gaussian", help="How the trips' ends are spread.")
    ] = "uniform",
    duration: Annotated[
        float, typer.Option(metavar="SECONDS", min=1, max=86_400, help="For how long vehicles set out, in s.")
    ] = 3600,
    seed: Annotated[int, typer.Option(min=0, max=2**31 - 1, help="Seed of the trips.")] = 1,
    size: Annotated[
        int | None, typer.Option(help="Junctions a side, for another area. Default: the grid's.")
    ] = None,
    tie_break: Annotated[
        str, typer.Option(metavar="random|same", help="Among equally short routes: random, or same for all.")
    ] = "random",
    quiet: Quiet = False,
    overwrite: Overwrite = False,
) -> None:
    """Write a grid scenario, with the routes of an FPG-1 run at constant volume (paper, section 5.1.3).

    Examples:
        grid RG-1 --volume 100 --duration 300 --out rg1
    """
    from czmp_sumo.simulation.recording import GridDemand, record_grid

    demand = GridDemand(volume, duration, distribution, seed, tie_break)
    with progress_bar("Recording routes", quiet, duration) as watchers:
        config, trips = record_grid(name, size, demand, out, overwrite, watchers)
    if not quiet:
        typer.echo(f"Wrote {config} with {trips:,} trips.")
