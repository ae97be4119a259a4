import pytest

from data_prep.common.place import driving_side_at
from data_prep.common.tally import Account
from data_prep.maps.driving_side import choose_side
from data_prep.maps.osm_files import collect_roads

LEFT = {
    "London": (-0.13, 51.5),
    "Tokyo": (139.7, 35.7),
    "Hong Kong": (114.16, 22.3),
    "Bangkok": (100.5, 13.7),
}
RIGHT = {
    "Shenzhen": (114.06, 22.54),
    "Hanoi": (105.85, 21.03),
    "Gibraltar": (-5.35, 36.13),
    "at sea": (-30, 0),
}


@pytest.mark.parametrize("name", LEFT | RIGHT)
def test_side_follows_from_the_place(make_town, name):
    assert driving_side_at(make_town(*(LEFT | RIGHT)[name]).area) == ("left" if name in LEFT else "right")


@pytest.mark.parametrize(("given", "doubts"), [(None, 1), ("left", 0)])
def test_clockwise_roundabout_speaks_against_right_hand_traffic(town, given, doubts):
    ring = {"highway": "residential", "junction": "roundabout"}
    town.ways.update({90: ([122, 123, 133], ring), 91: ([133, 132, 122], ring)})
    account = Account()
    side = choose_side(given, collect_roads(town.elements(), town.area, "town"), town.area, account)
    assert side == (given or "right")
    assert sum("give --driving-side left" in note for note in account.notes) == doubts
