"""The `soak` command."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from czmp_sumo.cli.batch import Jobs
from czmp_sumo.cli.options import Quiet, with_parameters
from czmp_sumo.parameter_kinds import Group
from sumo_nets.errors import RunError

MOST_SCENARIOS = 10_000
SEEDS_NAMED = 20
FEATURES = (
    "stops, bays, waypoints, jumps, taxis, closures, calibrators, speed-signs, blue-lights, rerouting, "
    "action-steps, overtaking, walkers, trams, two-way"
)
"""Spelled out, since importing them would slow down every --help."""


@partial(with_parameters, without=Group.RECORDING)
def command(
    count: Annotated[int, typer.Option(min=1, max=MOST_SCENARIOS, help="How many scenarios.")] = 200,
    first_seed: Annotated[int, typer.Option(min=0, help="Seed of the first; the others count on.")] = 0,
    method: Annotated[str, typer.Option(metavar="NAME", help="The method to try.")] = "czmp",
    jobs: Jobs = None,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="Folder for the results. Give it again to resume.")
    ] = Path("results/soak"),
    quiet: Quiet = False,
    always: Annotated[
        list[str] | None,
        typer.Option("--with", metavar="A,B", help=f"Features that every scenario gets: {FEATURES}, or all."),
    ] = None,
    never: Annotated[
        list[str] | None,
        typer.Option("--without", metavar="A,B", help="Features that none gets. The others are drawn."),
    ] = None,
    drawn: Annotated[
        list[str] | None,
        typer.Option(
            "--draw", metavar="A,B", help="Drawn anew for each scenario: connected (the share), radio."
        ),
    ] = None,
    *,
    parameters: dict[str, Any],
) -> None:
    """Run random scenarios beside plain SUMO, and fail on any collision, teleport, lock or lost trip.

    Collisions and teleports among human drivers are only totalled.

    Examples:
        soak --count 50 --method slots
        soak --with walkers,trams --without all
        soak --draw connected,radio
    """
    from czmp_sumo.experiments.progress import Progress
    from czmp_sumo.experiments.soak.cases import Trial, fault_of
    from czmp_sumo.experiments.soak.runner import TABLE, soak, summarize

    progress, trial = Progress(quiet), Trial(method, parameters, _names(always), _names(never), _names(drawn))
    try:
        rows = soak(range(first_seed, first_seed + count), trial, out, jobs, progress)
    except KeyboardInterrupt:
        raise RunError(f"Interrupted. Repeat the command to resume the soak in {out}.") from None
    except OSError as error:
        raise RunError(f"Cannot go on: {error}. The finished runs are kept in {out}.") from None
    progress.tell(f"{summarize(rows)}\nWrote {out / TABLE}")
    if seeds := [str(row["seed"]) for row in rows if fault_of(row)]:
        named = ", ".join(seeds[:SEEDS_NAMED] + ["..."] * (len(seeds) > SEEDS_NAMED))
        raise RunError(
            f"{len(seeds)} of {count} went wrong. Their scenarios are kept in {out}. Seeds: {named}"
        )


def _names(lists: list[str] | None) -> list[str]:
    return sorted({name.strip() for name in ",".join(lists or ()).split(",")} - {""})
