"""`slots`: book crossing times that each vehicle can really reach, and drive to them."""

from czmp_sumo.methods.interface.method import Method
from czmp_sumo.methods.interface.world import World
from czmp_sumo.methods.slots.booking import book_crossings
from czmp_sumo.methods.slots.cruising import meet_bookings

REBOOKING = 2.0
"""All crossings are booked anew after so many seconds, or after the update interval if that is shorter."""
SEEDS_A_SECOND = 1009
"""The search for platoons is seeded by the time since the start, so a later begin changes nothing."""


class Slots(Method):
    """See docs/slots.md."""

    _heeds_departures = True

    def plan(self, world: World) -> None:
        seed = int(round(world.time - world.began, 3) * SEEDS_A_SECOND)
        world.scene = book_crossings(world.scene, seed)

    def move(self, world: World) -> None:
        meet_bookings(world.scene, world.departures)

    def _interval(self, world: World) -> float:
        return min(REBOOKING, world.parameters.update_interval)
