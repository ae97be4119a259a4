"""Users' names and values as labels and as file names."""

import re
from typing import Any

LONGEST_SLUG = 60


def slug(text: str) -> str:
    """A short name that every file system and shell takes as it is. Different texts may share one."""
    words = re.findall(r"[a-z0-9]+", text.lower().replace("α", "alpha"))
    return "-".join(words)[:LONGEST_SLUG].strip("-") or "unnamed"


def shown(value: Any) -> str:
    """A setting's value as a user would type it."""
    if isinstance(value, list | tuple):
        return ",".join(map(shown, value))
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def counted(number: int, noun: str) -> str:
    """`1 run` or `2 runs`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
