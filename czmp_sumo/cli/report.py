"""The `report` command."""

from pathlib import Path
from typing import Annotated

import typer


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The --out folder of run, compare or batch.")],
) -> None:
    """Write DIR/report.html, and its charts as PNG and PDF."""
    from czmp_sumo.experiments.report.writing import write_report

    typer.echo(f"Wrote {write_report(folder)}")
