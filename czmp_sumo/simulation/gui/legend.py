"""What the colours mean, and the picture that says so in a corner of the window."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from czmp_sumo.parameters import Parameters

Color = tuple[int, int, int, int]

BACKGROUND = "#14181f"
RAMP: tuple[Color, ...] = (
    (70, 160, 255, 255),
    (130, 235, 210, 255),
    (255, 235, 80, 255),
    (255, 150, 30, 255),
    (255, 55, 55, 255),
)
"""From harmless to worst."""
HUMAN: Color = (235, 235, 235, 255)
OUT_OF_CONTACT: Color = (175, 120, 70, 255)
HELD: Color = (60, 220, 90, 130)
ZONE: Color = (190, 130, 255, 90)
RISKY_ZONE: Color = (255, 70, 220, 200)
PREDECESSOR: Color = (255, 255, 255, 255)
TEXT_SIZE = 9.5
ROWS = 10
"""The legend has room for so many rows of text of so many points."""
SIDE = 256
"""Of the legend, in pixels. sumo-gui scales a picture to a power of two."""


class Scale(NamedTuple):
    """`bounds` part the colours of `RAMP`, and `labels` name them."""

    title: str
    bounds: list[float]
    labels: list[str]


def color_scale(color_by: str, parameters: Parameters) -> Scale:
    """The scale for "delay" or "ttc"."""
    if color_by == "delay":
        labels = ["none", "under 4 s", "4 to 8 s", "8 to 16 s", "16 s or more"]
        return Scale("Planned delay", [1e-6, 4, 8, 16], labels)
    low, high = parameters.ttc_min, parameters.ttc_threshold
    bounds = [high, low + (high - low) / 2, low + (high - low) / 4, low]
    between = [f"{bounds[number + 1]:.3g} to {bounds[number]:.3g} s" for number in range(3)]
    return Scale("Time to collision", bounds, [f"{high:g} s or more", *between, f"under {low:g} s"])


def draw_legend(scale: Scale, threshold: float, others: Sequence[tuple[str, Color]], path: Path) -> None:
    """Save the legend. `threshold` is the TTC threshold, in s, and `others` are more colours to name."""
    figure = Figure(figsize=(SIDE / 100, SIDE / 100), dpi=100, facecolor="#262c37")
    vehicles = [(label, color, 7) for label, color in zip(scale.labels, RAMP, strict=True)]
    vehicles += [(label, color, 7) for label, color in others]
    size = TEXT_SIZE * ROWS / (ROWS + len(others))
    tracked = [
        ("conflict zone", ZONE, 7),
        (f"zone, under {threshold:g} s apart", RISKY_ZONE, 7),
        ("line to a predecessor", PREDECESSOR, 1.5),
    ]
    for title, keys, top in (
        (scale.title, vehicles, 1),
        ("Right-click a car: Start Tracking", tracked, 0.42 * size / TEXT_SIZE),
    ):
        lines = [
            Line2D([], [], color=f"#{bytes(color).hex()}", lw=width, label=label, solid_capstyle="butt")
            for label, color, width in keys
        ]
        legend = figure.legend(
            handles=lines,
            title=title,
            fontsize=size + 0.5,
            loc="upper left",
            bbox_to_anchor=(0, top),
            alignment="left",
        )
        legend.set_frame_on(False)
        for text in (legend.get_title(), *legend.get_texts()):
            text.set(color="white", fontsize=size)
    figure.savefig(path, dpi=100)
