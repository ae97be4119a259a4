"""How the figures of a run are headed and rounded, in a page and on the terminal."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple


def significant(value: float) -> str:
    """Three significant digits, or all those before the point."""
    decimals = max(0, 2 - math.floor(math.log10(abs(value)))) if value else 0
    return f"{value:,.{min(decimals, 6)}f}"


def _count(value: float) -> str:
    return f"{value:,.{1 if value % 1 else 0}f}"


class Measure(NamedTuple):
    """`key` is the column of the table. A figure that `covers_unfinished` trips needs no complete run."""

    key: str
    heading: str
    about: str
    format: Callable[[float], str] = significant
    covers_unfinished: bool = False
    worth_showing: Callable[[float | None], bool] = lambda _: True
    needs: str = ""
    """It is shown only if some run has a figure in this column."""


ATTR = Measure(
    "attr", "ATTR", "Mean ratio of travel time to the fastest possible. 1 is best.", "{:.2f}".format
)
ADTTC = Measure("adttc", "ADTTC", "Risk per vehicle, from times to collision under the threshold. 0 is best.")
UIU = Measure(
    "uiu_mean", "UIU", "The method's computing time over the update interval. Under 1 is real time."
)
DELAY = Measure(
    "mean_delay_s",
    "Delay, s",
    "Mean time loss and wait to enter of all trips that were due, finished or not.",
    "{:,.1f}".format,
    covers_unfinished=True,
)
HUMANS, RADIO = "human_delay_s", "messages_sent"
"""A run has a figure in these columns if it had human drivers, and if its radio was not perfect."""
CONNECTED_DELAY = DELAY._replace(
    key="connected_delay_s",
    heading="Connected, s",
    about="Mean delay of the connected vehicles.",
    needs=HUMANS,
)
HUMAN_DELAY = DELAY._replace(
    key=HUMANS, heading="Human, s", about="Mean delay of the human drivers.", needs=HUMANS
)
CONNECTED_ADTTC = Measure("connected_adttc", "Connected ADTTC", "Risk per connected vehicle.", needs=HUMANS)
HUMAN_ADTTC = Measure("human_adttc", "Human ADTTC", "Risk per human driver.", needs=HUMANS)
OUT_OF_CONTACT = Measure(
    "out_of_contact_s",
    "No contact, s",
    "Time for which connected vehicles were out of contact and human-driven, summed over them.",
    "{:,.0f}".format,
    covers_unfinished=True,
    needs=RADIO,
)
BRIEF = (
    DELAY,
    CONNECTED_DELAY,
    HUMAN_DELAY,
    OUT_OF_CONTACT,
    Measure(
        "mean_walker_delay_s",
        "Walkers, s",
        "Mean delay of the walks that ended.",
        "{:,.1f}".format,
        worth_showing=lambda value: value is not None,
    ),
    Measure(
        "max_walker_delay_s",
        "Worst walker, s",
        "Longest delay of a walk. One that has not ended counts with the time that it is overdue.",
        "{:,.1f}".format,
        worth_showing=lambda value: value is not None,
    ),
    ATTR,
    ADTTC,
    UIU,
    Measure("stops_per_trip", "Stops", "Times that a vehicle came to a halt in its trip.", "{:.2f}".format),
    Measure(
        "co2_g_per_km",
        "CO2, g/km",
        "Tailpipe CO2 over the distance driven, by SUMO's emission models.",
        worth_showing=lambda value: value is not None,
    ),
    Measure("collisions", "Collisions", "Collisions in a run.", _count),
    Measure(
        "connected_collisions",
        "Connected collisions",
        "Collisions with a connected vehicle in them, those with persons included.",
        _count,
        needs=HUMANS,
    ),
    Measure("teleports", "Teleports", "Times that SUMO moved a stuck vehicle on.", _count),
)
ALL = (
    *BRIEF,
    CONNECTED_ADTTC,
    HUMAN_ADTTC,
    Measure(RADIO, "Messages", "Reports and plans that were sent.", "{:,.0f}".format, needs=RADIO),
    Measure("messages_lost", "Lost", "Messages that never came, or too late.", "{:,.0f}".format, needs=RADIO),
    Measure("unfinished", "Unfinished", "Trips that had not ended when the run stopped.", _count),
    Measure("hard_brakes", "Hard brakes", "Brakings harder than 4.5 m/s².", _count),
    Measure(
        "within_alpha_share", "Within α", "Trips that took at most α times the fastest.", "{:.0%}".format
    ),
    Measure(
        "below_ttc_min_share", "Under min. TTC", "Trips that had a TTC below the minimum.", "{:.1%}".format
    ),
    Measure("fuel_g_per_km", "Fuel, g/km", "Fuel over the distance that all drove.", worth_showing=bool),
    Measure("fuel_ml_per_km", "Fuel, ml/km", "Fuel over the distance that all drove.", worth_showing=bool),
    Measure(
        "electricity_wh_per_km",
        "Electricity, Wh/km",
        "Electricity, less what braking wins back, over the distance that all drove.",
        worth_showing=bool,
    ),
    Measure("headway_p5_s", "Headway, s", "5th percentile of the time headway."),
    Measure("pet_p5_s", "PET, s", "5th percentile of the post-encroachment time."),
)


def shown_of(measures: Sequence[Measure], runs: Sequence[Mapping[str, Any]]) -> list[Measure]:
    """Those that are worth showing of some run. Emissions, for one, are measured only on request."""
    return [
        measure
        for measure in measures
        if any(measure.worth_showing(run.get(measure.key)) for run in runs)
        and (not measure.needs or any(run.get(measure.needs) is not None for run in runs))
    ]
