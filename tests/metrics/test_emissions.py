from xml.etree import ElementTree

import pytest
from bench import flows

from czmp_sumo import run

DEMAND = (
    '<vType id="electric" emissionClass="Energy/unknown" sigma="0"/><vType id="bus" vClass="bus"/>'
    '<vehicle id="parker" depart="0"><route edges="NC CS"/>'
    '<stop lane="NC_0" duration="9" parking="true"/></vehicle>'
    '<vehicle id="bus" type="bus" depart="0"><route edges="EC CW"/>'
    '<stop lane="EC_0" endPos="90" duration="9"/></vehicle>'
    + flows("WC CE", "SC CW", number=14, period=2)
    + flows("EC CS", "NC CE", period=7, more='type="electric"')
)
IN_TRIP_FILE = {
    "co2_g": ("CO2_abs", 1000),
    "fuel_g": ("fuel_abs", 1000),
    "electricity_wh": ("electricity_abs", 1),
}


@pytest.mark.parametrize(
    ("method", "end", "options"),
    [
        ("sumo", -1, {}),
        ("czmp", 50, {"step_length": 0.5}),
        ("slots", -1, {"emissions.volumetric-fuel": "true"}),
    ],
)
def test_emissions_and_stops_are_those_of_sumos_trip_file(at_crossroads, tmp_path, method, end, options):
    own = ["--tripinfo-output", tmp_path / "trips.xml", "--tripinfo-output.write-unfinished"]
    own += ["--device.emissions.probability", "1"]
    result = run(
        at_crossroads(DEMAND, **options), method, end=end, parameters={"emissions": True}, sumo_options=own
    )
    trips = list(ElementTree.parse(tmp_path / "trips.xml").iter("tripinfo"))
    km, keys = sum(float(trip.get("routeLength")) for trip in trips) / 1000, dict(IN_TRIP_FILE)
    if "emissions.volumetric-fuel" in options:
        keys["fuel_ml"] = keys.pop("fuel_g")[0], 1
    for key, (attribute, unit) in keys.items():
        total = sum(float(trip.find("emissions").get(attribute)) for trip in trips) / unit
        assert total > 0
        assert result.summary[f"{key}_per_km"] == pytest.approx(total / km, rel=0.02)
    stops = {trip.get("id"): int(trip.get("waitingCount")) for trip in trips}
    del stops["parker"], stops["bus"]  # SUMO also counts a step of some scheduled stops
    assert result.trips.set_index("id")["stops"][list(stops)].to_dict() == stops
    assert result.summary["stops_per_trip"] == pytest.approx(result.trips["stops"].sum() / len(trips))
    assert result.trips.set_index("id")["stops"]["bus"] == 0 if method == "slots" else any(stops.values())


def test_a_run_in_which_nobody_drove_has_no_emissions(at_crossroads):
    summary = run(
        at_crossroads('<trip id="a" depart="20" from="WC" to="CE"/>'), end=5, parameters={"emissions": True}
    ).summary
    assert (summary["co2_g_per_km"], summary["stops_per_trip"]) == (None, None)
