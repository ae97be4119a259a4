"""Reports, plans and the handover to a human driver. Silence never frees a ticket."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Floats, Ints, Table
from czmp_sumo.control.claims.timing import can_stop
from czmp_sumo.control.model.kinematics import LINE_MARGIN, firm_decel, gentle_decel, stop_speed
from czmp_sumo.control.model.order import Place
from czmp_sumo.control.model.scene import Plan, Settings
from czmp_sumo.network.road_graph import Road
from czmp_sumo.radio.records import WISHES, Air, Contact
from czmp_sumo.traffic.paths import first_visit, next_visit, speed_limit
from czmp_sumo.traffic.vehicles import PathLane, Traffic

VALID = 20.0
"""A plan holds for so many seconds after it was sent. A vehicle without a valid one is out of contact."""
HANDOVER = 3.0
"""It then stays able to stop at the line for so many seconds, in which the others learn to reckon with it."""
ROUNDING = 1e-6


@inlined
def holds(contact: Contact, ticket: int) -> bool:
    """Whether a vehicle has heard of a ticket, and has not given it up."""
    return bool(0 < ticket <= contact.ticket and not contact.given_up_from <= ticket <= contact.given_up)


@inlined
def _clear_tickets(path: Table[PathLane], visit: int) -> None:
    while path[visit].movement >= 0 and path[visit].ticket > 0:
        path[visit].ticket, visit = 0, path[visit].exit


@inlined
def _take_back(path: Table[PathLane], visit: int, first: int, last: int) -> None:
    """Clear the tickets from the first one that a vehicle has given up."""
    while path[visit].movement >= 0 and path[visit].ticket > 0:
        if first <= path[visit].ticket <= last:
            _clear_tickets(path, visit)
        visit = path[visit].exit


@kernel
def report(
    world: tuple[Road, Traffic, Table[Place], Settings], air: Air, slots: Ints, delays: Floats, turn: int
) -> None:
    """The vehicles send their reports, and the controller takes in those that have arrived."""
    road, traffic, places, settings = world
    for number, slot in enumerate(slots):
        vehicle, contact, place = traffic.vehicles[slot], air.contacts[slot], places[slot]
        if contact.serial != vehicle.serial:
            _switch_on(air, slot, vehicle.serial, settings.time)
        sent = air.reports[slot, turn]
        sent.arrives = settings.time + delays[number]
        sent.given_up_from, sent.given_up = contact.given_up_from, contact.given_up
        path, visit = traffic.path[slot], place.withdrawn_lane - 1
        for message in air.reports[slot]:
            if message.arrives <= settings.time + ROUNDING:
                message.arrives, contact.known = math.inf, True
                _take_back(path, next_visit(path, vehicle.index), message.given_up_from, message.given_up)
        if visit >= 0 and (path[visit].ticket == 0 or visit < vehicle.index):
            place.withdrawn_lane = 0
        _hand_over(road, traffic, settings, contact, slot)


@inlined
def _switch_on(air: Air, slot: int, serial: int, time: float) -> None:
    """A vehicle sets out with an empty plan, which has no ticket."""
    contact = air.contacts[slot]
    contact.serial, contact.sent, contact.known, contact.handover_ends = (
        serial,
        time - ROUNDING,
        False,
        -math.inf,
    )
    contact.ticket = contact.given_up_from = contact.given_up = contact.withdrawn_lane = 0
    contact.delay = contact.delay_end = 0.0
    contact.delay_origin = time
    for turn in range(len(air.plans[slot])):
        air.plans[slot, turn].arrives = air.reports[slot, turn].arrives = math.inf
    for wish in air.wishes[slot]:
        wish.visit = -1


@inlined
def _hand_over(road: Road, traffic: Traffic, settings: Settings, contact: Contact, slot: int) -> None:
    """Who drives changes only outside junctions, where the vehicle can still stop at the next line."""
    vehicle, path, command = traffic.vehicles[slot], traffic.path[slot], traffic.commands[slot]
    silent, visit = settings.time > contact.sent + VALID, first_visit(path, vehicle.index, vehicle.along)
    first = visit
    if silent and vehicle.speed == 0 and road.lanes[vehicle.lane].edge >= 0:
        visit = vehicle.index  # with its rear in a junction, it would otherwise keep its next ticket for good
    line = path[visit + 1].start if path[visit].movement >= 0 else math.inf
    decel = firm_decel(vehicle) if silent or vehicle.speed == 0 else gentle_decel(settings, vehicle)
    if vehicle.signalled and vehicle.along < contact.handed_over_at + vehicle.length:
        silent = True  # or contact that comes and goes could keep it at one line for ever
    if silent != vehicle.signalled and visit >= vehicle.index and can_stop(settings, vehicle, line, decel):
        vehicle.signalled, contact.handover_ends = silent, settings.time + HANDOVER
        contact.handed_over_at = vehicle.along
        _clear_tickets(path, first)
        _clear_tickets(path, visit)
    if vehicle.signalled:
        command.speed, command.lane_change = -1.0, 0
        if settings.time < contact.handover_ends and line < math.inf:
            cap = stop_speed(settings, vehicle, line - LINE_MARGIN, firm_decel(vehicle))
            command.speed = min(cap, speed_limit(road.lanes[vehicle.lane], vehicle))


@kernel
def send_plans(
    world: tuple[Traffic, Table[Place], Table[Plan], Settings],
    air: Air,
    slots: Ints,
    delays: Floats,
    turn: int,
) -> None:
    """The controller sends its plans, and the vehicles take in those that have arrived."""
    traffic, places, plans, settings = world
    for number, slot in enumerate(slots):
        vehicle, path, sent = traffic.vehicles[slot], traffic.path[slot], air.plans[slot, turn]
        sent.sent, sent.arrives = settings.time, settings.time + delays[number]
        sent.delay, sent.delay_origin = plans[slot].delay, plans[slot].delay_origin
        sent.delay_end, sent.withdrawn_lane = plans[slot].delay_end, places[slot].withdrawn_lane
        visit, place = next_visit(path, vehicle.index), places[slot]
        for wish in air.wishes[slot, turn * WISHES : (turn + 1) * WISHES]:
            entry = path[visit]
            wish.visit, wish.movement, wish.time, wish.speed = (
                visit,
                entry.movement,
                entry.wish,
                entry.wish_speed,
            )
            visit = entry.exit if entry.movement >= 0 else visit
        visit = next_visit(path, vehicle.index)
        while path[visit].movement >= 0 and path[visit].ticket > 0:
            place.aired, visit = max(place.aired, path[visit].ticket), path[visit].exit
        sent.ticket = place.aired
        for earlier in range(len(air.plans[slot])):
            if air.plans[slot, earlier].arrives <= settings.time + ROUNDING:
                _receive(traffic, settings, air, slot, earlier)


@inlined
def _receive(traffic: Traffic, settings: Settings, air: Air, slot: int, turn: int) -> None:
    message, contact, ring = air.plans[slot, turn], air.contacts[slot], len(air.plans[slot])
    message.arrives = math.inf
    if message.sent < contact.sent:
        return  # a later one has overtaken it
    contact.sent, contact.ticket, contact.delay = message.sent, message.ticket, message.delay
    contact.delay_origin, contact.delay_end = message.delay_origin, message.delay_end
    for number in range(WISHES):
        air.wishes[slot, ring * WISHES + number] = air.wishes[slot, turn * WISHES + number]
    vehicle, path, visit = traffic.vehicles[slot], traffic.path[slot], message.withdrawn_lane - 1
    asked = vehicle.index <= visit < vehicle.path_size - 1 and holds(contact, path[visit].ticket)
    if asked and can_stop(settings, vehicle, path[visit + 1].start, firm_decel(vehicle)):
        contact.given_up_from, contact.given_up = path[visit].ticket, contact.ticket
