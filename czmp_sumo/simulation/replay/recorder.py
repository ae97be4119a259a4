"""Gather the steps of a run, and make its replay of them."""

import math
from collections.abc import Iterator, Mapping
from functools import lru_cache
from pathlib import PurePath
from typing import Any

import numpy as np

from czmp_sumo.compiled.records import grown
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.step import CLOCK_ROUNDING
from czmp_sumo.inspection.replay import highlights, reel
from czmp_sumo.inspection.replay.captions import figures_of, warnings_of
from czmp_sumo.inspection.replay.document import Replay, as_page
from czmp_sumo.inspection.replay.highlights import Highlight, Namer, closest_calls, longest_waits, place_of
from czmp_sumo.inspection.replay.look import scales
from czmp_sumo.inspection.replay.tables import PER_SECOND_OF_TTC, Sample, Stretch, Yielding, unpack
from czmp_sumo.metrics.meter import Meter
from czmp_sumo.parameters import Parameters
from czmp_sumo.simulation.replay.surroundings import Surroundings
from czmp_sumo.simulation.replay.vehicles import Shot, keep_worst, note_vehicles
from czmp_sumo.simulation.replay.walkers import Walkers
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.truth import Truth
from sumo_nets.errors import InputError

EVERYWHERE = (-1e8, -1e8, 1e8, 1e8)
"""In m. SUMO's mark for a place that it does not know lies outside."""


