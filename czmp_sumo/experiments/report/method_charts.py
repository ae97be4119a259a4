"""The paper's ATTR, ADTTC and UIU charts, with safety against travel time, and delay above them."""

import math
from collections.abc import Mapping, Sequence
from os.path import commonprefix
from typing import Any

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, NullFormatter

from czmp_sumo.experiments.report.estimates import CONFIDENCE, Case, cases, level
from czmp_sumo.experiments.report.measures import ADTTC, ATTR, DELAY, UIU, Measure
from czmp_sumo.experiments.table import Row
from czmp_sumo.inspection.drawing import Style, new_figure, wrapped

PANELS = {
    DELAY: "Delay of all trips that were due, s",
    ATTR: "Travel time (ATTR)",
    ADTTC: "Risk (ADTTC)",
    UIU: "Computing time (UIU)",
}
FACTORS = {
    "alpha": "α",
    "background": "Background traffic, vehicles an hour",
    "grid": "Road network",
    "look_ahead": "Look-ahead, m",
    "volume": "Traffic volume, vehicles",
}
LINEAR_RANGE = 30
"""An axis is logarithmic if its largest value is more than this many times its smallest."""

Styles = Mapping[str, Style]


def factor_name(key: str) -> str:
    """A column's name as a heading."""
    return FACTORS.get(key, key.replace("_", " ").capitalize())


def draw_methods(title: str, rows: Sequence[Row], factor: str | None, styles: Styles) -> Figure:
    """Methods against the values of one column, or as bars if nothing else varies."""
    found = cases(rows, [factor] if factor else [])
    styles = {case.method: styles[case.method] for case in found}
    has_delay = any(case.estimate(DELAY) for case in found)
    figure = new_figure(title, 10.0 if has_delay else 7.2, _note(found))
    *panels, trade_off = figure.subplot_mosaic("AA;BC;DE" if has_delay else "BC;DE").values()
    for axes, (measure, heading) in zip(panels, list(PANELS.items())[-len(panels) :], strict=True):
        axes.set_title(heading)
        if factor:
            _draw_sweep(axes, found, measure, factor, styles)
        else:
            _draw_bars(axes, found, measure, styles)
    _draw_trade_off(trade_off, found, styles)
    handles = [Line2D([], [], color=style.color, marker=style.marker) for style in styles.values()]
    figure.legend(handles, [_method_label(name, 22) for name in styles], loc="outside right center")
    return figure


def _method_label(name: str, width: int) -> str:
    """A long `file.py:Name` breaks at its colon."""
    return wrapped(name if len(name) <= width else name.replace(":", ": "), width)


def _note(found: Sequence[Case]) -> str:
    notes = ["Lower is better."]
    if any(len(case.rows) > 1 for case in found):
        notes.append(f"Means over seeds, with {CONFIDENCE:.0%} confidence intervals.")
    else:
        notes.append("One run each, so no confidence intervals.")
    if any(case.marked for case in found):
        notes.append(
            "Hollow: not every run is complete. Shown are the complete ones or, failing any, the others."
        )
    if missing := dict.fromkeys(case.method for case in found if case.estimate(ATTR) is None):
        notes.append(f"Figures are missing for {', '.join(missing)}.")
    return " ".join(notes)


def _draw_bars(axes: Axes, found: Sequence[Case], measure: Measure, styles: Styles) -> None:
    for place, case in enumerate(found):
        mean, margin = case.estimate(measure) or (0, None)
        color = styles[case.method].color
        fill = "white" if case.marked else color
        axes.barh(place, mean, 0.7, xerr=margin, color=fill, edgecolor=color, ecolor="#555555", capsize=2)
        text = case.text(measure) + (f"  ({case.status().partition(';')[0]})" if case.marked else "")
        end = (mean + (margin or 0), place)
        axes.annotate(text, end, (4, 0), textcoords="offset points", va="center", size=8.5)
    axes.set_yticks(range(len(found)), [_method_label(case.method, 18) for case in found])
    axes.set_ylim(len(found) - 0.4, -0.6)
    axes.set_xlim(0, max(axes.get_xlim()[1], 1e-3) * 1.3)
    axes.locator_params(axis="x", nbins=5)
    if measure is UIU and axes.get_xlim()[1] > 1:
        axes.axvline(1, color="red", linestyle=":")


