import math
import random
from collections import Counter

import numpy as np
import pytest

import czmp_sumo
from czmp_sumo.radio.protocol import VALID

CASES = [(junction, method) for junction in ("traffic_light", "priority") for method in ("czmp", "slots")]


class Blackouts:
    """A channel on which each vehicle's two directions fail and recover apart, and messages overtake."""

    def __init__(self, seed):
        draw = random.Random(seed)
        self.fails, self.recovers = draw.uniform(0.02, 0.5), draw.uniform(0.05, 0.5)
        self.jitter, self.down = draw.choice((0, 1, 5)), {}

    def __call__(self, messages):
        for name in messages.vehicle_ids:
            down = self.down.get((name, messages.to_vehicles), False)
            changes = messages.random.random() < (self.recovers if down else self.fails)
            self.down[name, messages.to_vehicles] = down != changes
        lost = [self.down[name, messages.to_vehicles] for name in messages.vehicle_ids]
        return np.where(lost, math.inf, self.jitter * messages.random.random(len(lost)))


class LostNews:
    """It loses the plan that first tells of a grant or a withdrawal, and all messages for a while after."""

    def __init__(self, news, seconds):
        self.news, self.seconds, self.world = news, seconds, None
        self.told, self.silent_until, self.lost = Counter(), {}, 0

    def watch(self, controller):
        self.world, self.slots = controller.world, controller.observer.fleet.slots

    def __call__(self, messages):
        for name in messages.vehicle_ids if self.world and messages.to_vehicles else ():
            scene, slot = self.world.scene, self.slots[name]
            granted, withdrawn = (
                scene.traffic.path["ticket"][slot].max(),
                scene.order.places["withdrawn_lane"][slot],
            )
            state = granted if self.news == "grant" else withdrawn
            if state not in (0, self.told[name]):
                self.silent_until[name], self.lost = messages.time + self.seconds, self.lost + 1
            self.told[name] = state
        return [
            math.inf if messages.time <= self.silent_until.get(name, -1) else 0
            for name in messages.vehicle_ids
        ]


@pytest.mark.parametrize("seed", range(12))
def test_no_pattern_of_loss_brings_a_contact_or_a_lock(busy, safely, seed):
    junction, method = CASES[seed % len(CASES)]
    share = 0.6 if seed % 3 == 0 else 1
    summary = safely(busy[junction], method, seed=seed, channel=Blackouts(seed), connected=share).summary
    assert 0 < summary["messages_lost"] < summary["messages_sent"]


@pytest.mark.parametrize(("junction", "method"), CASES)
@pytest.mark.parametrize("news", ["grant", "withdrawal"])
def test_losing_the_very_message_about_a_ticket_is_safe(busy, safely, junction, method, news):
    for seconds in (0, VALID + 2):
        channel = LostNews(news, seconds)
        safely(busy[junction], method, channel.watch, channel=channel, connected=0.7)
        assert channel.lost > 0


@pytest.mark.parametrize(("junction", "method"), CASES)
def test_humans_drive_in_an_outage_and_the_method_after_it(busy, safely, junction, method):
    commanded = {}

    def note(controller):
        ask = controller.sumo.vehicle
        clear = [name for name in ask.getIDList() if 10 < ask.getLanePosition(name) < 90]
        commanded[controller.world.time] = [ask.getSpeedMode(name) != 31 for name in clear]

    end = 10 + VALID + 10
    summary = safely(busy[junction], method, note, outage=f"10:{end:g}").summary
    assert summary["out_of_contact_s"] > 0
    assert set(commanded[9]) == set(commanded[9 + VALID]) == {True}
    assert False in commanded[end - 1]
    assert any(set(commanded[time]) == {True} for time in commanded if time > end)


def test_latency_shorter_than_a_step_costs_time(busy, safely):
    at_once, late = (safely(busy["priority"], channel=lambda _, s=s: s).summary for s in (0, 0.3))
    assert late["mean_delay_s"] > at_once["mean_delay_s"]
    assert late["mean_delay_s"] == safely(busy["priority"], latency=0.3).summary["mean_delay_s"]


def test_channel_of_ones_own_gets_every_message_with_its_place(busy, safely):
    places = []

    def perfect(messages: czmp_sumo.Messages):
        places.extend(zip(messages.x, messages.y, strict=True))
        return np.zeros(len(messages.vehicle_ids))

    own, none = safely(busy["priority"], channel=perfect), safely(busy["priority"], known_departures=False)
    assert own.summary["mean_delay_s"] == pytest.approx(none.summary["mean_delay_s"], abs=1)
    assert (own.summary["messages_sent"], own.summary["messages_lost"]) == (len(places), 0)
    assert none.summary["messages_sent"] is None
    assert 100 < np.abs(places).max() <= 120


def test_loss_follows_the_seed(busy, safely):
    lost = [safely(busy["priority"], seed=seed, message_loss=0.3).summary for seed in (1, 1, 2)]
    assert lost[0]["messages_lost"] == lost[1]["messages_lost"] != lost[2]["messages_lost"]
    assert lost[0]["messages_lost"] / lost[0]["messages_sent"] == pytest.approx(0.3, abs=0.05)


@pytest.mark.parametrize(
    ("given", "said"),
    [([0.0] * 99, "one delay for each"), ("soon", "one delay for each"), (-1, "negative"), (math.nan, "NaN")],
)
def test_channel_that_gives_nonsense_is_told_so(busy, given, said):
    with pytest.raises(czmp_sumo.InputError, match=said):
        czmp_sumo.run(busy["priority"], end=5, channel=lambda _: given)
