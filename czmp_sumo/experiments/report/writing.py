"""Write a folder's report."""

import base64
from dataclasses import replace
from importlib.resources import files
from itertools import chain, count
from os import PathLike
from pathlib import Path

import jinja2

from czmp_sumo.experiments.names import slug
from czmp_sumo.experiments.replays import cases_of
from czmp_sumo.experiments.report.batch_page import batch_page
from czmp_sumo.experiments.report.content import Links, Page, Section
from czmp_sumo.experiments.report.run_page import run_page
from czmp_sumo.experiments.table import MANIFEST, read_saved
from czmp_sumo.inspection.drawing import house_style
from czmp_sumo.results.result import REPLAY, SUMMARY, load_result
from sumo_nets.errors import InputError
from sumo_nets.files import atomic_path, claim_folder, write_text

__all__ = ["write_report"]

REPORT = "report.html"
FIGURES = "figures"


def write_report(folder: str | PathLike[str]) -> Path:
    """Write `report.html` and `figures/` into the --out folder of a run, comparison or batch."""
    folder = Path(folder)
    with house_style():
        page = _page(folder)
    claim_folder(folder / FIGURES, REPORT, overwrite=True)
    taken: set[str] = set()
    sections = [_with_files(section, folder / FIGURES, taken) for section in page.sections]
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters["base64"] = lambda content: base64.b64encode(content).decode()
    template = environment.from_string(files(__package__).joinpath("page.html").read_text(encoding="utf-8"))
    write_text(folder / REPORT, template.render(page=page._replace(sections=sections), figures=FIGURES))
    return folder / REPORT


def _page(folder: Path) -> Page:
    if (folder / SUMMARY).is_file():
        return _with_replays(run_page(load_result(folder)), folder, [Links("This run", {REPLAY: REPLAY})])
    if (folder / MANIFEST).is_file():
        table = read_saved(folder)
        lines = [Links(case.title, {"side by side": case.page, **case.runs}) for case in cases_of(table)]
        return _with_replays(batch_page(table), folder, lines)
    problem = f"holds neither {SUMMARY} nor {MANIFEST}" if folder.is_dir() else "is not a folder"
    raise InputError(f"{folder} {problem}. Name the --out folder of run, compare or batch.")


def _with_replays(page: Page, folder: Path, lines: list[Links]) -> Page:
    """Link to those of these replays that are there. A long list stands last."""
    found = [
        Links(title, present)
        for title, targets in lines
        if (present := {text: path for text, path in targets.items() if (folder / path).is_file()})
    ]
    if not found:
        return page
    section = Section("Replay", links=found)
    return page._replace(sections=[section, *page.sections] if len(found) == 1 else [*page.sections, section])


def _with_files(section: Section, folder: Path, taken: set[str]) -> Section:
    """Save a section's chart under a name that no other has."""
    if section.chart is None:
        return section
    stem = slug(section.chart.name)
    name = next(name for name in chain([stem], (f"{stem}-{n}" for n in count(2))) if name not in taken)
    taken.add(name)
    for suffix, content in section.chart.picture._asdict().items():
        with atomic_path(folder / f"{name}.{suffix}") as scratch:
            scratch.write_bytes(content)
    return replace(section, chart=section.chart._replace(name=name))
