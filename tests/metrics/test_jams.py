import pytest
from bench import flows

import czmp_sumo
from czmp_sumo.cli.jams import jam_lines


def behind_a_breakdown(at_crossroads, seconds, end=600):
    """Twelve cars queue behind one that stops, while the other road flows."""
    broken = f"""<vehicle id="broken" depart="0"><route edges="WC CE"/>
        <stop lane="WC_0" endPos="180" duration="{seconds}"/></vehicle>"""
    demand = broken + flows("WC CE", "SC CN", number=12, period=2, begin=1)
    return czmp_sumo.run(at_crossroads(demand), "sumo", end=end).summary


def test_jam_on_one_road_is_reported_with_its_place_and_time(at_crossroads):
    summary = behind_a_breakdown(at_crossroads, 200)
    worst, (jam,) = summary["worst_standstill"], summary["jams"]
    assert summary["long_standstills"] == jam["vehicles"] == 12
    assert (worst["lane"], worst["seconds"]) == ("WC_0", summary["longest_standstill_s"])
    assert worst["seconds"] == pytest.approx(200, abs=5)
    assert jam["junctions"] == ["C"]
    assert 20 < jam["begin_s"] < 60 and 215 < jam["end_s"] < 250
    standstill, jammed = jam_lines(summary)
    assert standstill.startswith("STANDSTILL: WC-CE.") and "11 more" in standstill
    assert jammed.startswith("JAM: up to 12 vehicles") and jammed.endswith("before the junction C.")


def test_jam_that_outlasts_the_run_has_no_end(at_crossroads):
    summary = behind_a_breakdown(at_crossroads, 1000, end=250)
    assert summary["jams"][0]["end_s"] is None
    assert "until the end of the run" in list(jam_lines(summary))[1]


def test_wait_of_a_red_light_is_no_jam(at_crossroads):
    summary = behind_a_breakdown(at_crossroads, 90)
    assert (summary["long_standstills"], summary["jams"], list(jam_lines(summary))) == (0, [], [])
