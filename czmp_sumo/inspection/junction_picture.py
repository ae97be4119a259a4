"""A junction's virtual grid and movements, beside the table of which cross."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Polygon

from czmp_sumo.compiled.records import Floats
from czmp_sumo.inspection.drawing import new_figure, wrapped
from czmp_sumo.inspection.junction import CAR, JunctionGrid
from czmp_sumo.inspection.snapshot import lane_shape
from czmp_sumo.network.road_graph import Network, Road

CELLS = {"#ffffff": "", "#d9e4ee": "Cell swept from one lane", "#f6b58b": "Cell swept from several lanes"}
RELATIONS = {"#ffffff": "Apart", "#cfcfcf": "Same lane", "#f0c020": "Merge", "#d55e00": "Cross"}
"""In the order of `JunctionGrid.relations`."""


def draw_junction(network: Network, grid: JunctionGrid) -> Figure:
    """Movements are numbered from 1, and coloured by the lane that they come from."""
    note = (
        f"Cells of {grid.frame.cell:g} m, as a car of {CAR['length']:g} m × {CAR['width']:g} m sweeps them. "
        "Two vehicles whose movements cross or merge share a conflict zone; those from the same lane follow "
        "each other."
    )
    figure = new_figure(f"Virtual grid of the junction {network.junctions[grid.junction].id}", 6.0, note)
    growth = min(max(len(grid.movements) / 16, 1.0), 3.0)  # so that the labels stay legible
    figure.set_size_inches(*(growth * figure.get_size_inches()))
    plan, table = figure.subplots(1, 2, width_ratios=(3, 2))
    _draw_cells(plan, network, grid)
    _draw_movements(plan, network.road, grid)
    _draw_table(table, network, grid)
    return figure


def _draw_cells(axes: Axes, network: Network, grid: JunctionGrid) -> None:
    frame, sources = grid.frame, network.road.movements["source"][grid.movements]
    users = np.sum([grid.cells[sources == source].any(axis=0) for source in np.unique(sources)], axis=0)
    x = frame.west + frame.cell * np.arange(frame.columns + 1)
    y = frame.south + frame.cell * np.arange(frame.rows + 1)
    colors = ListedColormap(list(CELLS))
    axes.pcolormesh(
        x,
        y,
        np.minimum(users, 2),
        cmap=colors,
        vmin=0,
        vmax=2,
        ec="white",
        lw=0.12,
        antialiased=True,
        snap=False,
    )
    outline = [point.split(",")[:2] for point in network.junctions[grid.junction].outline.split()]
    if outline:
        axes.add_patch(Polygon(np.array(outline, float), fill=False, ec="#555555", lw=0.8, ls="--"))
    axes.set(xlim=x[[0, -1]], ylim=y[[0, -1]], aspect="equal", xlabel="x (m)", ylabel="y (m)")
    keys = [Patch(fc=color, label=label) for color, label in CELLS.items() if label]
    axes.legend(handles=keys, loc="lower left", bbox_to_anchor=(0, 1), ncols=2, borderpad=0)


def _centre_line(road: Road, lane: int) -> Floats:
    parts = []
    while lane >= 0 and road.lanes["edge"][lane] < 0:
        parts.append(lane_shape(road, lane))
        lane = road.lanes["following"][lane]
    return np.concatenate(parts)


def _point_at(line: Floats, share: float) -> tuple[float, float]:
    reach = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])
    x, y = (float(np.interp(share * reach[-1], reach, values)) for values in line.T)
    return x, y


def _draw_movements(axes: Axes, road: Road, grid: JunctionGrid) -> None:
    movements = road.movements[grid.movements]
    _, sources = np.unique(movements["source"], return_inverse=True)
    for number, (via, source) in enumerate(zip(movements["via"], sources, strict=True), 1):
        line, color = _centre_line(road, via), colormaps["Dark2"](source % 8)
        axes.plot(*line.T, color=color, lw=1.2)
        arrow = {"arrowstyle": "-|>", "color": color, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", _point_at(line, 1), _point_at(line, 0.95), arrowprops=arrow)
        box = {"boxstyle": "circle,pad=0.15", "fc": "white", "ec": color}
        spot = _point_at(line, 0.3 if len(movements) <= 16 else 0.2 + 0.12 * (number % 5))
        axes.text(*spot, str(number), ha="center", va="center", fontsize=7, bbox=box)


def _draw_table(axes: Axes, network: Network, grid: JunctionGrid) -> None:
    count, movements = len(grid.movements), network.road.movements[grid.movements]
    colors = ListedColormap(list(RELATIONS))
    axes.pcolormesh(grid.relations, cmap=colors, vmin=0, vmax=len(RELATIONS) - 1, ec="#e6e6e6", lw=0.4)
    labels = [
        f"{wrapped(network.lane_ids[source], 24)} → {wrapped(network.lane_ids[target], 24)}  {number}"
        for number, (source, target) in enumerate(
            zip(movements["source"], movements["target"], strict=True), 1
        )
    ]
    size, middles = min(7.0, 330 / count), np.arange(count) + 0.5
    axes.set_xticks(middles, [str(number + 1) for number in range(count)], fontsize=size)
    axes.set_yticks(middles, labels, fontsize=size)
    axes.tick_params(length=0)
    axes.set(aspect="equal", ylim=(count, 0), xlabel="Movement")
    keys = [Patch(fc=color, ec="#999999", label=label) for color, label in reversed(RELATIONS.items())]
    axes.legend(handles=keys, loc="lower left", bbox_to_anchor=(0, 1), ncols=2, borderpad=0)
