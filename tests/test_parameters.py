import json
import tomllib

import pytest
from bench import write_scenario

import czmp_sumo
from czmp_sumo.experiments.batch.definition.reading import read_batch
from czmp_sumo.experiments.names import shown
from czmp_sumo.parameter_kinds import Choice, Names, Spans, Switch
from sumo_nets.errors import InputError

CAR = '<vType id="car" sigma="{}" speedDev="0"/><trip id="a" type="car" depart="0" from="WC" to="CE"/>'


@pytest.mark.parametrize(
    ("kind", "spellings", "normal"),
    [
        (Names(), ["b,a", " a, b,", ["b", "a", "a"], ("a,b",)], ("a", "b")),
        (Names(), ["", []], ()),
        (Spans(), ["60:90.5", [60, 90.5], ["60:90.5"], [[60, 90.5]]], ((60, 90.5),)),
        (Spans(), ["9:12, 0:3", [(0, 3), (9, 12)]], ((0, 3), (9, 12))),
        (Spans(), ["", [], ()], ()),
    ],
)
def test_every_spelling_is_one_value_that_survives_a_file_and_a_command_line(kind, spellings, normal):
    stored = kind.stored(normal)
    for given in [*spellings, normal, json.loads(json.dumps(stored)), kind.from_option("x", shown(stored))]:
        assert kind.check("x", given) == normal


@pytest.mark.parametrize(
    ("kind", "given", "message"),
    [
        (Switch(), "false", "true or false, without quotes"),
        (Switch(), 1, "true or false"),
        (Choice(("a", "b")), "c", "Choose from: a, b"),
        (Names(), [1], "names in quotes"),
        (Spans(), "60-90", "FROM:TO"),
        (Spans(), 60, "FROM:TO"),
        (Spans(), "90:60", "end after that"),
        (Spans(), "0:nan", "end after that"),
    ],
)
def test_senseless_value(kind, given, message):
    with pytest.raises(InputError, match=message):
        kind.check("x", given)


@pytest.mark.parametrize(
    ("kind", "text", "one"),
    [
        (Names(), '["a", "b"]', True),
        (Names(), '[["a"], []]', False),
        (Spans(), "[1, 2]", True),
        (Spans(), '["", "1:2"]', False),
    ],
)
def test_which_list_is_a_sweep(kind, text, one):
    assert kind.is_one_value(tomllib.loads(f"x = {text}")["x"]) == one


def test_a_switch_is_swept_against_the_scenarios_own_setting(at_crossroads, tmp_path):
    config = at_crossroads(CAR.format(0.5))
    head = 'format = 1\nmethods = "sumo"\nparameters.steady_drivers = [false, true]\n'
    (tmp_path / "b.toml").write_text(f'{head}[[scenario]]\nconfig = "{config.name}"\n')

    def options():
        return [entry.run.options()[1:] for entry in read_batch(tmp_path / "b.toml").entries]

    assert options() == [[], ["--steady-drivers"]]
    config.with_suffix(".czmp.toml").write_text("[parameters]\nsteady_drivers = true\n")
    assert options() == [["--no-steady-drivers"], []]


def test_steady_drivers_drive_as_those_without_sigma(at_crossroads):
    def trip(sigma, steady):
        result = czmp_sumo.run(
            at_crossroads(CAR.format(sigma)), "sumo", parameters={"steady_drivers": steady}
        )
        return result.summary["mean_trip_s"]

    assert trip(0.9, True) == trip(0, False) < trip(0.9, False) - 2


def test_slots_without_known_departures_is_as_surprised_as_by_a_flow(long_crossroads, tmp_path):
    def risk(tag, when, known):
        demand = f"""
            <vType id="car" sigma="0" speedDev="0" accel="1.4"/><route id="way" edges="WC CE"/>
            <vehicle id="fast" type="car" route="way" depart="0" departSpeed="max"/>
            <{tag} id="parked" type="car" route="way" {when} departPos="470" departSpeed="0"/>"""
        config = write_scenario(long_crossroads, demand, folder=tmp_path)
        return czmp_sumo.run(config, "slots", parameters={"known_departures": known}).summary["adttc"]

    unknown = risk("vehicle", 'depart="18"', False)
    assert risk("vehicle", 'depart="18"', True) < unknown == risk("flow", 'begin="18" number="1"', True)
