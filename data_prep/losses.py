"""Warn when most of what should have become taxis was dropped, and name the main cause."""

from collections import Counter

from data_prep.common.tally import Account, Tally
from data_prep.demand.trips import NO_GATE, NO_ROUTE, NO_STREET, THINNED
from data_prep.taxis.doubts import COPIES
from data_prep.taxis.gps import REPEATED, STANDING
from data_prep.taxis.records import NO_TIME, OTHER_HOURS
from data_prep.taxis.visits import OTHER_TIMES, TOO_SHORT
from data_prep.taxis.zones import UNKNOWN_ZONE

NOT_WANTED = {OTHER_HOURS, NO_TIME, OTHER_TIMES, COPIES, REPEATED, STANDING}
"""What is dropped for these reasons is not known to be traffic of the period."""

ADVICE = {
    NO_GATE: "The map lacks the roads that leave the area. Give one with a margin around it.",
    NO_STREET: "The map may not cover the area, or the positions may be on another datum (--datum).",
    NO_ROUTE: "The map's roads are not connected there.",
    TOO_SHORT: "The area may be too small, or the positions too coarse.",
    UNKNOWN_ZONE: "Check that --zones and --zone-field fit the trips.",
}
USUAL_ADVICE = "Check the columns that were taken."


def loss_warnings(account: Account) -> list[str]:
    """A sentence for each stage that lost more than it kept."""
    stages = {"rows around the period": account.rows, "trips in the area": account.visits}
    return [warning for what, tally in stages.items() if (warning := _warning(what, tally))]


def _warning(what: str, tally: Tally) -> str | None:
    lost = Counter({why: count for why, count in tally.dropped.items() if why not in {*NOT_WANTED, THINNED}})
    kept = tally.kept + tally.dropped[THINNED]
    if lost.total() <= kept:
        return None
    [(cause, count)] = lost.most_common(1)
    return (
        f"{lost.total():,} of {lost.total() + kept:,} {what} were dropped, so the scenario has far too few "
        f"taxis. The main cause: {count:,} {cause}. {ADVICE.get(cause, USUAL_ADVICE)}"
    )
