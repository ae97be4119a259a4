"""Draw a network with its demand."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import PowerNorm
from matplotlib.figure import Figure
from sumolib.geomhelper import positionAtShapeOffset

from data_prep.demand.routing import Route
from data_prep.demand.trips import TAXI
from data_prep.maps.network import Net


def draw_demand(net: Net, routes: Sequence[Route], title: str, credit: str, path: Path) -> None:
    """Write a PNG: where taxis set out on the left, and all vehicles on each road on the right."""
    figure = Figure(figsize=(15, 8), layout="constrained")
    left, right = figure.subplots(1, 2)
    _draw_origins(left, net, [route for route in routes if route.trip.kind == TAXI])
    figure.colorbar(_draw_load(right, net, routes), ax=right, shrink=0.7, label="vehicles")
    for axes in (left, right):
        axes.set(aspect="equal", xlabel="m")
        axes.autoscale()
    figure.suptitle(title, parse_math=False)
    figure.supxlabel(credit, fontsize="small")
    figure.savefig(path, dpi=110)


def _draw_origins(axes: Axes, net: Net, taxis: Sequence[Route]) -> None:
    shapes = [edge.getShape(True) for edge in net.getEdges()]
    axes.add_collection(LineCollection(shapes, colors="0.7", linewidths=0.6, zorder=0))
    origins = [route.origin for route in taxis]
    kerbs = [positionAtShapeOffset(edge.getShape(), at) for edge, at in origins if at is not None]
    gates = Counter(edge.getShape()[0] for edge, at in origins if at is None)
    east, north = np.reshape(kerbs, (-1, 2)).T
    axes.scatter(east, north, s=5, color="tab:orange", label=f"{len(kerbs):,} start inside")
    east, north = np.reshape(list(gates), (-1, 2)).T
    axes.scatter(
        east,
        north,
        s=[5 + 200 * count / max(gates.values()) for count in gates.values()],
        alpha=0.6,
        label=f"{gates.total():,} enter at a gate",
    )
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.07), ncols=2, frameon=False)
    axes.set_title(f"{len(taxis):,} taxis")


def _draw_load(axes: Axes, net: Net, routes: Sequence[Route]) -> LineCollection:
    load = Counter(edge for route in routes for edge in route.edges)
    edges = sorted(net.getEdges(), key=load.__getitem__)
    counts = np.array([load[edge] for edge in edges])
    lines = LineCollection(
        [edge.getShape(True) for edge in edges],
        array=counts,
        cmap="viridis_r",
        norm=PowerNorm(0.6, vmin=0),
        linewidths=0.6 + 3 * counts / max(counts.max(), 1),
    )
    axes.add_collection(lines)
    axes.set_title(f"Routes of all {len(routes):,} vehicles")
    return lines
