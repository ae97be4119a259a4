"""Order the vehicles that are already inside junctions when control begins."""

from czmp_sumo.compiled.records import grown
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.network.jurisdiction import controlled_lanes


def order_those_inside(scene: Scene) -> Scene:
    """Give them tickets: whoever is furthest in goes first, but one that waits to turn goes last."""
    vehicles, path, lanes = scene.traffic.vehicles, scene.traffic.path, scene.road.lanes
    own_lanes = vehicles["lane"][scene.traffic.present]
    inside = scene.traffic.present[
        (lanes["edge"][own_lanes] < 0) & controlled_lanes(scene.road)[own_lanes]
    ].tolist()

    def rank(slot: int) -> tuple[bool, float]:
        before_waiting_point = lanes["edge"][lanes["following"][vehicles["lane"][slot]]] < 0
        return bool(before_waiting_point), path["start"][slot, 1] - vehicles["along"][slot]

    grants, counts = grown(scene.order.grants, 2 * len(inside)), scene.order.counts[0]
    for number, slot in enumerate(sorted(inside, key=rank)):
        counts["grants"] = counts["tickets"] = path["ticket"][slot, 0] = number + 1
        grants["slot"][number], grants["visit"][number], grants["ticket"][number] = slot, 0, number + 1
    return scene._replace(order=scene.order._replace(grants=grants))
