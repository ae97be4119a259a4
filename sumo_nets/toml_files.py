"""Read batch and parameter files, and find those that were meant to be read but are misnamed."""

import logging
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from sumo_nets.errors import WARNING, InputError
from sumo_nets.scenario import PARAMETER_SUFFIX

DEEPEST = 20
"""Levels of lists and tables. No key takes more than six, and far more would overrun Python's stack."""

LARGEST_WHOLE = 2**63
"""TOML's own limit."""

BACKUPS = ("~", ".bak", ".orig", ".swp")


def read_toml(path: Path) -> dict[str, Any]:
    """A TOML file as editors save it: UTF-8 with or without a byte-order mark, or UTF-16 with one."""
    try:
        data = path.read_bytes()
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        content = tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
        _check_size(content, DEEPEST)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise InputError(f"{path} is not UTF-8 text. Save it again as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML: {error}.") from None
    except RecursionError:
        raise InputError(f"{path} nests lists or tables over {DEEPEST} deep. Check its brackets.") from None
    except (ValueError, OverflowError):
        raise InputError(f"{path} has a number that is too long for TOML. Shorten it.") from None
    return content


def _check_size(value: Any, levels: int) -> None:
    if levels < 0:
        raise RecursionError
    if isinstance(value, int) and abs(value) > LARGEST_WHOLE:
        raise OverflowError
    for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        _check_size(item, levels - 1)


def name_unread_parameter_files(config: Path) -> None:
    """Warn of files beside a config that look like its parameter file, but are not named as one."""
    sidecar = config.with_suffix(PARAMETER_SUFFIX)
    try:
        files = sorted(config.parent.iterdir())
    except OSError:
        return
    owners = {file.stem for file in files if not file.name.endswith(PARAMETER_SUFFIX)}
    for file in files:
        name = file.name.casefold()
        stem, found, _ = name.partition("czmp")
        misspelt = stem.rstrip("._- ") in (config.stem.casefold(), config.name.casefold(), "")
        orphan = name.endswith(PARAMETER_SUFFIX) and file.name[: -len(PARAMETER_SUFFIX)] not in owners
        meant = (found and misspelt and "toml" in name) or (orphan and not sidecar.exists())
        if (
            meant
            and not name.endswith(BACKUPS)
            and file.is_file()
            and not (sidecar.exists() and sidecar.samefile(file))
        ):
            _warn_once(f"{file} is not read. The parameters of {config.name} must stand in {sidecar.name}.")


@cache
def _warn_once(text: str) -> None:
    logging.getLogger(__name__).warning("%s%s", WARNING, text)
