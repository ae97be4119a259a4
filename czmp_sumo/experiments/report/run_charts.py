"""Charts of one run: where the risk is, a time-space diagram, and the spread of travel times."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap, Normalize, PowerNorm
from matplotlib.figure import Figure
from numpy.typing import NDArray

from czmp_sumo.inspection.drawing import new_figure, wrapped
from czmp_sumo.results.result import Result

RISK_COLORS = ListedColormap(colormaps["inferno_r"](np.linspace(0.1, 0.95, 64)))
SPEED_COLORS = ListedColormap(colormaps["viridis"](np.linspace(0, 0.9, 64)))
MOST_JUNCTION_LABELS = 25


def draw_risk_map(title: str, result: Result, note: str) -> Figure | None:
    """DTTC where it arose, above the roads."""
    roads, risk = (
        _numbers(result, "roads", "x0", "y0", "x1", "y1"),
        _numbers(result, "risk", "x", "y", "dttc"),
    )
    if not len(roads):
        return None
    width, height = np.ptp(roads.reshape(-1, 2), axis=0)
    figure = new_figure(title, float(np.clip(1.5 + 8 * height / max(width, 1), 3.5, 8.5)), note)
    axes = figure.subplots()
    axes.add_collection(LineCollection(list(roads.reshape(-1, 2, 2)), colors="#c4c4c4", linewidths=0.8))
    if len(risk):
        x, y, dttc = risk[np.argsort(risk[:, 2])].T
        norm = PowerNorm(0.5, 0, dttc.max())
        size = 4 + 70 * np.sqrt(dttc / dttc.max())
        dots = axes.scatter(x, y, size, dttc, cmap=RISK_COLORS, norm=norm, lw=0, zorder=3, rasterized=True)
        figure.colorbar(dots, label="DTTC of all vehicles", shrink=0.7, format="{x:,.0f}")
    else:
        axes.set_title("No time to collision fell below the threshold.")
    axes.set(xlabel="x, m", ylabel="y, m")
    axes.set_aspect("equal", adjustable="datalim")
    axes.autoscale_view()
    return figure


def draw_time_space(title: str, result: Result, note: str) -> Figure | None:
    """One line a vehicle along the recorded corridor, coloured by speed."""
    pieces = trajectory_pieces(result)
    if not len(pieces):
        return None
    figure = new_figure(title, 6, note)
    axes = figure.subplots()
    speeds = pieces[:, 1, 2]
    norm = Normalize(0, max(speeds.max(), 1))
    lines = LineCollection(list(pieces[:, :, :2]), array=speeds, cmap=SPEED_COLORS, norm=norm, lw=1.1)
    lines.set_rasterized(True)
    axes.add_collection(lines)
    axes.autoscale_view()
    axes.set(xlabel="Time, s", ylabel="Distance along the corridor, m")
    _mark_junctions(axes, result.tables.get("corridor_junctions", {}))
    figure.colorbar(lines, label="Speed, m/s", shrink=0.7)
    return figure


def trajectory_pieces(result: Result) -> NDArray[np.float64]:
    """Pairs of (time, distance, speed). No line joins a vehicle's separate visits to the corridor."""
    samples = _numbers(result, "corridor", "time", "distance", "speed")
    if not len(samples):
        return np.zeros((0, 2, 3))
    vehicles = np.unique(np.array(result.tables["corridor"]["id"], str), return_inverse=True)[1]
    turns = np.unique(samples[:, 0], return_inverse=True)[1]
    order = np.lexsort((turns, vehicles))
    pieces = np.stack([samples[order][:-1], samples[order][1:]], axis=1)
    steps = pieces[:, 1] - pieces[:, 0]
    reach = (pieces[:, :, 2].max(axis=1, initial=0) + 5) * steps[:, 0]
    joined = (np.diff(vehicles[order]) == 0) & (np.diff(turns[order]) == 1) & (np.abs(steps[:, 1]) <= reach)
    return np.asarray(pieces[joined])


def draw_travel_times(title: str, result: Result, note: str) -> Figure | None:
    """A histogram of the ratios whose mean is ATTR."""
    ratios = _numbers(result, "trips", "ratio").ravel()
    ratios = ratios[np.isfinite(ratios)]
    if not len(ratios):
        return None
    figure = new_figure(title, 3.4, note)
    axes = figure.subplots()
    axes.hist(ratios, bins=50, color="#1f5fa8")
    axes.axvline(ratios.mean(), color="#222222", label=f"ATTR = {ratios.mean():.2f}")
    if alpha := result.summary.get("parameters", {}).get("alpha"):
        axes.axvline(alpha, color="red", linestyle=":", label=f"α = {alpha:g}")
    axes.set(xlabel="Travel time over the fastest possible", ylabel="Trips that ended")
    axes.locator_params(axis="y", integer=True)
    axes.legend()
    return figure


def _mark_junctions(axes: Axes, junctions: Mapping[str, Any]) -> None:
    places, names, last = [], [], -np.inf
    room = np.ptp(axes.get_ylim()) / MOST_JUNCTION_LABELS
    for name, distance in zip(junctions.get("id", []), junctions.get("distance", []), strict=True):
        axes.axhline(distance, color="#999999", linewidth=0.7, linestyle="--", zorder=0)
        if distance - last >= room:
            places.append(last := distance)
            names.append(wrapped(name, 16))
    beside = axes.secondary_yaxis("right")
    beside.set_ticks(places, names, fontsize=8)
    beside.set_ylabel("Stop line of junction")


def _numbers(result: Result, table: str, *names: str) -> NDArray[np.float64]:
    """Columns of a table side by side; no rows if the run did not write it."""
    columns = result.tables.get(table, {})
    return np.array([columns.get(name, []) for name in names], float).T
