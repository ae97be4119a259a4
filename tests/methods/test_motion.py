"""Algorithm 3."""

import math
import random

import numpy as np
import pytest
from bench import PlanningBench

from czmp_sumo.control.model.kinematics import STOP_MARGIN
from czmp_sumo.methods.czmp.algorithm3_motion import QUEUE_SPEED
from czmp_sumo.methods.interface.czmp import Czmp


class PlainDriver:
    """One vehicle's choice, from Eq. 6 and 7 and a search of all headways."""

    def __init__(self, bench, slot):
        self.bench, self.slot, self.parameters = bench, slot, bench.world.parameters
        self.own, self.plan, self.path = bench.vehicles[slot], bench.plans[slot], bench.path(slot)
        self.limit = self.limit_of(self.own)

    def limit_of(self, vehicle):
        return min(self.bench.road.lanes["limit"][vehicle["lane"]], vehicle["top_speed"])

    def idm(self, obstacle, headway):
        (gap, front_speed), speed, accel = obstacle, self.own["speed"], self.own["accel"]
        closing = speed * (speed - front_speed) / (2 * math.sqrt(accel * self.parameters.comfortable_decel))
        desired = self.own["min_gap"] + max(speed * headway + closing, 0)
        free = 1 - (speed / self.limit) ** self.parameters.accel_exponent
        return accel * (free - (desired / gap) ** 2) if gap > 0 else -math.inf

    def front_vehicles(self):
        """Each with the obstacles of which the vehicle has to heed one."""
        own, vehicles = self.own, self.bench.vehicles
        if own["leader"] >= 0:
            yield own["leader"], [(own["gap"], vehicles["speed"][own["leader"]])]
        else:
            yield -1, [(math.inf, 0)]
        for given in self.bench.yields(self.slot):
            other = vehicles[given["other"]]
            line = (given["stop"] - STOP_MARGIN + own["min_gap"] - own["along"], 0)
            yield given["other"], [line, (other["along"] + given["offset"] - own["along"], other["speed"])]

    def accel(self, obstacles, headway):
        return max(self.idm(obstacle, headway) for obstacle in obstacles)

    def speed(self, obstacles, headway):
        gap, front_speed = max(obstacles, key=lambda obstacle: self.idm(obstacle, headway))
        needed = max(self.own["speed"] - front_speed, 0) ** 2 / (2 * max(gap - self.own["min_gap"], 0.1))
        accel = max(self.accel(obstacles, headway), -max(self.parameters.comfortable_decel, needed))
        return max(self.own["speed"] + accel * self.bench.world.step_length, 0)

    def goal(self):
        """The fastest time to the next junction, and the delay, planned or forced, on the way there."""
        own, path, here = self.own, self.path, self.path[self.own["index"]]
        covered = here["fastest_time"] + own["position"] / self.limit
        visit = next((n for n in range(own["index"], len(path)) if path["movement"][n] >= 0), None)
        seconds = max(
            (self.plan["delay_end"] if visit is None else path["fastest_time"][visit + 1]) - covered, 1
        )
        lost = self.bench.world.time - self.plan["delay_origin"] - covered
        planned = (self.plan["delay"] - lost) * min(seconds / self.parameters.ttc_threshold, 1)
        forced = [free + self.parameters.ttc_min - seconds for free in self.free_times(seconds, visit)]
        return seconds, max([planned, *forced])

    def free_times(self, seconds, visit):
        """When a slower leader, and each vehicle with the right of way, will be out of the way."""
        own, vehicles = self.own, self.bench.vehicles
        if own["leader"] >= 0 and (speed := vehicles["speed"][own["leader"]]) < own["speed"]:
            yield (seconds * self.limit - own["gap"] + own["min_gap"]) / max(speed, QUEUE_SPEED)
        for given in self.bench.yields(self.slot):
            other = vehicles[given["other"]]
            accel = 0 if other["speed"] > self.limit_of(other) / 2 else other["accel"] / 2
            if given["visit"] == visit:
                yield max(np.roots([accel / 2, other["speed"], other["along"] - given["until"]]))

    def choice(self):
        """The predecessor, and the speed whose delay is closest to the goal."""
        low, high, step = self.parameters.ttc_min, self.parameters.ttc_threshold, self.parameters.headway_step
        predecessor, obstacles = min(self.front_vehicles(), key=lambda front: self.accel(front[1], low))
        seconds, delay = self.goal()
        speeds = [self.speed(obstacles, headway) for headway in np.arange(low, high + 1e-9, step)]
        misses = [abs(seconds * self.limit / max(speed, 1e-3) - seconds - delay) for speed in speeds]
        return predecessor, speeds[np.argmin(misses)]