def _draw_sweep(axes: Axes, found: Sequence[Case], measure: Measure, factor: str, styles: Styles) -> None:
    levels = list(dict.fromkeys(case.rows[0][factor] for case in found))
    numeric = all(isinstance(value, int | float) and not isinstance(value, bool) for value in levels)
    for index, (method, style) in enumerate(styles.items()):
        beside = 0.7 * ((index + 0.5) / len(styles) - 0.5)
        points = []
        for case in found:
            if case.method == method and (estimate := case.estimate(measure)):
                value = case.rows[0][factor]
                points.append((value if numeric else levels.index(value) + beside, estimate.mean))
                _draw_point(axes, points[-1], case, style, yerr=estimate.margin)
        if numeric and points:
            axes.plot(*zip(*sorted(points), strict=True), color=style.color, linewidth=1.2)
    _label_levels(axes, levels, numeric)
    axes.set_xlabel(factor_name(factor))
    axes.grid(axis="y")
    if measure is UIU:
        axes.axhline(1, color="red", linestyle=":")
    _scale(axes, found, measure)


def _label_levels(axes: Axes, levels: Sequence[Any], numeric: bool) -> None:
    if numeric:
        if len(levels) <= 8:
            axes.set_xticks(levels, map(level, levels))
        return
    names = [level(value) for value in levels]
    shared_folder = commonprefix(names).rfind("/") + 1  # noqa: RUF071  Most names are no paths.
    names = [name[shared_folder:] for name in names]
    stems = [name.rpartition("/")[2].removesuffix(".sumocfg") for name in names]
    if all(name.endswith(".sumocfg") for name in names) and len(set(stems)) == len(names):
        names = stems
    if len(names) > 4:
        short = [name if len(name) <= 26 else f"{name[:12]}…{name[-13:]}" for name in names]
        axes.set_xticks(range(len(names)), short, rotation=40, ha="right")
    else:
        axes.set_xticks(range(len(names)), [wrapped(name, 44 // len(names)) for name in names])
    axes.set_xlim(-0.5, len(levels) - 0.5)
    for border in range(1, len(levels)):
        axes.axvline(border - 0.5, color="#cccccc", linewidth=0.8)


def _draw_trade_off(axes: Axes, found: Sequence[Case], styles: Styles) -> None:
    for case in found:
        time, risk = case.estimate(ATTR), case.estimate(ADTTC)
        if time and risk:
            _draw_point(
                axes, (time.mean, risk.mean), case, styles[case.method], xerr=time.margin, yerr=risk.margin
            )
    axes.set(title="Safety against travel time", xlabel=ATTR.heading, ylabel=ADTTC.heading)
    axes.locator_params(axis="x", nbins=6)
    axes.grid()
    _scale(axes, found, ADTTC)


def _draw_point(axes: Axes, point: tuple[float, float], case: Case, style: Style, **margins: Any) -> None:
    fill = "white" if case.marked else style.color
    x, y = point
    axes.errorbar(x, y, **margins, **style._asdict(), mfc=fill, ms=6.5, elinewidth=1, capsize=2, zorder=3)


def _scale(axes: Axes, found: Sequence[Case], measure: Measure) -> None:
    """Choose the vertical scale. A zero has no logarithm, so with one the scale is linear near it."""
    means = [estimate.mean for case in found if (estimate := case.estimate(measure))]
    positive = [mean for mean in means if mean > 0] + ([1.0] if measure is UIU else [])
    if not positive or max(positive) <= LINEAR_RANGE * min(positive):
        best = 1.0 if measure is ATTR else 0.0
        low, top = min([best, *means]), max(axes.dataLim.y1, best + 0.01)
        axes.set_ylim(low - 0.03 * (top - low), top + 0.06 * (top - low))
    elif min(means) > 0:
        axes.set_yscale("log")
        axes.set_ylim(min(positive) / 2, 2 * max(axes.dataLim.y1, *positive))
        _plain_numbers(axes.yaxis)
    else:
        linear = 10.0 ** math.floor(math.log10(min(positive)))
        axes.set_yscale("symlog", linthresh=linear, linscale=0.5)
        axes.set_ylim(-0.3 * linear, 2 * max(axes.dataLim.y1, *positive))
        _plain_numbers(axes.yaxis)


def _plain_numbers(axis: Axis) -> None:
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.9f}".rstrip("0").rstrip(".")))
    axis.set_minor_formatter(NullFormatter())