class Recorder:
    """Call `look` after each step has been observed, and `note` once the next has been decided."""

    def __init__(
        self, sumo: Connection, truth: Truth, meter: Meter, parameters: Parameters, in_charge: bool
    ) -> None:
        self._truth, self._meter, self._parameters, self._in_charge = truth, meter, parameters, in_charge
        self._span = parameters.replay_time
        self._area = parameters.replay_area
        self._check_span(sumo.simulation.getTime(), sumo.simulation.getEndTime())
        self._surroundings = Surroundings(sumo, truth.network, self._area)
        self._walkers = Walkers(sumo, truth.step_length)
        self._vehicle_ids: dict[int, str] = {}
        self._reel = reel.Reel(reel.MOST_BYTES)
        self._begin, self._steps, self._handed_on = 0.0, 0, 0
        self._shot: Shot | None = None
        self._samples, self._yields = Sample.zeros(0), Yielding.zeros(0)
        self._sample_count = self._yield_count = 0
        self._closest, self._longest = Sample.zeros(0), Sample.zeros(0)

    def _check_span(self, begin: float, end: float) -> None:
        if self._span and (self._span[1] < begin or 0 <= end <= self._span[0]):
            lasts = f"from {begin:g} s" + (f" to {end:g} s" if end >= 0 else " on")
            first, last = self._span
            raise InputError(f"replay_time is {first:g}:{last:g}, but SUMO's clock runs {lasts} in this run.")

    def look(self) -> None:
        """Read the walkers and the signals, before the controller sets any for the coming step."""
        truth, (first, last) = self._truth, self._span or (-math.inf, math.inf)
        serials = truth.traffic.vehicles["serial"]
        self._vehicle_ids.update((int(serials[slot]), truth.slot_ids[slot]) for slot in truth.newcomers)
        self._shot = None
        if first - CLOCK_ROUNDING <= truth.time <= last + CLOCK_ROUNDING:
            self._begin = self._begin if self._steps else truth.time
            self._shot = Shot(
                self._steps, truth.time, self._begin, self._in_charge, *(self._area or EVERYWHERE)
            )
            self._surroundings.read_signals()
            if names := self._walkers.read():
                self._samples = grown(self._samples, self._sample_count + len(names))
                self._sample_count += self._walkers.note(
                    names, self._shot, self._samples[self._sample_count :]
                )

    def note(self, scene: Scene) -> None:
        """Write down the vehicles, with what has been decided for them."""
        if self._shot is None:
            return
        traffic, order = self._truth.traffic, scene.order
        self._samples = grown(self._samples, self._sample_count + len(traffic.present))
        self._yields = grown(self._yields, self._yield_count + len(order.yields) + len(traffic.present))
        samples, yields = note_vehicles(
            self._truth.network.road,
            (traffic.vehicles, traffic.path, traffic.present, self._meter.watches),
            (scene.traffic.path, order.places, order.yields),
            self._shot,
            (self._samples[self._sample_count :], self._yields[self._yield_count :]),
        )
        self._sample_count, self._yield_count = self._sample_count + samples, self._yield_count + yields
        if self._steps % reel.BLOCK_FRAMES == 0:
            self._hand_on(self._steps)
        self._steps += 1

    def _hand_on(self, latest: int) -> None:
        """Move the steps up to `latest` onto the reel, which may keep only some."""
        samples, yields = self._samples[: self._sample_count], self._yields[: self._yield_count]
        rows = 2 * (int(np.abs(samples["user"]).max(initial=0)) + 1)
        self._closest, self._longest = grown(self._closest, rows), grown(self._longest, rows)
        keep_worst(samples, self._closest, self._longest)
        aspects = self._surroundings.take_aspects(self._handed_on)
        self._reel.extend(Stretch(np.asarray(samples), np.asarray(yields), aspects), latest)
        self._samples, self._yields = Sample.zeros(len(self._samples)), Yielding.zeros(len(self._yields))
        self._sample_count, self._yield_count, self._handed_on = 0, 0, latest + 1

    def page(self, summary: Mapping[str, Any], tables: Mapping[str, Mapping[str, Any]]) -> str:
        """The replay of the run so far, which has this result."""
        self._hand_on(self._steps - 1)
        around, parameters, blocks = self._surroundings, self._parameters, self._reel.blocks()
        seen = self._closest["user"] != 0
        closest, longest = np.asarray(self._closest)[seen], np.asarray(self._longest)[seen]
        types = dict(zip(tables["trips"]["id"], tables["trips"]["type"], strict=True))
        users = {user: (name, types[name]) for user, name in self._vehicle_ids.items()} | self._walkers.users
        namer = Namer(self._time_of, lambda user: users[user][0])
        collisions = list(self._collisions(tables["collisions"], blocks))
        listed = "" if len(collisions) == summary["collisions"] else f"the first {len(collisions)} of "
        replay = Replay(
            method=PurePath(summary["method"]).name,
            scenario="/".join(PurePath(summary["scenario"]).parts[-2:]),
            figures=figures_of(summary),
            warnings=warnings_of(summary, self._span, self._area, self._steps == 0),
            begin=self._begin,
            step_length=self._truth.step_length,
            stride=self._reel.stride,
            last_frame=self._reel.last_frame,
            box=around.box,
            strips=around.strips,
            junctions=around.junctions,
            bars=around.bars,
            states=list(around.states),
            users={str(user): users[user] for user in closest["user"].tolist()},
            scales={
                name: scale._asdict()
                for name, scale in scales(parameters.ttc_min, parameters.ttc_threshold).items()
            },
            highlights={
                f"Collisions ({listed}{summary['collisions']:,})": collisions,
                "Closest calls": closest_calls(
                    closest, int(parameters.ttc_threshold * PER_SECOND_OF_TTC), namer
                ),
                "Longest waits": longest_waits(longest, namer),
            },
            blocks=blocks,
        )
        return as_page([replay])

    def _time_of(self, step: int) -> float:
        return round(self._begin + int(step) * self._truth.step_length, 3)

    def _collisions(self, table: Mapping[str, Any], blocks: list[bytes]) -> Iterator[Highlight]:
        """Each is placed where its first vehicle is in the frame before it, or else in the frame after."""
        numbers, stride = {name: user for user, name in self._vehicle_ids.items()}, self._reel.stride
        samples_of = lru_cache(1)(lambda number: unpack(blocks[number]).samples)
        rows = list(zip(*(table[column] for column in ("time", "vehicle", "other", "person")), strict=True))
        for time, name, other, person in rows[: highlights.MOST_COLLISIONS]:
            text, step = f"{name} and {other or person}", (time - self._begin) / self._truth.step_length
            found = []
            if 0 <= step < self._steps:
                samples = samples_of(min(int(step) // (reel.BLOCK_FRAMES * stride), len(blocks) - 1))
                found = samples[
                    (samples["user"] == numbers.get(name)) & (abs(samples["step"] - step) < stride)
                ]
            if len(found):
                yield Highlight(time, text, numbers[name], place_of(found[0]))
            else:
                yield Highlight(time, f"{text}, outside this replay")
