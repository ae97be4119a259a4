import shutil

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

from data_prep.common.tally import Account
from data_prep.taxis.positions import zone_keys
from data_prep.taxis.visits import points
from data_prep.taxis.zones import read_zones
from sumo_nets.errors import InputError


def eastings(town, visits):
    return np.column_stack([town.area.metres(points(visits, end))[:, 0] for end in ("start", "end")]).round()


def log_of(town, fixes, taxi=7):
    """T-Drive rows of a taxi that is so many metres east at each minute."""
    rows = ((minute, *town.degrees(east, 600)) for minute, east in fixes)
    return "".join(f"{taxi},2015-01-10 00:{minute:02}:00,{lon},{lat}\r\n" for minute, lon, lat in rows)


def test_trip_through_the_area_enters_and_leaves_at_the_boundary(town, tmp_path):
    visits, _ = town.visits(town.write_trips(tmp_path, [(100, 400, (-1000, 600), (2000, 600))]))
    assert eastings(town, visits).tolist() == [[0, 1200]]
    assert visits[["enters", "leaves"]].to_numpy().tolist() == [[True, True]]
    assert visits["depart"][0] == pytest.approx(200, abs=0.1)


def test_trip_counts_if_it_enters_during_the_hour(town, tmp_path):
    trips = [(start, start + 300, (-2000, 600), (1000, 600)) for start in (-250, -100, 3500)]
    visits, account = town.visits(town.write_trips(tmp_path, trips))
    assert visits["depart"].round().tolist() == [100]
    assert account.visits.dropped["beginning outside the period"] == 2


def test_trips_that_miss_the_area_or_barely_move_are_counted(town, tmp_path):
    trips = [(0, 60, (-500, 0), (-100, 900)), (0, 60, (100, 100), (200, 100)), (60, 0, (9, 9), (900, 900))]
    visits, account = town.visits(town.write_trips(tmp_path, trips))
    assert visits.empty
    assert [tally.dropped.total() for tally in account.stages().values()] == [1, 1, 1]


@pytest.mark.parametrize(
    ("fixes", "expected"),
    [
        pytest.param([(0, 100), (1, 500), (6, 520), (7, 1100)], [[100, 500], [520, 1100]], id="stay"),
        pytest.param([(0, 100), (1, 500), (3, 520), (4, 1100)], [[100, 1100]], id="red light"),
        pytest.param([(0, 100), (1, 400), (20, 800), (21, 1100)], [[100, 400], [800, 1100]], id="gap"),
        pytest.param([(0, 100), (1, 500), (2, 30_000), (3, 1100)], [[100, 1100]], id="jump"),
        pytest.param([(1, 500), (0, 100), (1, 500), (2, 1100)], [[100, 1100]], id="repeats and disorder"),
        pytest.param([(0, 100), (2, 1500), (4, 600)], [[100, 1200], [1200, 600]], id="out and back"),
    ],
)
def test_gps_log_is_cut_into_trips(town, tmp_path, fixes, expected):
    (tmp_path / "7.txt").write_text(log_of(town, fixes), newline="")
    assert eastings(town, town.visits(tmp_path / "7.txt")[0]).tolist() == expected


def test_logs_read_alike_as_folder_zip_and_one_file(town, tmp_path):
    logs = [log_of(town, [(0, 100), (1, 500)], 1), log_of(town, [(2, 700), (3, 1100)], 2), ""]
    (folder := tmp_path / "logs").mkdir()
    for number, log in enumerate(logs):
        (folder / f"{number}.txt").write_text(log, newline="")
    (tmp_path / "all.txt").write_text("".join(logs), newline="")
    shutil.make_archive(folder, "zip", tmp_path, "logs")
    for name in ("logs", "logs.zip", "all.txt"):
        assert eastings(town, town.visits(tmp_path / name)[0]).tolist() == [[100, 500], [700, 1100]]


def test_faulty_first_fix_is_counted_and_not_taken_for_a_title(town, tmp_path):
    (tmp_path / "7.txt").write_text("7,2015-01-10 00:00:00,n/a,40.75\n" + log_of(town, [(1, 100), (2, 500)]))
    _, account = town.visits(tmp_path / "7.txt")
    assert account.rows.as_record() == {"read": 3, "kept": 2, "dropped": {"with no readable position": 1}}


@pytest.fixture
def zone_trips(tmp_path):
    rows = [f"2015-01-10 00:{minute:02}:00,{2 if minute else 264},1\n" for minute in range(20)]
    (tmp_path / "trips.csv").write_text("".join(["pickup_datetime,PULocationID,DOLocationID\n", *rows]))
    return tmp_path / "trips.csv"


