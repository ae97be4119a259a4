"""Have SUMO write its errors into a folder of the run's own, whatever it does to the names of its outputs."""

from collections.abc import Mapping
from pathlib import Path, PurePath


def log_option(options: Mapping[str, str], folder: Path) -> dict[str, str]:
    """The option that sends the errors into `folder`; none if the scenario has its own, or it cannot be done.

    SUMO puts `output-prefix` before the file's name. That may lead into other folders, and name the time.
    """
    prefix = PurePath(f"{options.get('output-prefix', '')}log").parent
    if "error-log" in options or "TIME" in str(prefix) or prefix.drive:
        return {}
    start = folder.joinpath(*["below"] * prefix.parts.count(".."))
    start.mkdir(parents=True, exist_ok=True)
    (start / prefix.relative_to(prefix.anchor)).mkdir(parents=True, exist_ok=True)
    return {"error-log": str(start / "sumo.log")}


def logged(folder: Path) -> bytes:
    """What SUMO has written there."""
    return b"".join(path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file())
