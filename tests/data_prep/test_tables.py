import gzip
import io
import tarfile
import zipfile
from datetime import datetime

import pandas as pd
import pytest

from data_prep.taxis import tables
from data_prep.taxis.layouts import COORDINATES, ZONES
from sumo_nets.errors import InputError

HOUR = datetime(2015, 1, 20, 13)
HEADER = (
    "pickup_datetime,dropoff_datetime,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude\n"
)
TIMES = [HOUR.replace(minute=minute) for minute in (5, 15, 30, 45)]
PLACES = ["-73.985,40.755,-73.98,40.758", "-73.981,40.751,-73.95,40.78"]
ROLES = ["pickup_time", "dropoff_time", "pickup_lon", "pickup_lat", "dropoff_lon", "dropoff_lat"]
TRIPS = [[300, 900, -73.985, 40.755, -73.98, 40.758], [1800, 2700, -73.981, 40.751, -73.95, 40.78]]


def table(header=HEADER, spelling="%Y-%m-%d %H:%M:%S"):
    times = [time.strftime(spelling) for time in TIMES]
    return f"{header}{times[0]},{times[1]},{PLACES[0]}\n{times[2]},{times[3]},{PLACES[1]}\n"


def zipped(**members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def tarred(text):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w") as archive:
        (member := tarfile.TarInfo("folder/trips.csv")).size = len(text)
        archive.addfile(member, io.BytesIO(text.encode()))
    return buffer.getvalue()


def parquet(**options):
    return pd.read_csv(io.StringIO(table()), **options).to_parquet()


@pytest.fixture
def read(town, tmp_path):
    def trips_and_account(content, start=HOUR, **options):
        (tmp_path / "table").write_bytes(content.encode() if isinstance(content, str) else content)
        records, account = town.read(tmp_path / "table", start, **options)
        return records[COORDINATES][ROLES].to_numpy().tolist(), account

    return trips_and_account


SAME_TRIPS = {
    "plain": table(),
    "2009": table("Trip_Pickup_DateTime,Trip_Dropoff_DateTime,Start_Lon,Start_Lat,End_Lon,End_Lat\n"),
    "2014": table(HEADER.replace(",", ", ") + "\r\n"),
    "yellow": table(HEADER.replace("pickup_d", "tpep_pickup_d").replace("dropoff_d", "tpep_dropoff_d")),
    "green": table(HEADER.replace("pickup_d", "lpep_pickup_d").replace("dropoff_d", "Lpep_dropoff_d")),
    "rows longer than the header": HEADER + table("").replace("\n", ",,\r\n"),
    "one longer row": HEADER + table("").replace("\n", ",,\n", 1),
    "byte-order mark": table().encode("utf-8-sig"),
    "utf-16": table().encode("utf-16"),
    "utf-16 without a mark": table().encode("utf-16-be"),
    "semicolons and decimal commas": table().replace(",", ";").replace(".", ","),
    "full-width digits": table().replace("40.755", "\uff14\uff10.755"),
    "accounting minus": table().replace("-73.985", "(73.985)").replace("-73.95,", "73.95-,"),
    "tabs": table().replace(",", "\t"),
    "title": "Taxi trips, January\n\n" + table(),
    "upper case": table(HEADER.upper().replace("_", " ")),
    "gzip": gzip.compress(table().encode()),
    "zip with a readme": zipped(trips=table(), readme="About these trips"),
    "tar": tarred(table()),
    "tar.gz": gzip.compress(tarred(table())),
    "no header": table(""),
    "no header, a title and more columns": "Trips\n" + table("").replace("\n", ",6.5,cash\n"),
    "digits only": table(spelling="%Y%m%d%H%M%S"),
    "time of day": table(spelling="%H:%M:%S"),
    "parquet": parquet(parse_dates=[0, 1]),
    "parquet with written times": parquet(),
}


@pytest.mark.parametrize("name", SAME_TRIPS)
def test_form_of_the_table_does_not_change_the_trips(read, name):
    assert read(SAME_TRIPS[name])[0] == TRIPS


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%dT%H:%M:%SZ",
        "%Y-%m-%dT%H:%M:%S.000-05:00",
        "%m/%d/%Y %I:%M:%S %p",
        "%d/%m/%Y %H:%M",
        "%d.%m.%y %H:%M",
        "%Y/%m/%d %H:%M",
        "%d %b %Y %H:%M:%S",
        "%Y %b %d %I:%M:%S %p",
    ],
)
def test_spelling_of_dates_does_not_change_the_trips(read, spelling):
    assert read(table(spelling=spelling))[0] == TRIPS


def test_dates_that_read_both_ways_need_an_order(read):
    text = table(spelling="03/04/2015 %H:%M")
    with pytest.raises(InputError, match=r"03/04/2015.*--date-order"):
        read(text)
    assert read(text, HOUR.replace(month=3, day=4), date_order="mdy")[0] == TRIPS
    assert read(text, HOUR.replace(month=4, day=3), date_order="dmy")[0] == TRIPS


def test_table_is_the_same_when_read_in_many_blocks(read, monkeypatch):
    monkeypatch.setattr(tables, "BLOCK_CHARACTERS", 1000)
    assert read(HEADER + table("") * 60)[0] == TRIPS * 60


