"""The list of collisions, in which a pair that stays in contact appears once."""

from dataclasses import dataclass
from typing import Any

SAME_EVENT = 10.0
"""Contacts of one pair that follow each other within this many seconds are one collision."""


@dataclass
class _Collision:
    time: float
    trip: int
    other: int | str
    place: str
    kind: str
    last_contact: float
    reported_by_sumo: bool = False


class CollisionLog:
    """Collisions between trips, known by their numbers, or of a trip and a person, known by id."""

    def __init__(self) -> None:
        self._events: list[_Collision] = []
        self._latest: dict[frozenset[int | str], _Collision] = {}

    def add(self, time: float, trip: int, other: int | str, place: str, kind: str) -> None:
        """Note a contact. Its kind is `lane`, `junction` or `person` from the audit, or `sumo`."""
        pair = frozenset((trip, other))
        event = self._latest.get(pair)
        if event is None or time - event.last_contact > SAME_EVENT:
            event = self._latest[pair] = _Collision(time, trip, other, place, kind, time)
            self._events.append(event)
        event.last_contact = max(event.last_contact, time)
        if kind == "sumo":
            event.reported_by_sumo = True
        elif event.kind == "sumo":
            event.time, event.place, event.kind = min(event.time, time), place, kind

    def summary(self) -> dict[str, int]:
        """How many there were, how many of them SUMO saw, and how many persons were hit in them."""
        reported = sum(event.reported_by_sumo for event in self._events)
        persons = {event.other for event in self._events if isinstance(event.other, str)}
        return {"collisions": len(self._events), "sumo_collisions": reported, "persons_hit": len(persons)}

    def table(self, vehicle_ids: list[str]) -> dict[str, list[Any]]:
        """One row a collision, in the order of time."""
        events = sorted(self._events, key=lambda event: event.time)
        return {
            "time": [round(event.time, 3) for event in events],
            "vehicle": [vehicle_ids[event.trip] for event in events],
            "other": [vehicle_ids[event.other] if isinstance(event.other, int) else None for event in events],
            "place": [event.place for event in events],
            "kind": [event.kind for event in events],
            "person": [event.other if isinstance(event.other, str) else None for event in events],
        }
