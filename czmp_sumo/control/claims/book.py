"""The claims of one run, and the parts of the control step that concern them."""

from collections.abc import Sequence

from czmp_sumo.compiled.records import Floats, Ints, Table, grown, new_ints
from czmp_sumo.control.claims.alone import brake_alone, wait_outside
from czmp_sumo.control.claims.giving_way import give_way
from czmp_sumo.control.claims.insisting import hold_foes
from czmp_sumo.control.claims.lights import change_lights
from czmp_sumo.control.claims.limits import apply_limits, clear_junctions
from czmp_sumo.control.claims.meeting import PROBE_LANES
from czmp_sumo.control.claims.phases import choose_phases
from czmp_sumo.control.claims.programs import Program, lights_for
from czmp_sumo.control.claims.records import Claim, Claims, Lead, Limit
from czmp_sumo.control.claims.room import count_room
from czmp_sumo.control.claims.sensing import list_claims
from czmp_sumo.control.claims.swerving import LEEWAY, choose_swerves, widen_claims
from czmp_sumo.control.claims.timing import STANDS
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.network.right_of_way import RightOfWay
from czmp_sumo.network.road_graph import Network
from czmp_sumo.traffic.crossing_table import give_leeway
from czmp_sumo.traffic.vehicles import empty_traffic, with_room
from czmp_sumo.traffic.walkers import Walker

MOST_LEADS = 64
"""The work space of the search for one driver's claims."""


class ClaimBook:
    """A run has one from the moment that there can be a signalled road user."""

    def __init__(self, network: Network, rules: RightOfWay, programs: Sequence[Program]) -> None:
        road, junctions = network.road, len(network.junctions)
        self.lights = lights_for(road, rules, programs)
        self.claims = Claims(
            rules=rules,
            claims=Claim.zeros(256),
            first_claim=new_ints(junctions, -1),
            size=new_ints(1),
            leads=Lead.zeros(MOST_LEADS),
            walkers=Walker.zeros(0),
            first_walker=new_ints(junctions, -1),
            probe=with_room(empty_traffic(road), 1, PROBE_LANES),
            stand_in=Claim.zeros(1),
        )
        self._limits, self._sensed = Limit.zeros(0), new_ints(0)

    def settle(self, scene: Scene, sensed: Ints, walkers: Table[Walker]) -> None:
        """List the claims, grant them by the signals, and bar the visits that conflict with them."""
        road, traffic, settings, places = scene.road, scene.traffic, scene.settings, scene.order.places
        self._sensed, self._limits = sensed, grown(self._limits, len(traffic.vehicles))
        self.claims = self.claims._replace(walkers=walkers)
        if len(walkers):
            give_leeway(scene.crossings, LEEWAY)
        while True:
            list_claims(road, traffic, self.claims, self.lights.links, settings, sensed)
            if self.claims.size[0] <= len(self.claims.claims):
                break
            self.claims = self.claims._replace(claims=grown(self.claims.claims, self.claims.size[0]))
        choose_phases(road, traffic, self.claims, self.lights, places, settings.time)
        alone = not traffic.vehicles["human"][sensed].all()
        if alone:
            widen_claims(self.claims, self._limits)
        world = road, traffic, scene.crossings, settings
        for slots in (traffic.present, sensed):
            choose_swerves(world, self.claims, slots, self._limits)
        hold_foes(world, self.claims, self.lights, places, self._limits)
        give_way(world, self.claims, self.lights, places, self._limits)
        if alone:
            wait_outside(world, self.claims, self.lights, places, self._limits, sensed)
            brake_alone(world, self.claims, self._limits, sensed)
        change_lights(self.lights, settings.time)
        # For the commanded vehicles behind it, a driver holds its speed and waits for the one ahead.
        vehicles = traffic.vehicles
        scene.plans["wanted"][sensed], places["waits_for"][sensed] = vehicles["speed"][sensed], -1
        places["needed"][sensed] = False

    @property
    def asides(self) -> Floats:
        """By slot, how far to the left of its lane's centre line a vehicle is to keep, in m."""
        return self._limits["aside"]

    def holds(self, slot: int) -> bool:
        """Whether claims, or persons in its way, keep a vehicle standing."""
        return bool(self._limits["speed"][slot] < STANDS)

    def count_room(self, scene: Scene) -> None:
        if len(self._sensed):
            count_room(scene.road, scene.traffic, scene.order, self.claims, self.lights.links, self._sensed)

    def clear_junctions(self, scene: Scene) -> None:
        if len(self._sensed):
            clear_junctions(scene, self.claims)

    def limit_speeds(self, scene: Scene) -> None:
        apply_limits(scene.traffic, scene.order.places, scene.order.yields, self._limits, scene.settings)
