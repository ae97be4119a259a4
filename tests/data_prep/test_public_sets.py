"""The same three drives, written as each of the well-known public sets writes them."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from data_prep.taxis.datums import from_gcj_02
from data_prep.taxis.visits import points
from sumo_nets.errors import InputError

START = datetime(2015, 1, 10, tzinfo=UTC)
NORTHINGS = {1: 200, 2: 1000, 3: 500}
DRIVES = [[60 * taxi, 100, north, 700, north] for taxi, north in NORTHINGS.items()]


def fixes_of(town, taxi):
    """Time, longitude and latitude of a taxi that drives 600 m east in 45 s."""
    return [
        (START + timedelta(seconds=60 * taxi + 15 * step), *town.degrees(100 + 200 * step, NORTHINGS[taxi]))
        for step in range(4)
    ]


def log(town, row, taxis=NORTHINGS):
    fixes = [(taxi, step, fix) for taxi in taxis for step, fix in enumerate(fixes_of(town, taxi))]
    return "".join(
        row.format(n=n, step=step, taxi=taxi, time=time, unix=int(time.timestamp()), lon=lon, lat=lat) + "\n"
        for n, (taxi, step, (time, lon, lat)) in enumerate(fixes)
    )


def trips(town, row):
    drives = [fixes_of(town, taxi) for taxi in NORTHINGS]
    return "".join(
        row.format(
            a=fixes[0], b=fixes[-1], unix=int(fixes[0][0].timestamp()), line=[list(fix[1:]) for fix in fixes]
        )
        + "\n"
        for fixes in drives
    )


def drives_in(town, folder, files, **options):
    for number, text in enumerate([files] if isinstance(files, str) else files):
        (folder / f"{number}.txt").write_text(text)
    visits, account = town.visits(folder / "0.txt" if isinstance(files, str) else folder, **options)
    ends = [town.area.metres(points(visits, end)) for end in ("start", "end")]
    return np.column_stack([visits["depart"], *ends]).round().tolist(), account


SETS = {
    "Chicago": lambda town: (
        "Trip Start Timestamp,Pickup Centroid Latitude,Pickup Centroid Longitude,"
        "Dropoff Centroid Latitude,Dropoff Centroid Longitude\n"
        + trips(town, "{a[0]:%Y-%m-%d %I:%M:%S %p},{a[2]},{a[1]},{b[2]},{b[1]}")
    ),
    "Porto": lambda town: (
        '"TAXI_ID","TIMESTAMP","POLYLINE"\n"9","1420848000","[]"\n' + trips(town, '"9","{unix}","{line}"')
    ),
    "San Francisco": lambda town: [log(town, "{lat} {lon} 1 {unix}", [taxi]) for taxi in NORTHINGS],
    "Rome": lambda town: log(town, "{taxi};{time:%Y-%m-%d %H:%M:%S}.000+01;POINT({lat} {lon})"),
    "Shenzhen": lambda town: log(town, "3474{taxi},{time:%H:%M:%S},{lon},{lat},0,22"),
    "DEBS 2015": lambda town: trips(
        town, "A,B,{a[0]},{b[0]},45,0.4,{a[1]},{a[2]},{b[1]},{b[2]},CSH,5,0,0,0,0,5"
    ),
    "T-Drive with Unix times": lambda town: log(town, "{taxi},{unix},{lon},{lat}"),
    "another log with no header": lambda town: log(
        town, "{n},cab{taxi},{time:%Y-%m-%d},{time:%H:%M:%S},{lat},{lon},40.5"
    ),
    "trips with points": lambda town: (
        "start_time,start_point,end_point\n"
        + trips(town, "{a[0]},POINT ({a[1]} {a[2]}),POINT ({b[1]} {b[2]})")
    ),
    "a file a taxi, with row numbers": lambda town: [
        "id,time,lon,lat\n" + log(town, "{step},{time},{lon},{lat}", [taxi]) for taxi in NORTHINGS
    ],
    "a file a moment": lambda town: [
        "id,time,lon,lat\n" + "".join(log(town, "{taxi},{time},{lon},{lat}").splitlines(True)[step::4])
        for step in range(4)
    ],
}


@pytest.mark.parametrize("name", SETS)
def test_layout_gives_the_drives(town, tmp_path, name):
    assert drives_in(town, tmp_path, SETS[name](town))[0] == DRIVES


@pytest.mark.parametrize("number", ["{n}", "{step}"])
def test_row_numbers_are_not_taken_for_taxis(town, tmp_path, number):
    text = "id,plate,time,lon,lat\n" + log(town, number + ",{taxi},{time},{lon},{lat}")
    with pytest.raises(InputError, match=r'column 1 "id" was taken for the taxi.*--columns taxi='):
        drives_in(town, tmp_path, text)
    assert drives_in(town, tmp_path, text, columns={"taxi": "plate"})[0] == DRIVES


def test_one_log_of_many_taxis_is_not_taken_for_one_taxi(town, tmp_path):
    text = "Wagen,time,lon,lat\n" + log(town, "{taxi},{time},{lon},{lat}")
    with pytest.raises(InputError, match="no column is known to name the taxi"):
        drives_in(town, tmp_path, text)
    assert "taxi = the file" in drives_in(town, tmp_path, text, columns={"taxi": "file"})[1].column_lines()[0]


def test_id_that_several_taxis_share_is_refused(town, tmp_path):
    rows = (
        f"7,2015-01-10 00:00:{second:02},{town.degrees(1000 * (second % 2), 0)[0]},40.751\n"
        for second in range(20)
    )
    with pytest.raises(InputError, match="mixed several taxis"):
        drives_in(town, tmp_path, "".join(rows))


def test_gcj_02_is_shifted_to_the_map(make_town, tmp_path):
    """The pairs were worked out with the package coordtransform."""
    shifted = np.array([[116.4102445, 39.91640428], [114.06511616, 22.53728622]])
    assert from_gcj_02(shifted) == pytest.approx(np.array([[116.404, 39.915], [114.06, 22.54]]), abs=1e-7)
    town = make_town(116.4, 39.91)
    (tmp_path / "log").write_text(f"7,2015-01-10 00:00:00,{shifted[0, 0]},{shifted[0, 1]}\n")
    [fixes] = town.read(tmp_path / "log", datum="gcj-02")[0].values()
    assert fixes[["lon", "lat"]].to_numpy() == pytest.approx(np.array([[116.404, 39.915]]), abs=1e-7)
