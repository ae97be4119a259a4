"""Print to a console or pipe whose encoding lacks some characters, as Windows-1252 does."""

import codecs
import io
import sys

SPELLED_OUT = {
    "α": "alpha",
    "²": "2",
    "₂": "2",
    "±": "+/-",
    "×": "x",
    "…": "...",
    "→": "->",
    "≤": "<=",
    "≥": ">=",
}
HANDLER = "czmp-spell-out"


def spell_out_the_unprintable() -> None:
    """From now on, standard output and error write such a character in letters, or else as its escape."""
    codecs.register_error(HANDLER, _spelled_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not codecs.lookup(stream.encoding).name.startswith("utf"):
            stream.reconfigure(errors=HANDLER)


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    return "".join(SPELLED_OUT.get(sign) or ascii(sign)[1:-1] for sign in lacking), error.end
