"""Gather a run's input files into a parcel for a worker."""

import os
import re
from collections.abc import Sequence
from html import unescape
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

from czmp_sumo.experiments.batch.definition.checks import located, relative
from czmp_sumo.experiments.batch.definition.plan import Run
from czmp_sumo.experiments.batch.definition.sumo_options import WRITTEN
from czmp_sumo.experiments.batch.workers.parcels import Parcel
from czmp_sumo.simulation.sumo.config import input_files, read_options
from data_prep.common.streams import files_under, reading
from sumo_nets.compression import decompressed

INCLUDE = re.compile(rb"""<include\s+href\s*=\s*(["'])(.*?)\1""")


def scenario_inputs(config: Path) -> list[Path]:
    """A config, the files that it names, and those that they include."""
    # SUMO insists on every file that is named, even on the settings of a GUI that it does not open.
    values = [value for option, value in read_options(config).items() if not option.endswith(WRITTEN)]
    named = [config.parent / unquote(name.strip()) for value in values for name in value.split(",")]
    files = list(dict.fromkeys([*input_files(config), *map(located, filter(os.path.isfile, named))]))
    for file in files:
        with reading(file), file.open("rb") as stream:
            names = INCLUDE.findall(decompressed(stream).read())
        included = dict.fromkeys(located(file.parent / unescape(os.fsdecode(name))) for _, name in names)
        files += [path for path in included if path.is_file() and path not in files]
    return files


def run_inputs(run: Run, scenario_files: Sequence[Path]) -> list[Path]:
    """Every file that a run's figures depend on."""
    named = [*scenario_files, *run.sumo_options.files, *run.files, *run.method.files]
    return [located(file) for path in named for file in files_under(path)]


def pack(run: Run, config: Path, inputs: Sequence[Path], travels: bool) -> Parcel:
    """A method's source is used from the copy only if the parcel `travels`: at home it finds its data."""
    files = {}
    for file in inputs:
        with reading(file):
            files[_inside(file)] = _portable(config, inputs) if file == config else file.read_bytes()
    place = _inside if travels else Path.as_posix
    sumo_options = ["--", *run.sumo_options.words] if run.sumo_options.words else []
    homes = {run.scenario.base, *(file.parent for file in inputs)}
    return Parcel(
        files=files,
        folders=[_inside(folder) for home in homes for folder in _subfolders(home)],
        cwd=_inside(run.scenario.base),
        config=_inside(config),
        method=run.method.name,
        script=place(run.method.script) if run.method.script else None,
        imports=[place(run.method.folder)] if run.method.folder else [],
        options=[*run.options(), *sumo_options],
        timeout=run.timeout,
    )


def _inside(path: Path) -> str:
    return Path(*path.parts[1:]).as_posix()


def _subfolders(home: Path) -> list[Path]:
    """SUMO makes no folder for an output, so the copy needs those that the scenario may write into."""
    return [home / name for name in next(os.walk(home), ("", [], []))[1] if not name.startswith(".")]


def _portable(config: Path, inputs: Sequence[Path]) -> bytes:
    """The config, naming each of its inputs by the relative path that it has in the copy."""
    places = {os.path.realpath(file): relative(file, config.parent) for file in inputs}
    root = ElementTree.parse(config).getroot()
    for element in root.iter():
        for key in {"value", "v"}.intersection(element.keys()):
            items = element.attrib[key].split(",")
            found = [
                places.get(os.path.realpath(config.parent / unquote(item.strip())), item) for item in items
            ]
            element.set(key, ",".join(found))
    return bytes(ElementTree.tostring(root, encoding="utf-8"))
