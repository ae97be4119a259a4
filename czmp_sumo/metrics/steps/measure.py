"""Measure one step: each vehicle alone, then with its leader, then with those at the same junction."""

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.metrics.steps.audit import audit_junction, audit_lanes
from czmp_sumo.metrics.steps.bodies import side_by_side
from czmp_sumo.metrics.steps.driving import count_passages, count_step
from czmp_sumo.metrics.steps.motion import follow
from czmp_sumo.metrics.steps.nearby import list_visits
from czmp_sumo.metrics.steps.readings import Readings
from czmp_sumo.metrics.steps.risk_map import RiskMap, add_risk
from czmp_sumo.metrics.steps.spacing import count_headway, may_encroach, note_pet
from czmp_sumo.metrics.steps.ttc import crossing_ttc, following_ttc, note_ttc
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.crossing_table import CrossingTable
from czmp_sumo.traffic.vehicles import Traffic, prefetch_present


@kernel
def measure_step(
    road: Road, traffic: Traffic, crossings: CrossingTable, readings: Readings, risk: RiskMap
) -> int:
    """Enter a step in the readings, and return how many of `readings.contacts` it has filled."""
    totals = readings.totals[0]
    totals.steps, totals.contacts = totals.steps + 1, 0
    for number, slot in enumerate(traffic.present):
        prefetch_present(road, traffic, traffic.present, number)
        vehicle, watch = traffic.vehicles[slot], readings.watch[slot]
        follow(vehicle, watch, readings.trail[slot], totals.steps)
        count_step(
            vehicle, traffic.commands[slot], watch, readings.trips[watch.trip], totals, readings.step_length
        )
        count_passages(road.movements, vehicle, traffic.path[slot], watch, totals, watch.followed)
        watch.ttc = readings.ttc_threshold
    for slot in traffic.present:
        vehicle = traffic.vehicles[slot]
        if vehicle.leader >= 0:
            leader = traffic.vehicles[vehicle.leader]
            if not side_by_side(vehicle, leader, readings.watch[slot], readings.watch[vehicle.leader]):
                note_ttc(readings.watch, slot, vehicle.leader, following_ttc(vehicle, leader))
                count_headway(vehicle, leader, readings.spacings)
    audit_lanes(traffic, readings)
    _measure_junctions(road, traffic, crossings, readings)
    _add_dttc(road, traffic, readings, risk)
    return int(totals.contacts)


@kernel
def _measure_junctions(road: Road, traffic: Traffic, crossings: CrossingTable, readings: Readings) -> None:
    for one in readings.nearby[: list_visits(road, traffic, readings)]:
        following = one.next
        while following >= 0:
            other = readings.nearby[following]
            following = other.next
            if one.slot == other.slot:
                continue
            if one.inside and other.inside:
                audit_junction(road, traffic, readings, one, other)
            together = one.source == other.source
            if together and (one.target == other.target or max(one.past, other.past) <= 0):
                continue  # until their ways part, one follows the other
            if max(one.enters, other.enters, 0.0) < min(one.leaves, other.leaves):
                note_ttc(
                    readings.watch, one.slot, other.slot, crossing_ttc(road, traffic, crossings, one, other)
                )
            if together:
                continue
            if may_encroach(other, one):
                note_pet(road, traffic, crossings, readings, other, one)
            if may_encroach(one, other):
                note_pet(road, traffic, crossings, readings, one, other)


@kernel
def _add_dttc(road: Road, traffic: Traffic, readings: Readings, risk: RiskMap) -> None:
    """Eq. 2, weighted by the step length."""
    for slot in traffic.present:
        watch = readings.watch[slot]
        if watch.ttc < readings.ttc_threshold:
            trip, dttc = (
                readings.trips[watch.trip],
                (readings.ttc_threshold - watch.ttc) ** 2 * readings.step_length,
            )
            trip.dttc += dttc
            trip.below_ttc_min += readings.step_length * (watch.ttc < readings.ttc_min)
            trip.min_ttc = min(trip.min_ttc, watch.ttc)
            add_risk(road, risk, traffic.vehicles[slot], dttc)
