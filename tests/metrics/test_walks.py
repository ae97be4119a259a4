"""Walkers' delay, against SUMO's own trip file."""

from xml.etree import ElementTree

import pytest
from bench import cross_net, flows, write_scenario

import czmp_sumo

PERSONS = """
<personFlow id="crowd" end="60" period="7" departPos="170">
    <walk from="WC" to="CE" arrivalPos="20"/>
</personFlow>
<person id="slow" depart="3" departPos="180"><walk from="SC" to="CN" arrivalPos="9" speed="0.6"/></person>
<person id="errands" depart="5" departPos="180">
    <walk from="SC" to="CW" arrivalPos="9"/><stop edge="CW" duration="20"/>
    <walk to="CE" arrivalPos="9" duration="50"/><walk to="CE" arrivalPos="30"/>
</person>
<person id="tripper" depart="9" departPos="180"><personTrip from="NC" to="CS" arrivalPos="10"/></person>
<person id="far" depart="9"><walk from="NC" to="CS" arrivalPos="190"/></person>"""


@pytest.mark.parametrize(("method", "backend"), [("max-pressure", "traci"), ("slots", "libsumo")])
def test_walkers_delay_is_the_time_loss_of_their_walks(tmp_path, method, backend):
    sidewalks = ["--sidewalks.guess", "--sidewalks.guess.max-speed", "30", "--crossings.guess"]
    net = cross_net(tmp_path, *sidewalks, centre='type="traffic_light"')
    config = write_scenario(net, flows("WC CE", "SC CN") + PERSONS)
    options = ["--tripinfo-output", tmp_path / "trips.xml"]
    result = czmp_sumo.run(config, method, end=300, backend=backend, sumo_options=options)
    expected = {
        (person.get("id"), float(walk.get("depart"))): float(walk.get("timeLoss"))
        for person in ElementTree.parse(tmp_path / "trips.xml").iter("personinfo")
        for walk in person.iter("walk")
    }
    walks, summary = result.table("walks").dropna(), result.summary
    assert walks.set_index(["person", "depart"])["delay"].to_dict() == pytest.approx(expected, abs=0.05)
    assert (summary["walks"], summary["unfinished_walks"]) == (15, 1)
    assert summary["mean_walker_delay_s"] == pytest.approx(sum(expected.values()) / 14, abs=0.05)
    assert summary["max_walker_delay_s"] == pytest.approx(max(expected.values()), abs=0.05)


def test_run_without_persons_has_no_walkers_delay(at_crossroads):
    summary = czmp_sumo.run(at_crossroads(flows("WC CE", number=1)), "sumo").summary
    assert (summary["walks"], summary["mean_walker_delay_s"], summary["max_walker_delay_s"]) == (
        0,
        None,
        None,
    )
