"""Delay, against SUMO's own trip file."""

from xml.etree import ElementTree

import pytest
from bench import cross_net, write_scenario

import czmp_sumo

DEMAND = """
<vType id="bike" vClass="bicycle"/>
<flow id="crowd" from="WC" to="CE" begin="0" end="200" period="1.3"/>
<flow id="bike" type="bike" from="SC" to="CN" begin="0" end="200" period="40"/>
<flow id="bus" from="NC" to="CW" begin="0" end="200" period="50" arrivalPos="2">
    <stop lane="NC_0" endPos="80" duration="15"/>
</flow>"""
SIGN = '<variableSpeedSign id="sign" lanes="CE_0"><step time="30" speed="8"/></variableSpeedSign>'


@pytest.fixture(scope="module")
def config(tmp_path_factory):
    net = cross_net(tmp_path_factory.mktemp("delay"), centre='type="traffic_light"')
    return write_scenario(net, DEMAND, SIGN)


@pytest.mark.parametrize(("method", "backend"), [("sumo", "traci"), ("czmp", "libsumo")])
def test_delay_is_time_loss_and_wait_of_finished_driving_and_waiting_trips(config, tmp_path, method, backend):
    options = ["--tripinfo-output", tmp_path / "trips.xml", "--tripinfo-output.write-undeparted"]
    result = czmp_sumo.run(config, method, end=150, backend=backend, sumo_options=options)
    expected = {
        trip.get("id"): float(trip.get("timeLoss")) + float(trip.get("departDelay"))
        for trip in ElementTree.parse(tmp_path / "trips.xml").iter("tripinfo")
    }
    trips = result.tables["trips"]
    assert set(trips["status"]) == {"arrived", "driving", "waiting"}
    assert dict(zip(trips["id"], trips["delay"], strict=True)) == pytest.approx(expected, abs=0.5)
    assert result.summary["mean_delay_s"] == pytest.approx(sum(expected.values()) / len(expected), rel=0.002)