def test_trips_with_zones_get_points_inside_them(town, tmp_path, zone_trips):
    strips = [shapely.box(*town.degrees(west, 100), *town.degrees(west + 200, 1100)) for west in (100, 900)]
    (tmp_path / "inner").mkdir()
    layer = geopandas.GeoDataFrame({"LocationID": [1, 2]}, geometry=strips, crs=4326)
    layer.to_crs(2263).to_file(tmp_path / "inner" / "zones.shp")
    shutil.make_archive(tmp_path / "zones", "zip", tmp_path, "inner")
    visits, account = town.visits(zone_trips, read_zones(tmp_path / "zones.zip", Account()))
    assert eastings(town, visits) == pytest.approx(np.tile([1000, 200], (19, 1)), abs=100)
    assert visits["start_lat"].is_unique
    assert account.rows.dropped["in an unknown zone"] == 1


def test_trips_with_zones_ask_for_the_zone_file(town, zone_trips):
    with pytest.raises(InputError, match="Add --zones"):
        town.visits(zone_trips)


def test_zone_without_a_polygon_is_named(tmp_path):
    layer = geopandas.GeoDataFrame({"LocationID": [1, 2]}, geometry=[shapely.box(0, 0, 1, 1), None], crs=4326)
    layer.to_file(tmp_path / "zones.geojson")
    with pytest.raises(InputError, match=r"Zone 2 .* lacks a polygon"):
        read_zones(tmp_path / "zones.geojson", Account())


def test_table_without_polygons_is_no_zone_file(zone_trips):
    with pytest.raises(InputError, match="no numbered polygons"):
        read_zones(zone_trips, Account())


def test_zones_may_be_named_by_any_field_and_by_words(town, tmp_path):
    strips = [shapely.box(*town.degrees(west, 100), *town.degrees(west + 200, 1100)) for west in (100, 900)]
    layer = geopandas.GeoDataFrame({"ward": ["Loop", "07"]}, geometry=strips, crs=4326)
    layer.to_file(file := tmp_path / "wards.geojson")
    with pytest.raises(InputError, match=r"fields are ward.*--zone-field"):
        read_zones(file, Account())
    (tmp_path / "trips.csv").write_text("start_time,start_zone,end_zone\n2015-01-10 00:01:07,loop,7.0\n")
    visits, _ = town.visits(tmp_path / "trips.csv", read_zones(file, Account(), "ward"))
    assert eastings(town, visits) == pytest.approx(np.array([[200, 1000]]), abs=100)


def test_trip_without_coordinates_goes_by_its_zones(town, tmp_path):
    zones = {
        key: shapely.box(*town.degrees(west, 100), *town.degrees(west + 1, 101))
        for key, west in zip(zone_keys(pd.Series([1, 2])), (100, 900), strict=True)
    }
    ends = ",".join(map(str, [*town.degrees(300, 600), *town.degrees(700, 600)]))
    (file := tmp_path / "trips.csv").write_text(
        "start_time,start_lon,start_lat,end_lon,end_lat,start_zone,end_zone\n"
        f"2015-01-10 00:01:07,{ends},1,2\n2015-01-10 00:02:07,,,,,1,2\n"
    )
    assert eastings(town, town.visits(file, zones)[0]) == pytest.approx(
        np.array([[300, 700], [100, 900]]), abs=1
    )
    assert "--zones" in town.visits(file)[1].notes[0]


def test_rounded_times_are_spread_over_their_quarter_hour(town, tmp_path):
    trips = [(start, start, (100, 600), (900, 600)) for start in (0, 900, 2700) for _ in range(40)]
    visits, account = town.visits(town.write_trips(tmp_path, trips))
    assert (visits["depart"] // 900).value_counts().to_dict() == {0: 40, 1: 40, 3: 40}
    assert (visits["depart"] // 60).nunique() > 35
    assert "rounded to 15 min" in account.notes[0]


def test_few_trips_at_round_times_keep_them(town, tmp_path):
    trips = [(start, start + 300, (100, 600), (900, 600)) for start in (0, 900, 2700)]
    assert town.visits(town.write_trips(tmp_path, trips))[0]["depart"].tolist() == [0, 900, 2700]


def test_passenger_who_gets_in_ends_one_trip_and_begins_the_next(town, tmp_path):
    rows = log_of(town, [(0, 100), (1, 400), (2, 700), (3, 1100)]).split("\r\n")
    (tmp_path / "7.txt").write_text(
        "".join(f"{row},{flag},20\n" for row, flag in zip(rows, "0011", strict=False))
    )
    assert eastings(town, town.visits(tmp_path / "7.txt")[0]).tolist() == [[100, 700], [700, 1100]]
