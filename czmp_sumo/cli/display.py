"""A run's progress bar and its table of results."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

if TYPE_CHECKING:
    from czmp_sumo.simulation.controller import Controller
    from czmp_sumo.simulation.runner import Watcher

FIGURES = (
    ("attr", "ATTR (travel time / fastest)", ".3f"),
    ("adttc", "ADTTC (risk, lower is safer)", ",.1f"),
    ("mean_trip_s", "Mean trip, wait to enter included (s)", ",.1f"),
    ("mean_delay_s", "Mean delay, of all trips due (s)", ",.1f"),
    ("stops_per_trip", "Stops a trip", ",.2f"),
    ("within_alpha_share", "Trips within α", ".1%"),
    ("below_ttc_min_share", "Trips with a TTC below the minimum", ".1%"),
    ("collisions", "Collisions", ","),
    ("teleports", "Teleports", ","),
    ("hard_brakes", "Hard brakes", ","),
    ("controlled_share", "Junction passages ordered", ".1%"),
    ("overridden_share", "Steps slowed by SUMO", ".2%"),
    ("uiu_max", "UIU, highest", ".4f"),
)
WITH_HUMANS = (
    ("connected_trips", "Connected vehicles", ","),
    ("connected_delay_s", "Mean delay, connected (s)", ",.1f"),
    ("human_delay_s", "Mean delay, human drivers (s)", ",.1f"),
    ("connected_adttc", "ADTTC, connected", ",.1f"),
    ("human_adttc", "ADTTC, human drivers", ",.1f"),
    ("connected_collisions", "Collisions with a connected vehicle", ","),
)
WITH_RADIO = (
    ("messages_sent", "Messages sent", ","),
    ("messages_lost", "Messages lost", ","),
    ("out_of_contact_s", "Out of contact, all vehicles (s)", ",.0f"),
)
IF_MEASURED = (
    ("mean_walker_delay_s", "Walkers' mean delay (s)"),
    ("max_walker_delay_s", "Walkers' worst delay (s)"),
    ("co2_g_per_km", "CO2 (g/km)"),
    ("fuel_g_per_km", "Fuel (g/km)"),
    ("fuel_ml_per_km", "Fuel (ml/km)"),
    ("electricity_wh_per_km", "Electricity (Wh/km)"),
)
ONLY_IF_ANY = (
    ("persons_hit", "Persons hit"),
    ("unfinished_walks", "Walks that did not end"),
    ("removed", "Vehicles removed on the way"),
    ("dropped", "Vehicles dropped by SUMO"),
    ("detours", "Detours out of a gridlock"),
    ("closed_gaps", "Gaps closed to end a gridlock"),
    ("lane_swaps", "Lanes traded to end a gridlock"),
    ("idle", "Vehicles left waiting for riders"),
    ("slowed_entries", "Vehicles entered slower than asked"),
)
NAMED = 5
"""So many of the vehicles that were taken off are named."""


@contextmanager
def progress_bar(title: str, quiet: bool, end: float = -1) -> Iterator[list["Watcher"]]:
    """A watcher that shows how far a run is, on a terminal. Without an end it counts trips."""
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    console = Console(stderr=True)
    if quiet or not console.is_terminal:
        yield []
        return
    columns = (
        TextColumn(title, markup=False),
        BarColumn(),
        TextColumn("{task.description}"),
        TimeElapsedColumn(),
    )
    with Progress(*columns, console=console, transient=True, refresh_per_second=4) as progress:
        task = progress.add_task("loading", total=None)

        def show(controller: "Controller") -> None:
            if controller.planned:
                world, simulation = controller.world, controller.sumo.simulation
                last = end if end >= 0 else simulation.getEndTime()
                driving, done = len(controller.truth.traffic.present), controller.finished_trips
                share = (
                    world.time / last if last > 0 else done / max(done + simulation.getMinExpectedNumber(), 1)
                )
                text = f"{world.time:,.0f} s, {driving:,} driving, {done:,} arrived"
                progress.update(task, total=1, completed=min(share, 0.999), description=text)

        yield [show]


def print_summary(summary: Mapping[str, Any], out: Path) -> None:
    """The main figures, with all that should make a reader wary of them."""
    rows = [("Trips arrived", f"{summary['arrived']:,} of {summary['loaded']:,}")]
    figures = [*FIGURES, *(WITH_HUMANS if summary["connected_trips"] < summary["loaded"] else ())]
    figures += WITH_RADIO if summary["messages_sent"] is not None else ()
    rows += [
        (label, "-" if summary[key] is None else format(summary[key], form)) for key, label, form in figures
    ]
    rows += [(label, f"{summary[key]:,.1f}") for key, label in IF_MEASURED if summary.get(key) is not None]
    rows += [(label, f"{summary[key]:,}") for key, label in ONLY_IF_ANY if summary[key]]
    if summary["left_to_sumo"]:
        rows.append(("Junctions left to SUMO", f"{len(summary['left_to_sumo']):,}"))
    rows.append(("Computing time (s)", f"{summary['timing']['wall_s']:,.1f}"))
    typer.echo(f"{summary['method']} on {summary['scenario']}")
    for label, value in rows:
        typer.echo(f"  {label:<40}{value:>18}")
    for vehicle in summary["stranded"][:NAMED]:
        typer.echo(f"Taken off: {vehicle['vehicle']}, because {vehicle['reason']}.")
    if len(summary["stranded"]) > NAMED:
        typer.echo(f"summary.json names all {len(summary['stranded']):,} vehicles that were taken off.")
    if not summary["complete"]:
        hint = (
            " Add --end -1 to let all arrive."
            if summary["stop_reason"] == "end" and summary["unfinished"]
            else ""
        )
        missing = summary["unfinished"] + summary["dropped"] + summary["removed"]
        trips, them = ("trip", "it") if missing == 1 else ("trips", "them")
        typer.echo(f"INCOMPLETE: {missing:,} {trips} did not arrive, and ATTR leaves {them} out.{hint}")
    typer.echo(f"Results are in {out}")


def print_plan_figures(figures: Mapping[str, Any]) -> None:
    """How closely the motion plans were followed."""
    if figures.get("steps"):
        typer.echo(
            f"Motion plans: {figures['followed_share']:.1%} of {figures['steps']:,} steps were followed; "
            f"mean error {figures['mean_accel_error']:.3f} m/s² and {figures['mean_place_error']:.2f} m."
        )
