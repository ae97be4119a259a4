"""`video`: a GIF or an MP4 of a replay."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from czmp_sumo.parameter_kinds import Area, Number, Span

PART = "What it shows"
PACES = Number(0.05, 10_000)


class Coloring(StrEnum):
    SPEED = "speed"
    DELAY = "delay"
    RISK = "risk"
    KIND = "kind"


def command(
    replay: Annotated[Path, typer.Argument(metavar="REPLAY", help="A replay.html, or its folder.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The video, ending in .gif or .mp4.")],
    time: Annotated[
        str, typer.Option(metavar="FROM:TO", help="A span of SUMO's clock, in s.", rich_help_panel=PART)
    ] = "",
    area: Annotated[
        str,
        typer.Option(
            metavar="W,S,E,N",
            help="A part of the map, in m. The page shows it as View.",
            rich_help_panel=PART,
        ),
    ] = "",
    methods: Annotated[
        str, typer.Option(metavar="A,B", help="Some of a comparison's methods.", rich_help_panel=PART)
    ] = "",
    color_by: Annotated[
        Coloring, typer.Option(help="What colours the vehicles.", rich_help_panel=PART)
    ] = Coloring.SPEED,
    speed: Annotated[
        float | None,
        typer.Option(metavar="FACTOR", help="Times real time. Default: 2, or more to end within 30 s."),
    ] = None,
    width: Annotated[
        int, typer.Option(metavar="PIXELS", min=320, max=3840, help="Width of the video.")
    ] = 960,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace the file --out.")] = False,
) -> None:
    """Make a GIF or an MP4 of a replay. It needs no display and no browser.

    Examples:
        video comparison --out signals-and-slots.gif --time 300:360
    """
    from czmp_sumo.inspection.replay.video import Cut, write_video

    cut = Cut(
        span=Span().check("--time", time),
        area=Area().check("--area", area),
        methods=[name.strip() for name in methods.split(",") if name.strip()],
        pace=None if speed is None else PACES.check("--speed", speed),
        color_by=color_by,
        width=width,
    )
    seconds = write_video(replay, out, cut, overwrite)
    typer.echo(f"Wrote {out}: {seconds:,.1f} s, {out.stat().st_size / 1e6:,.2f} MB")
