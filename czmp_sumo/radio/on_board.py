"""Put what each vehicle has heard in place of what the controller has decided, while speeds are chosen."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.control.model.order import Place, Yield
from czmp_sumo.control.model.scene import Plan
from czmp_sumo.radio.protocol import holds
from czmp_sumo.radio.records import WISHES, Air, Delay
from czmp_sumo.traffic.paths import next_visit
from czmp_sumo.traffic.vehicles import Traffic


@kernel
def go_on_board(traffic: Traffic, decided: tuple[Table[Place], Table[Yield], Table[Plan]], air: Air) -> None:
    """A ticket that a vehicle does not hold turns negative, and the yields that go with it are left out."""
    places, yields, plans = decided
    for slot in traffic.present:
        vehicle, path, contact = traffic.vehicles[slot], traffic.path[slot], air.contacts[slot]
        _copy_delay(plans[slot], air.delays[slot])
        _copy_delay(contact, plans[slot])
        visit, wishes = next_visit(path, vehicle.index), air.wishes[slot, -2 * WISHES :]
        for kept in wishes[WISHES:]:
            entry = path[visit]
            kept.visit, kept.time, kept.speed = (
                visit if entry.movement >= 0 else -1,
                entry.wish,
                entry.wish_speed,
            )
            if entry.movement >= 0:
                entry.wish = math.nan
                for heard in wishes[:WISHES]:
                    if heard.visit == visit and heard.movement == entry.movement:
                        entry.wish, entry.wish_speed = heard.time, heard.speed
                visit = entry.exit
        visit = next_visit(path, vehicle.index)
        while path[visit].movement >= 0 and path[visit].ticket > 0:
            path[visit].ticket *= 1 if holds(contact, path[visit].ticket) else -1
            visit = path[visit].exit
        number, places[slot].first_yield = places[slot].first_yield, -1
        while number >= 0:
            given, following = yields[number], yields[number].following
            if path[given.visit].ticket > 0:
                given.following, places[slot].first_yield = places[slot].first_yield, number
            number = following


@kernel
def go_back(traffic: Traffic, plans: Table[Plan], air: Air) -> None:
    for slot in traffic.present:
        path = traffic.path[slot]
        _copy_delay(air.delays[slot], plans[slot])
        for kept in air.wishes[slot, -WISHES:]:
            if kept.visit >= 0:
                path[kept.visit].wish, path[kept.visit].wish_speed = kept.time, kept.speed
        visit = next_visit(path, traffic.vehicles[slot].index)
        while path[visit].movement >= 0 and path[visit].ticket != 0:
            path[visit].ticket, visit = abs(path[visit].ticket), path[visit].exit


@inlined
def _copy_delay(source: Delay | Plan, target: Delay | Plan) -> None:
    target.delay, target.delay_origin, target.delay_end = source.delay, source.delay_origin, source.delay_end
