"""A made-up town of four by four streets, 300 m apart, that run out of the area on every side."""

import csv
import json
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
import pytest

from data_prep.common.area import METRES_PER_DEGREE, Area
from data_prep.common.tally import Account
from data_prep.taxis.records import Period, Spelling, read_records
from data_prep.taxis.visits import find_visits

START = datetime(2015, 1, 10)
HEADER = ["pickup_datetime", "dropoff_datetime"] + [
    f"{end}_{axis}" for end in ("pickup", "dropoff") for axis in ("longitude", "latitude")
]


class Town:
    """Node 100 + 10 * column + row is a crossing for 1 to 4. Way 10 + row runs east, 20 + column north."""

    def __init__(self, west=-73.99, south=40.75):
        self.area = Area(west, south, west + 1, south + 0.01)
        self.area = Area(west, south, *self.degrees(1200, 1200))
        self.nodes = {
            100 + 10 * column + row: (self.degrees(300 * column - 150, 300 * row - 150), {})
            for column in range(6)
            for row in range(6)
        }
        self.ways = {}
        for line in range(1, 5):
            self.ways[10 + line] = [100 + 10 * at + line for at in range(6)], {"highway": "residential"}
            self.ways[20 + line] = [100 + 10 * line + at for at in range(6)], {"highway": "residential"}
        self.relations = []

    def degrees(self, east, north):
        per_degree = self.area.size[0] / (self.area.east - self.area.west)
        lon, lat = self.area.west + east / per_degree, self.area.south + north / METRES_PER_DEGREE
        return round(float(lon), 7), round(float(lat), 7)

    def tag(self, way, **tags):
        self.ways[way][1].update(tags)

    def elements(self):
        nodes = [
            {"type": "node", "id": number, "lon": lon, "lat": lat, "tags": tags}
            for number, ((lon, lat), tags) in sorted(self.nodes.items())
        ]
        ways = [
            {"type": "way", "id": number, "nodes": points, "tags": tags}
            for number, (points, tags) in sorted(self.ways.items())
        ]
        return nodes + ways + self.relations

    def forbid_left_turn(self):
        """From the west into the north at crossing 122, where both ways are split as OSM requires."""
        for way, part in ((12, 32), (22, 42)):
            points, tags = self.ways[way]
            self.ways[way], self.ways[part] = (points[:3], tags), (points[2:], tags)
        roles = (("way", 12, "from"), ("node", 122, "via"), ("way", 42, "to"))
        members = [{"type": kind, "ref": number, "role": role} for kind, number, role in roles]
        tags = {"type": "restriction", "restriction": "no_left_turn"}
        self.relations.append({"type": "relation", "id": 1, "members": members, "tags": tags})

    def overpass(self):
        return json.dumps({"elements": self.elements()}).encode()

    def xml(self):
        root = Element("osm", version="0.6")
        for element in self.elements():
            plain = {key: str(element[key]) for key in ("id", "lon", "lat") if key in element}
            item = SubElement(root, element["type"], plain)
            for point in element.get("nodes", ()):
                SubElement(item, "nd", ref=str(point))
            for member in element.get("members", ()):
                SubElement(item, "member", {key: str(value) for key, value in member.items()})
            for key, value in element["tags"].items():
                SubElement(item, "tag", k=key, v=value)
        return tostring(root)

    def write_map(self, folder):
        (folder / "town.osm").write_bytes(self.xml())
        return folder / "town.osm"

    def write_trips(self, folder, trips):
        """Each trip is (second of pickup, second of drop-off, metres of pickup, metres of drop-off)."""
        with (folder / "trips.csv").open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(HEADER)
            for first, last, start, end in trips:
                times = [START + timedelta(seconds=second) for second in (first, last)]
                writer.writerow([*times, *self.degrees(*start), *self.degrees(*end)])
        return folder / "trips.csv"

    def visits(self, path, zones=None, start=START, **options):
        """The visits that `read` leads to, and the account."""
        records, account = self.read(path, start, zones=bool(zones), **options)
        rng = np.random.default_rng(1)
        return find_visits(records, zones, self.area, Period(start, 3600), rng, account), account

    def read(self, path, start=START, columns=None, date_order=None, **more):
        """The usable rows of each kind in the hour from `start`, and the account of all rows."""
        account = Account()
        spelling = Spelling(columns or {}, date_order, **more)
        return read_records([path], self.area, Period(start, 3600), spelling, account), account


@pytest.fixture
def town():
    return Town()


@pytest.fixture(scope="session")
def make_town():
    return Town
