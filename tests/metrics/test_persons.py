"""The audit of persons, on the crossroads: cars from the west drive along y = -1.6 and are 1.8 m wide."""

import numpy as np
import pytest
from bench import build_net, flows, two_way, write_scenario

import czmp_sumo
from czmp_sumo.metrics.steps.persons import Person


def hits(bench, start, end):
    """Measure a second in which a person walks north in the junction C."""
    zone = [junction.id for junction in bench.network.junctions].index("C")
    persons = np.array([(*end, *start, 0.0, 0.2, 0.5, zone, -1, -1, 0.0)], Person.dtype)
    bench.look().run(1).meter.audit_persons(bench.time, bench.traffic, persons, [("anna", ":C_c0_0")])
    return bench.finish().summary["persons_hit"]


def test_car_that_passes_through_a_person_between_two_steps_hits_them(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", -5, 20)
    assert hits(bench, (-2, -2), (-2, -1)) == 1
    table = bench.tables["collisions"]
    assert (table["kind"], table["person"], table["other"]) == (["person"], ["anna"], [None])
    assert table["time"] == [pytest.approx((5 + 7.2 - 2 - 0.25) / 20, abs=0.01)]


@pytest.mark.parametrize(("y", "expected"), [(-2.55, 0), (-2.45, 1)])
def test_person_at_the_side_is_hit_only_within_the_width_of_the_car(metered, crossroads, y, expected):
    bench = metered(crossroads)
    bench.place("WC CE", -5, 20)
    assert hits(bench, (-2, y), (-2, y)) == expected


def test_person_who_steps_out_behind_a_car_is_not_hit(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", -1, 20)
    assert hits(bench, (-6, -3.2), (-6, -2)) == 0


def test_standing_car_hits_nobody(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", -0.1, 0)
    assert hits(bench, (-7.3, -3), (-7.3, -2)) == 0


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_drivers_who_ignore_a_zebra_hit_those_whom_sumo_names_when_asked(tmp_path, backend):
    nodes = {"W": (-100, 0), "C": (0, 0), "E": (100, 0)}
    zebra = '<crossing node="C" edges="WC CW" priority="true"/>'
    net = build_net(tmp_path, nodes, two_way("WC", "CE", attributes='sidewalkWidth="2"'), connections=zebra)
    blind = '<vType id="blind" jmIgnoreFoeProb="1" jmIgnoreFoeSpeed="50" jmIgnoreJunctionFoeProb="1"/>'
    walk = '<walk from="WC" to="CW" arrivalPos="5"/>'
    people = f'<personFlow id="p" end="30" number="10" departPos="90">{walk}</personFlow>'
    config = write_scenario(net, blind + flows("WC CE", number=20, period=2, more='type="blind"') + people)
    asked = czmp_sumo.run(config, "sumo", sumo_options=["--collision.check-junctions"])
    unasked = czmp_sumo.run(config, "sumo", backend=backend)
    assert asked.summary["sumo_collisions"] > unasked.summary["sumo_collisions"] == 0
    assert set(unasked.collisions.person) == set(asked.collisions.person)
    assert unasked.summary["persons_hit"] == asked.collisions.person.nunique()
