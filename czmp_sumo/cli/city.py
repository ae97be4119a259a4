"""The `city` command."""

from pathlib import Path
from typing import Annotated

import typer

from czmp_sumo.cli.options import Overwrite
from sumo_nets.errors import WARNING, InputError

MAP, RECORDS = "The map", "The taxi records"


def command(
    area: Annotated[
        str,
        typer.Argument(
            metavar="AREA",
            help="midtown, manhattan-bridge, beijing-station, chaoyang, or west,south,east,north in degrees. "
            "Put a box that begins with a minus in brackets: [-74.0,40.7,-73.98,40.72].",
        ),
    ],
    trips: Annotated[
        list[Path],
        typer.Option(
            metavar="PATH...",
            help="Tables of trips or GPS logs (CSV, Parquet), as files, folders or archives.",
        ),
    ],
    hour: Annotated[
        str,
        typer.Option(
            metavar="DATE",
            help="Start on the records' clock, such as 2015-01-10T00:00. "
            "For Unix times add its offset, as -05:00.",
        ),
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Folder for scenario.sumocfg and its files.")],
    more_trips: Annotated[list[Path] | None, typer.Argument(hidden=True, metavar="[MORE TRIPS]")] = None,
    osm: Annotated[
        Path | None,
        typer.Option(
            help="OSM XML (plain, gz, bz2), PBF or Overpass JSON. Default: download.", rich_help_panel=MAP
        ),
    ] = None,
    background: Annotated[float, typer.Option(help="Uniform background traffic, vehicles an hour.")] = 0,
    zones: Annotated[
        Path | None,
        typer.Option(
            help="Polygons for trips with zones, such as TLC's taxi_zones.zip.", rich_help_panel=RECORDS
        ),
    ] = None,
    zone_field: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="The field of --zones that the trips refer to. Default: LocationID or the like.",
            rich_help_panel=RECORDS,
        ),
    ] = None,
    datum: Annotated[
        str | None,
        typer.Option(
            metavar="wgs-84|gcj-02",
            help="Of the positions. Most Chinese sets use gcj-02. Default: wgs-84.",
            rich_help_panel=RECORDS,
        ),
    ] = None,
    max_taxis: Annotated[
        int | None, typer.Option(help="Keep a random sample of this many taxis.", rich_help_panel=RECORDS)
    ] = None,
    duration: Annotated[
        float, typer.Option(metavar="SECONDS", help="Seconds during which vehicles set out.")
    ] = 3600,
    seed: Annotated[int, typer.Option(help="Seed of the sample, the background and the routes.")] = 1,
    columns: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ROLE=COLUMN,...",
            help="Columns by header or by number from 1, such as pickup_time=Start,pickup_lon=7.",
            rich_help_panel=RECORDS,
        ),
    ] = None,
    date_order: Annotated[
        str | None,
        typer.Option(
            metavar="dmy|mdy",
            help="How to read 10/03/2015 if the file does not show.",
            rich_help_panel=RECORDS,
        ),
    ] = None,
    road_types: Annotated[
        Path | None,
        typer.Option(
            help="A netconvert type file that changes the default lanes and limits.", rich_help_panel=MAP
        ),
    ] = None,
    driving_side: Annotated[
        str | None,
        typer.Option(metavar="left|right", help="Default: that of the area's country.", rich_help_panel=MAP),
    ] = None,
    overpass: Annotated[
        str | None,
        typer.Option(
            metavar="URL",
            help="Overpass server to download from. Default: overpass-api.de.",
            rich_help_panel=MAP,
        ),
    ] = None,
    overwrite: Overwrite = False,
) -> None:
    """Build a scenario from OpenStreetMap and taxi records.

    Examples:
        city midtown --trips yellow.csv --hour 2015-01-10T00:00 --out midtown
    """
    from data_prep.city import build_city

    def tell(line: str) -> None:
        loud = line.startswith(WARNING)
        typer.secho(line, err=loud, fg="red" if loud else None, bold=loud or None)

    config = build_city(
        area,
        out,
        trips=[*trips, *(more_trips or [])],
        hour=hour,
        osm=osm,
        background=background,
        zones=zones,
        seed=seed,
        duration=duration,
        max_taxis=max_taxis,
        columns=_parse_columns(columns or []),
        date_order=date_order,
        road_types=road_types,
        overpass=overpass,
        zone_field=zone_field,
        datum=datum,
        driving_side=driving_side,
        overwrite=overwrite,
        tell=tell,
    )
    typer.echo(f"Wrote {config}")


def _parse_columns(options: list[str]) -> dict[str, str]:
    columns = {}
    for pair in filter(str.strip, ",".join(options).split(",")):
        role, _, header = (part.strip() for part in pair.partition("="))
        if not header:
            raise InputError(
                f"--columns takes ROLE=HEADER or ROLE=NUMBER pairs, such as pickup_time=Start, not {pair!r}."
            )
        columns[role] = header
    return columns
