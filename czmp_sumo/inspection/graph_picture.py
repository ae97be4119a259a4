"""The conflict zone graph, drawn on the map."""

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from czmp_sumo.inspection.drawing import new_figure
from czmp_sumo.inspection.snapshot import lane_shape
from czmp_sumo.network.road_graph import Road

MOST_NAMES = 60
MOST_HARMLESS = 400
"""More zones without risk than this would hide the others, and are left out."""
KINDS = {"junction": ("#d55e00", "starts at a junction"), "lane": ("#0072b2", "starts on a shared lane")}


def draw_graph(graph: "nx.MultiDiGraph[str]", road: Road, threshold: float, title: str) -> Figure:
    """`threshold` is the TTC threshold, in s."""
    harmless = sum(zone["risk"] == 0 for _, _, zone in graph.edges(data=True))
    note = (
        f"{len(graph):,} vehicles, {graph.number_of_edges():,} zones. A line joins two vehicles that "
        "share a zone; the stronger it is, the closer together they would reach it. "
        f"{harmless:,} zones have no risk "
        f"({threshold:g} s or more apart) and are {'grey' if harmless <= MOST_HARMLESS else 'not drawn'}."
    )
    figure = new_figure(title, 9.0, note)
    axes = figure.subplots()
    roads = [lane_shape(road, lane) for lane in range(len(road.lanes))]
    axes.add_collection(LineCollection(roads, colors="#e2e2e2", linewidths=2.5), autolim=not len(graph))
    _draw_zones(axes, graph, threshold, harmless <= MOST_HARMLESS)
    _draw_vehicles(figure, axes, graph)
    axes.autoscale()
    axes.set_aspect("equal", adjustable="datalim")
    axes.set(xlabel="x (m)", ylabel="y (m)")
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2)
    return figure


def _draw_zones(axes: Axes, graph: "nx.MultiDiGraph[str]", threshold: float, with_harmless: bool) -> None:
    where = {name: (node["x"], node["y"]) for name, node in graph.nodes(data=True)}
    zones = [([where[first], where[second]], zone) for first, second, zone in graph.edges(data=True)]
    if with_harmless:
        lines = [line for line, zone in zones if zone["risk"] == 0]
        axes.add_collection(LineCollection(lines, colors="#999999", linewidths=0.4, alpha=0.5), autolim=False)
    for kind, (color, label) in KINDS.items():
        axes.plot([], [], color=color, label=f"Zone that {label}")
        risky = [(line, zone["risk"]) for line, zone in zones if zone["kind"] == kind and zone["risk"] > 0]
        if risky:
            share = np.array([risk for _, risk in risky]) / threshold**2
            thinning = min(1.0, (300 / len(risky)) ** 0.4)
            drawn = LineCollection(
                [line for line, _ in risky],
                colors=color,
                linewidths=((0.5 + 1.5 * share) * thinning).tolist(),
            )
            drawn.set_alpha((0.3 + 0.7 * share) * thinning)
            axes.add_collection(drawn, autolim=False)


def _draw_vehicles(figure: Figure, axes: Axes, graph: "nx.MultiDiGraph[str]") -> None:
    x, y, delay = ([node[key] for _, node in graph.nodes(data=True)] for key in ("x", "y", "delay"))
    few, top = len(graph) <= MOST_NAMES, max([*delay, 1.0])
    dots = axes.scatter(x, y, 45 if few else 12, delay, vmin=0, vmax=top, zorder=3, ec="black", lw=0.3)
    figure.colorbar(dots, ax=axes, label="Planned delay (s)", shrink=0.5)
    for name, node in graph.nodes(data=True) if few else ():
        axes.annotate(name, (node["x"], node["y"]), (4, 4), textcoords="offset points", fontsize=8)
