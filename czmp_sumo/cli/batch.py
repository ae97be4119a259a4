"""The `batch` command, and the part of it that `compare` shares."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from czmp_sumo.cli.options import Quiet
from sumo_nets.errors import InputError, RunError

if TYPE_CHECKING:
    from czmp_sumo.experiments.batch.definition.plan import Batch
    from czmp_sumo.experiments.batch.runner import Options

Jobs = Annotated[int | None, typer.Option(min=1, help="Processes at once. Default: one for each core.")]


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE.toml", help="Scenarios, methods, sweeps and seeds.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Folder for the results. Give it again to resume.")
    ] = None,
    jobs: Jobs = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Make the runs on this Dask scheduler's workers.")
    ] = None,
    check: Annotated[bool, typer.Option("--check", help="Only check the file and list its runs.")] = False,
    keep_old_code: Annotated[
        bool, typer.Option("--keep-old-code", help="Keep what another version of the program has finished.")
    ] = False,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace the table of another batch in --out.")
    ] = False,
    quiet: Quiet = False,
) -> None:
    """Run every case of a batch file, and write one table and a report.

    Examples:
        batch runs/small.toml --out results/small
    """
    from czmp_sumo.experiments.batch.definition.reading import read_batch
    from czmp_sumo.experiments.batch.runner import Options

    if out is None and not check:
        raise InputError("Give --out DIR for the results, or --check to only check the file.")
    batch = read_batch(file)
    if out is None or check:
        _list_runs(batch, quiet)
    else:
        carry_out(batch, out, Options(jobs, scheduler, keep_old_code, overwrite, quiet))


def carry_out(batch: "Batch", out: Path, options: "Options") -> None:
    """Run a batch and report on it. Raises `RunError` at the end if a run failed, hung or locked."""
    from czmp_sumo.experiments.batch.runner import run_batch
    from czmp_sumo.experiments.table import COMPLETE, RUNS, TABLE, UNFINISHED

    try:
        table = run_batch(batch, out, options)
    except KeyboardInterrupt:
        raise RunError(f"Interrupted. Repeat the command to resume the batch in {out}.") from None
    except OSError as error:
        raise RunError(f"Cannot go on: {error}. The finished runs are kept in {out}.") from None

    from czmp_sumo.experiments.replays import write_side_by_side
    from czmp_sumo.experiments.report.terminal import as_text
    from czmp_sumo.experiments.report.writing import write_report

    replays, page = write_side_by_side(out, table), write_report(out)
    if not options.quiet:
        typer.echo(f"{as_text(table)}\nWrote {out / TABLE} and {page}")
        if replays:
            typer.echo(f"Watch the runs in {replays[0] if len(replays) == 1 else replays[0].parent}")
    if bad := {row["run"]: row for row in table.rows if row["status"] not in (COMPLETE, UNFINISHED)}:
        name, row = next(iter(bad.items()))
        raise RunError(
            f"{len(bad)} of the runs failed, hung or locked. "
            f"The first is {out / RUNS / name}: {row['message']}"
        )


def _list_runs(batch: "Batch", quiet: bool) -> None:
    from czmp_sumo.experiments.names import counted

    entries = batch.distinct()
    built = {entry.run.scenario_name for entry in entries if entry.run.scenario.generated}
    total = f"{batch.title}: {counted(len(entries), 'run')}, {counted(len(built), 'scenario')} to build."
    if not quiet:
        typer.echo("\n".join([*(entry.describe() for entry in entries), total]))
