"""The `soak` command."""

from pathlib import Path
from typing import Annotated

import typer

from czmp_sumo.cli.batch import Jobs
from czmp_sumo.cli.options import Quiet
from sumo_nets.errors import RunError

MOST_SCENARIOS = 10_000
SEEDS_NAMED = 20


def command(
    count: Annotated[int, typer.Option(min=1, max=MOST_SCENARIOS, help="How many scenarios.")] = 200,
    first_seed: Annotated[int, typer.Option(min=0, help="Seed of the first; the others count on.")] = 0,
    method: Annotated[str, typer.Option(metavar="NAME", help="The method to try.")] = "czmp",
    jobs: Jobs = None,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="Folder for the results. Give it again to resume.")
    ] = Path("results/soak"),
    quiet: Quiet = False,
) -> None:
    """Run seeded random scenarios to their end, and fail on any collision, teleport or lock."""
    from czmp_sumo.experiments.progress import Progress
    from czmp_sumo.experiments.soak.cases import fault_of
    from czmp_sumo.experiments.soak.runner import TABLE, soak, summarize

    progress = Progress(quiet)
    try:
        rows = soak(range(first_seed, first_seed + count), method, out, jobs, progress)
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
