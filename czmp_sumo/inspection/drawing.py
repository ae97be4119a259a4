"""What all charts share: their look, and how they are saved."""

import io
import textwrap
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import cycle
from typing import Any, NamedTuple

import matplotlib
from matplotlib.figure import Figure
from PIL import Image

WIDTH = 10.0
DPI = 120
LOOK: dict[Any, Any] = {
    "text.parse_math": False,
    "text.usetex": False,
    "font.size": 9.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#e6e6e6",
    "legend.frameon": False,
    "pdf.fonttype": 42,
}


class Style(NamedTuple):
    """Markers differ too, so that a chart can be read without colour."""

    color: str
    marker: str


BUILT_IN_STYLES = {
    "czmp": Style("#d62728", "o"),
    "czmp-u": Style("#ff8c1a", "s"),
    "fpg-1": Style("#1f5fa8", "^"),
    "fpg-2": Style("#56b4e9", "v"),
    "fpg-l": Style("#0e9aa7", "<"),
    "icr": Style("#8c564b", "D"),
    "spg": Style("#9467bd", "P"),
    "atsc": Style("#222222", "X"),
    "max-pressure": Style("#b8a000", "8"),
    "slots": Style("#2ca02c", "h"),
    "sumo": Style("#8a8a8a", "p"),
}
OTHER_STYLES = (Style("#e377c2", ">"), Style("#a6a600", "d"), Style("#3d1a78", "*"), Style("#005a32", "H"))


class Picture(NamedTuple):
    """A finished chart."""

    png: bytes
    pdf: bytes


def method_styles(methods: Iterable[str]) -> dict[str, Style]:
    """A built-in method looks the same in every report."""
    others = cycle(OTHER_STYLES)
    return {name: BUILT_IN_STYLES.get(name) or next(others) for name in dict.fromkeys(methods)}


@contextmanager
def house_style() -> Iterator[None]:
    """Charts are drawn and saved inside this. A name with dollar signs is then text, not a formula."""
    with matplotlib.rc_context(LOOK), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


def new_figure(title: str, height: float, note: str = "") -> Figure:
    """A figure carries its own title and warnings, since it is also used without the page."""
    figure = Figure(figsize=(WIDTH, height), layout="constrained")
    figure.suptitle(wrapped(title, 95), fontsize=12, fontweight="bold", x=0.01, ha="left")
    if note:
        figure.supxlabel(wrapped(note, 150), fontsize=8.5, color="#444444", x=0.01, ha="left")
    return figure


def wrapped(text: str, width: int) -> str:
    """On at most three lines. A name with a hyphen stays whole if it fits on one."""
    too_long = any(len(word) > width for word in text.split())
    return textwrap.fill(text, width, max_lines=3, placeholder="…", break_on_hyphens=too_long)


def render(figure: Figure) -> Picture:
    """Small files without a date, so that equal results give equal bytes."""
    full, png, pdf = io.BytesIO(), io.BytesIO(), io.BytesIO()
    figure.savefig(full, format="png", dpi=DPI, pil_kwargs={"compress_level": 0})
    Image.open(full).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE).save(png, "png", optimize=True)
    figure.set_layout_engine("none")
    figure.savefig(pdf, format="pdf", dpi=2 * DPI, metadata={"CreationDate": None})
    return Picture(png.getvalue(), pdf.getvalue())
