"""Fit the speeds of commanded vehicles to the claims."""

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.control.claims.records import Claims, Limit
from czmp_sumo.control.claims.timing import can_stop
from czmp_sumo.control.model.kinematics import CRAWL, LINE_MARGIN, firm_decel, gentle_decel, stop_speed
from czmp_sumo.control.model.order import Place, Yield
from czmp_sumo.control.model.scene import Scene, Settings
from czmp_sumo.traffic.paths import first_visit
from czmp_sumo.traffic.vehicles import Traffic

NOSING_SPEED = 0.003
"""SUMO's walkers take a vehicle at any speed above 0 to be coming. This one is in m/s."""
LONGEST_NOSING = 100.0
"""In seconds, so that it stays before the line."""
CLEARING_SPEED = 5.0
"""In m/s."""


@kernel
def clear_junctions(scene: Scene, claims: Claims) -> None:
    """Let no vehicle dawdle with its rear in a junction: SUMO's drivers start once its front is out."""
    for slot in scene.traffic.present:
        vehicle, path, plan = scene.traffic.vehicles[slot], scene.traffic.path[slot], scene.plans[slot]
        visit = first_visit(path, vehicle.index, vehicle.along)
        if plan.wanted >= CLEARING_SPEED or visit >= vehicle.index:
            continue
        leaving = vehicle.along + vehicle.length > path[path[visit].exit].start
        if leaving and claims.first_claim[scene.road.movements[path[visit].movement].junction] >= 0:
            plan.wanted = CLEARING_SPEED


@kernel
def apply_limits(
    traffic: Traffic, places: Table[Place], yields: Table[Yield], limits: Table[Limit], settings: Settings
) -> None:
    for slot in traffic.present:
        vehicle, command, limit, place = (
            traffic.vehicles[slot],
            traffic.commands[slot],
            limits[slot],
            places[slot],
        )
        speed, cause = limit.speed, limit.cause
        other = _uncertain_predecessor(traffic, place, yields, limits, slot) if limit.visit >= 0 else -1
        if other >= 0:
            line, decel = traffic.path[slot, limit.visit + 1].start, firm_decel(vehicle)
            cap = stop_speed(settings, vehicle, line - LINE_MARGIN, decel)
            if cap < speed and can_stop(settings, vehicle, line, decel):
                speed, cause = cap, other
        if command.speed >= 0:
            gentle = max(limit.gentle_speed, vehicle.speed - gentle_decel(settings, vehicle) * settings.step)
            firm = max(speed, vehicle.speed - vehicle.emergency_decel * settings.step)
            command.speed = min(command.speed, gentle, firm)
            command.speed = command.speed if command.speed > CRAWL else 0.0
            if limit.noses and speed > CRAWL and vehicle.standing_time < LONGEST_NOSING:
                command.speed = max(command.speed, NOSING_SPEED)
        if speed < place.cap or (place.barred_lane > 0 and place.waits_for < 0):
            place.cap, place.waits_for = min(place.cap, speed), cause


@inlined
def _uncertain_predecessor(
    traffic: Traffic, place: Place, yields: Table[Yield], limits: Table[Limit], slot: int
) -> int:
    """An earlier vehicle whom a claimant may yet hold up, or -1.

    It is waited for at the line. Drivers wait for a vehicle that stands inside, which could close a circle.
    """
    number = place.first_yield
    while number >= 0:
        given = yields[number]
        number, other = given.following, traffic.vehicles[given.other]
        trails = other.along + given.offset > traffic.vehicles[slot].along
        if given.visit == limits[slot].visit and not (trails and given.shares_lane):
            outside = other.along < traffic.path[given.other, given.other_visit + 1].start
            if outside or limits[slot].no_halt or limits[given.other].speed < other.speed + other.accel:
                return int(given.other)
    return -1