@pytest.mark.parametrize(
    ("seed", "options"),
    [(0, {}), (1, {"step": 0.5, "headway_step": 0.5}), (2, {"accel_exponent": 2, "ttc_min": 1})],
)
def test_speeds_agree_with_the_plain_algorithm(town, seed, options):
    bench, headways = PlanningBench(town, **options).scatter(random.Random(seed), 30, top_speed=6), set()
    for _ in range(6):
        bench.run(3).control()
        bench.method.move(bench.world)
        chosen = bench.world.vehicles
        expected = [PlainDriver(bench, slot).choice() for slot in bench.traffic.present]
        assert chosen[["predecessor", "wanted"]].tolist() == [pytest.approx(choice) for choice in expected]
        headways |= set(chosen["headway"])
    assert len(headways) > 3


def test_predecessor_is_whoever_demands_the_lowest_acceleration(crossroads):
    """Figure 4: the second car has one ahead on its lane, and gives way to a third."""
    bench = PlanningBench(crossroads, "fpg-1")
    leader, follower = bench.place("WC CS", -5, 15), bench.place("WC CE", -100, 15)
    crossing = bench.place("SC CN", -60, 6)
    bench.run(1)
    assert list(bench.plans["predecessor"][[leader, follower]]) == [-1, crossing]


def test_longer_delay_makes_a_follower_later(long_crossroads):
    def entry_time(delay):
        method = Czmp(delay_planner=lambda *_: [0, delay])
        bench = PlanningBench(long_crossroads, method, update_interval=100)
        bench.place("WC CE", 100, 20)
        follower = bench.place("WC CE", 50, 20)
        return bench.entry_times(45)[follower] - (bench.path(follower)["start"][1] - 50) / 20

    assert [entry_time(delay) for delay in (4, 8)] == pytest.approx([4, 8], abs=1.5)


def speeds_with_graph(crossroads, change):
    """Of a slow car from the south and a fast one from the west, before either has a ticket."""

    def build(world):
        graph = world.conflict_graph()
        return graph._replace(zones=change(graph.zones))

    bench = PlanningBench(
        crossroads, Czmp(graph_builder=build, delay_planner=lambda *_: [0, 0]), motion="paper"
    )
    bench.place("SC CN", -170, 10)
    bench.place("WC CE", -180, 20)
    bench.control()
    return list(bench.plans["predecessor"][:2]), bench.plans["wanted"][:2]


def test_edges_of_the_graph_decide_who_slows_for_whom(crossroads):
    def turned(zones):
        zones["first_arrival"] += 5
        return zones

    nobody, free = speeds_with_graph(crossroads, lambda zones: zones[:0])
    as_found, speeds = speeds_with_graph(crossroads, lambda zones: zones)
    reversed_, reversed_speeds = speeds_with_graph(crossroads, turned)
    assert (nobody, as_found, reversed_) == ([-1, -1], [-1, 0], [1, -1])
    assert speeds[0] == free[0] and speeds[1] < free[1] - 0.5
    assert reversed_speeds[1] == free[1] and reversed_speeds[0] < free[0] - 0.01


@pytest.mark.parametrize(("motion", "predecessor"), [("paper", 0), (None, 1)])
def test_graph_shows_a_standing_car_beyond_the_one_just_ahead(long_crossroads, motion, predecessor):
    bench = PlanningBench(long_crossroads, "fpg-1", motion=motion)
    for position, speed in ((300, 0), (200, 20), (120, 20)):
        bench.place("WC CE", position, speed)
    bench.control()
    assert bench.plans["predecessor"][2] == predecessor


def test_papers_motion_takes_the_planned_delay_at_the_widest_headway_and_then_closes_up(long_crossroads):
    method = Czmp(delay_planner=lambda *_: [0, 3])
    bench = PlanningBench(long_crossroads, method, update_interval=100, motion="paper")
    bench.place("WC CE", 250, 20)
    bench.place("WC CE", 50, 20)
    headways = [bench.plans["headway"][1] for _ in bench.steps(30)]
    assert (headways[0], headways[-1]) == (10, 2)


@pytest.mark.parametrize("method", ["fpg-1", "fpg-2", "icr", "czmp"])
def test_every_method_can_anticipate_a_queue_or_not(long_crossroads, method):
    def speed(motion):
        bench = PlanningBench(long_crossroads, method, motion=motion, alpha=1)
        bench.place("WC CE", 500, 0)
        bench.place("WC CE", 250, 20)
        bench.control()
        return bench.plans["wanted"][1]

    assert speed("anticipating") < speed("paper") - 1
    assert speed(None) == speed("paper" if method.startswith("fpg") else "anticipating")


@pytest.mark.parametrize("method", ["czmp", "fpg-1"])
def test_edges_that_contradict_the_passing_order_lock_nobody(town, method):
    bench = PlanningBench(town, method, motion="paper").scatter(random.Random(3), 40, top_speed=6)
    assert len(bench.run(600).traffic.present) == 0
