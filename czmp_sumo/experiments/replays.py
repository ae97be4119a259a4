"""Put the replays of a batch's methods side by side, a page for each case."""

from contextlib import suppress
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from czmp_sumo.experiments.fingerprints import digest
from czmp_sumo.experiments.names import shown, slug
from czmp_sumo.experiments.table import RUNS, Row, Table
from czmp_sumo.inspection.replay.document import as_page, read_page
from czmp_sumo.inspection.replay.reel import MOST_BYTES
from czmp_sumo.results.result import REPLAY
from sumo_nets.errors import InputError
from sumo_nets.files import write_text

CASES = "replays"


class Case(NamedTuple):
    """Runs that differ only in their method. The paths start at the batch's folder."""

    title: str
    page: str
    runs: dict[str, str]
    """The replay of each method's own run."""


def cases_of(table: Table) -> list[Case]:
    """All cases, recorded or not. If there is only one, its page is `replay.html`."""
    groups: dict[tuple[object, ...], list[Row]] = {}
    for row in table.rows:
        settings = takewhile(lambda column: column != "status", row)
        groups.setdefault(tuple(row[key] for key in settings if key != "method"), []).append(row)
    cases = []
    for rows in groups.values():
        varied = [key for key in (*table.experiments[rows[0]["experiment"]], "seed") if key != "scenario"]
        given = [f"{key} {shown(rows[0][key])}" for key in varied if rows[0][key] is not None]
        title, runs = ", ".join([rows[0]["scenario"], *given]), [row["run"] for row in rows]
        page = REPLAY if len(groups) == 1 else f"{CASES}/{slug(title)}-{digest(runs)}.html"
        cases.append(Case(title, page, {row["method"]: f"{RUNS}/{row['run']}/{REPLAY}" for row in rows}))
    return cases


def write_side_by_side(folder: Path, table: Table) -> list[Path]:
    """Write the pages that the runs' replays allow, and remove those that an earlier batch left."""
    written = []
    for case in cases_of(table):
        replays, missing = [], []
        for method, source in case.runs.items():
            try:
                replays.append(read_page(folder / source)[0].within(MOST_BYTES // len(case.runs)))
            except InputError:
                missing.append(method)
        if len(replays) > 1 or (replays and case.page == REPLAY):
            written.append(folder / case.page)
            written[-1].parent.mkdir(exist_ok=True)
            write_text(written[-1], as_page(replays, missing))
    for page in {*folder.glob(REPLAY), *folder.glob(f"{CASES}/*.html")} - set(written):
        with suppress(InputError):
            read_page(page)  # a user's own file of such a name stays
            page.unlink()
    return written
