"""The one control step: claim, plan, order, move. Runs, forecasts and tests all call it."""

from contextlib import nullcontext
from typing import Protocol, TypeVar

from czmp_sumo.compiled.records import ints
from czmp_sumo.control.driving.lane_changes import choose_lane_changes, make_way
from czmp_sumo.control.driving.newcomers import slow_newcomers
from czmp_sumo.control.driving.safety import command_speeds
from czmp_sumo.control.order.priority import clear_the_way
from czmp_sumo.control.order.sweep import settle_order
from czmp_sumo.control.order.takeover import order_those_inside
from czmp_sumo.control.state import ControlState

State = TypeVar("State", bound=ControlState, contravariant=True)
CLOCK_ROUNDING = 1e-6
"""Times that differ by less, in s, are the same."""


class Planner(Protocol[State]):
    """What the step needs of a method."""

    def plan(self, state: State, /) -> None: ...
    def move(self, state: State, /) -> None: ...
    def _interval(self, state: State, /) -> float: ...


def control_step(state: State, method: Planner[State]) -> list[int]:
    """Decide each vehicle's command for the coming step.

    Returns the slots of the newcomers whose present speed had to be lowered too.
    """
    if not state.found_traffic and len(state.scene.traffic.present):
        state.found_traffic, state.scene = True, order_those_inside(state.scene)
    if state.claims:
        with state.timed("order"):
            state.claims.settle(state.scene, state.sensed, state.walkers)
    if state.radio:
        state.radio.bar_strangers(state.scene)
    if state.time >= state.next_plan - CLOCK_ROUNDING:
        state.next_plan = state.time + method._interval(state)
        with state.timed("plan"):
            method.plan(state)
    with state.timed("order"):
        if state.blue_lights:
            clear_the_way(state.scene, ints(sorted(state.blue_lights)))
        state.scene = settle_order(state.scene, state.claims.count_room if state.claims else None)
    with state.timed("motion"), state.radio.on_board(state.scene) if state.radio else nullcontext():
        _move(state, method)
        slowed = slow_newcomers(state.scene, state.newcomers)
        if slowed:
            _move(state, method)
    return slowed


def _move(state: State, method: Planner[State]) -> None:
    """Turn the speeds that the method wants into safe commands and lane changes."""
    method.move(state)
    make_way(state.scene, state.choices)
    if state.claims:
        state.claims.clear_junctions(state.scene)
    command_speeds(state.scene)
    if state.claims:
        state.claims.limit_speeds(state.scene)
    choose_lane_changes(state.scene)
