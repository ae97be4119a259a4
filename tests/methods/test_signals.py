"""The methods in which SUMO drives."""

import pytest
from bench import cross_net, flows, write_scenario
from traci.constants import TRAFFICLIGHT_TYPE_ACTUATED, TRAFFICLIGHT_TYPE_STATIC

from czmp_sumo.simulation.runner import PreparedRun
from sumo_nets.grids import write_grid

RED = f'<tlLogic id="C" programID="red" type="static"><phase duration="999" state="{"r" * 12}"/></tlLogic>'
SIGNALS = 'type="traffic_light"'


def programs_in_use(config, method, *sumo_options):
    """The kinds of program that ran the junction C, and the run's summary."""
    kinds = set()

    def note(controller):
        signals = controller.sumo.api.trafficlight
        programs = {logic.programID: logic.type for logic in signals.getAllProgramLogics("C")}
        kinds.add(programs[signals.getProgram("C")])

    return kinds, PreparedRun(config, method, 200, sumo_options=sumo_options).run(
        "libsumo", None, False, [note]
    ).summary


@pytest.mark.parametrize(("centre", "additional"), [("", ""), (SIGNALS, ""), (SIGNALS, RED)])
def test_atsc_actuates_whatever_the_scenario_has(tmp_path, centre, additional):
    config = write_scenario(cross_net(tmp_path, centre=centre), flows("WC CE", "SC CN"), additional)
    kinds, summary = programs_in_use(config, "atsc")
    assert (kinds, summary["arrived"]) == ({TRAFFICLIGHT_TYPE_ACTUATED}, 12)


def test_atsc_ends_a_green_that_nobody_uses_and_sumo_keeps_its_fixed_program(tmp_path):
    config = write_scenario(cross_net(tmp_path, centre=SIGNALS), flows("WC CE", number=3))
    (kinds, fixed), (_, actuated) = (programs_in_use(config, method) for method in ("sumo", "atsc"))
    assert kinds == {TRAFFICLIGHT_TYPE_STATIC}
    assert actuated["mean_trip_s"] < fixed["mean_trip_s"] - 15


def test_atsc_drops_included_programs_named_on_the_command_line_and_keeps_the_rest(tmp_path):
    config = write_scenario(cross_net(tmp_path, centre=SIGNALS), flows("WC CE"))
    loop = '<inductionLoop id="loop" lane="CE_0" pos="9" file="counts.xml"/>'
    (tmp_path / "inner.xml").write_text(f"<additional>{RED}{loop}</additional>")
    (tmp_path / "outer.xml").write_text('<additional><include href="inner.xml"/></additional>')
    kinds, _ = programs_in_use(config, "atsc", "-a", tmp_path / "outer.xml")
    assert kinds == {TRAFFICLIGHT_TYPE_ACTUATED}
    assert 'nVehContrib="6"' in (tmp_path / "counts.xml").read_text()


@pytest.mark.parametrize("method", ["atsc", "max-pressure"])
def test_signals_on_a_two_lane_grid_get_turn_lanes_so_that_turns_do_not_cross(tmp_path, method):
    trip = '<flow id="{0}" from="x0y1_x1y1" to="x1y1_{1}" departLane="{0}" end="60" period="6"/>'
    config = write_scenario(write_grid(tmp_path, 3, 150, 2), trip.format(0, "x1y2") + trip.format(1, "x1y0"))
    untouched, own = (
        PreparedRun(config, name, 400).run("libsumo", None).summary for name in ("sumo", method)
    )
    assert untouched["collisions"] > 0
    assert (own["collisions"], own["arrived"]) == (0, 20)
