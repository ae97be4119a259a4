import pytest

from data_prep.common.area import NAMED_AREAS, Area, parse_area
from sumo_nets.errors import InputError


@pytest.mark.parametrize("name", NAMED_AREAS)
def test_paper_areas_measure_three_kilometres(name):
    assert parse_area(name).size == pytest.approx([3000, 3000], rel=0.02)


@pytest.mark.parametrize("text", ["-74,40.7,-73.98,40.72", "[-74, 40.7, -73.98, 40.72]"])
def test_box_is_west_south_east_north(text):
    assert parse_area(text) == Area(west=-74, south=40.7, east=-73.98, north=40.72)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("downtown", "one of midtown"),
        ("1,2,3", "four numbers"),
        ("39.889,116.404,39.916,116.439", "longitude before latitude"),
        ("nan,1,2,3", "no box"),
        ("10,50,11,51", "Choose sides"),
    ],
)
def test_bad_area_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_area(text)