def test_columns_of_another_city_can_be_named(read):
    text = table("Abfahrt,Ankunft,x1,y1,x2,y2\n")
    with pytest.raises(InputError, match=r"Abfahrt \(1\), Ankunft \(2\).*--columns.*pickup_time=1,"):
        read(text)
    columns = dict(zip(ROLES, ["Abfahrt", "Ankunft", "x1", "y1", "x2", "y2"], strict=True))
    assert read(text, columns=columns)[0] == TRIPS
    by_place = dict(zip(ROLES, "123456", strict=True))
    for table_text in (text, "Taxi trips\n" + text, table("")):
        trips, account = read(table_text, columns=by_place)
        assert (trips, account.rows.read) == (TRIPS, 2)
    with pytest.raises(InputError, match="no usable column for dropoff_lat"):
        read(text, columns={**by_place, "dropoff_lat": "7"})


def test_accented_header_is_found_in_windows_1252(read):
    text = table(HEADER.replace("pickup_datetime", "Départ"))
    trips, account = read(text.encode("cp1252"), columns={"pickup_time": "Départ"})
    assert trips == TRIPS
    assert 'pickup_time = column 1 "Départ"' in account.column_lines()[0]


@pytest.mark.parametrize("notes", [('"big bag', "none"), ('"big bag', '12" box'), ("none", '"big bag')])
def test_stray_quote_swallows_no_row_and_is_named(read, notes):
    rows = [f"{row},{note},6.5\n" for row, note in zip(table("").splitlines(), notes, strict=True)]
    trips, account = read(HEADER + "".join(rows))
    assert trips == TRIPS
    assert f"not closed in line {2 if notes[0] != 'none' else 3}" in account.notes[0]


def test_quoted_cell_may_hold_lines(read):
    trips, account = read(
        "note," + HEADER + "".join(f'"two\nlines",{row}\n' for row in table("").splitlines())
    )
    assert (trips, account.rows.read, account.notes) == (TRIPS, 2, [])


def test_rows_that_another_file_holds_count_once(read):
    again = table() + table("").splitlines(keepends=True)[1].replace("-73.95,", "-73.96,")
    trips, account = read(zipped(a=table(), b=gzip.compress(again.encode())))
    assert trips == [*TRIPS, [*TRIPS[1][:4], -73.96, 40.78]]
    assert "b repeats" in account.notes[0]


def test_unix_times_take_the_offset_of_the_hour(read):
    text = HEADER + f"1421777100,1421777700,{PLACES[0]}\n"
    trips, account = read(text, datetime.fromisoformat("2015-01-20T13:00-05:00"))
    assert (trips, account.notes) == (TRIPS[:1], [])
    trips, account = read(text, HOUR.replace(hour=18))
    assert trips == TRIPS[:1]
    assert "count as UTC" in account.notes[0]
    assert "2015-01-20T18:00-05:00" in account.notes[0]


def test_times_of_day_keep_to_the_date_beside_them(read):
    rows = table("", "%H:%M").splitlines()
    text = "Tag," + HEADER + "".join(f"{day}.01.2015,{row}\n" for day in (20, 21) for row in rows)
    assert read(text)[0] == TRIPS


def test_swapped_coordinates_are_swapped_back_with_a_note(read):
    header = HEADER.replace("longitude", "x").replace("latitude", "longitude").replace("_x", "_latitude")
    trips, account = read(table(header))
    assert trips == TRIPS
    assert "swapped" in account.notes[0]


def test_each_dropped_row_has_one_reason(read):
    times = f"{TIMES[0]},{TIMES[1]}"
    bad = [f"{times},0,0,0,0", f"{times},,,,", f"{times},2.3,48.8,2.3,48.9", f"soon,later,{PLACES[0]}"]
    trips, account = read(table() + "\n".join([*bad, f"2015-02-01 10:00,2015-02-01 10:05,{PLACES[0]}"]))
    assert trips == TRIPS
    reasons = ["at 0,0", "with no readable position", "far from the area", "with no readable time"]
    dropped = dict.fromkeys([*reasons, "at other hours"], 1)
    assert account.rows.as_record() == {"read": 7, "kept": 2, "dropped": dropped}


def test_hour_without_trips_lists_the_hours_of_the_file(read):
    more = "".join(f"2015-01-22 0{hour}:10,2015-01-22 0{hour}:20,{PLACES[0]}\n" for hour in (7, 8, 9))
    hours = "2015-01-20T13:00, 2015-01-22T07:00 to 2015-01-22T09:00.*--hour 2015-01-20T13:00"
    with pytest.raises(InputError, match=hours):
        read(table() + more, datetime(2015, 4, 11, 7))


def test_zone_layout_is_recognised(town, tmp_path):
    header = "VendorID,tpep_pickup_datetime,tpep_dropoff_datetime,PULocationID,DOLocationID"
    (tmp_path / "zones.csv").write_text(f"{header}\n1,{TIMES[0]},{TIMES[1]},161,48\n")
    records, _ = town.read(tmp_path / "zones.csv", HOUR)
    assert records[ZONES].astype(float).to_dict("records") == [
        {"pickup_time": 300, "dropoff_time": 900, "pickup_zone": 161, "dropoff_zone": 48}
    ]


BAD_TABLES = {
    "is empty": "",
    "no row with a time": HEADER,
    "Cannot read the times": table(spelling="week %W"),
    "cut short": gzip.compress(table().encode())[:-12],
    "has no end": tarred(table())[:1100],
    "damaged": parquet()[:-20],
    "Save the table as CSV": zipped(**{"[Content_Types].xml": ""}),
    "several columns": table("start_time," + HEADER),
}


@pytest.mark.parametrize("cause", BAD_TABLES)
def test_unusable_table_names_the_cause(read, cause):
    with pytest.raises(InputError, match=cause):
        read(BAD_TABLES[cause])
