"""The download, against a stand-in for Overpass on the loopback interface."""

import json
import threading
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qs

import pytest

from data_prep.city import build_city
from data_prep.maps import download
from data_prep.maps.download import MOST_BUSY_REPLIES, cache_folder, download_map
from sumo_nets.errors import InputError


class Replay(BaseHTTPRequestHandler):
    def do_POST(self):
        form = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
        self.server.queries.append(form["data"][0])
        status, body, *retry_after = (
            self.server.replies.pop(0) if self.path == "/api/interpreter" else (404, b"")
        )
        if status:
            self.send_response(status)
            for value in retry_after:
                self.send_header("Retry-After", value)
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    stand_in = HTTPServer(("127.0.0.1", 0), Replay)
    stand_in.replies, stand_in.queries, stand_in.pauses = [], [], []
    stand_in.url = f"http://127.0.0.1:{stand_in.server_port}/api"
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(download, "time", SimpleNamespace(sleep=stand_in.pauses.append))
    threading.Thread(target=stand_in.serve_forever, args=(0.01,), daemon=True).start()
    yield stand_in
    stand_in.shutdown()
    stand_in.server_close()


def test_map_is_downloaded_once_and_then_cached(town, server):
    town.forbid_left_turn()
    server.replies = [(200, town.overpass())]
    first, second = download_map(town.area, server.url), download_map(town.area, server.url)
    assert first == second
    assert first.ways == town.ways
    assert len(first.restrictions) == 1
    [query] = server.queries
    assert f"({town.area.south},{town.area.west},{town.area.north},{town.area.east})" in query


def test_scenario_without_a_map_file_downloads_one(town, server, tmp_path):
    server.replies = [(200, town.overpass())]
    trips = town.write_trips(tmp_path, [(10, 200, (300, 150), (900, 1050))])
    build_city(str(town.area), tmp_path / "out", trips=trips, hour="2015-01-10T00:00", overpass=server.url)
    record = json.loads((tmp_path / "out" / "scenario.json").read_text())
    assert record["inputs"]["osm"] == {"name": server.url}
    assert record["vehicles"]["taxi"] == 1


def test_server_may_be_named_with_its_interpreter(town, server):
    server.replies = [(200, town.overpass())]
    assert download_map(town.area, f"{server.url}/interpreter").ways == town.ways


def test_rate_limit_is_waited_out(town, server):
    server.replies = [(429, b"rate_limited"), (504, b"busy"), (200, town.overpass())]
    assert download_map(town.area, server.url).ways == town.ways
    assert sum(pause >= 30 for pause in server.pauses) == 2


def test_pause_that_the_server_asks_for_is_kept(town, server):
    soon = format_datetime(datetime.now(UTC) + timedelta(seconds=300), usegmt=True)
    server.replies = [(429, b"", "7"), (503, b"", soon), (429, b"", "later"), (200, town.overpass())]
    assert download_map(town.area, server.url).ways == town.ways
    assert server.pauses == [7, pytest.approx(270, abs=30), download.USUAL_PAUSE]


def test_server_that_asks_for_hours_is_not_asked_again(town, server):
    server.replies = [(429, b"", "7200")]
    with pytest.raises(InputError, match="asks to wait for 120 min"):
        download_map(town.area, server.url)
    assert (len(server.queries), server.pauses) == (1, [])


def test_server_that_stays_busy_is_given_up(town, server):
    server.replies = [(429, b"rate_limited")] * 10
    with pytest.raises(InputError, match=r"429 Too Many Requests.*--osm"):
        download_map(town.area, server.url)
    assert len(server.queries) == MOST_BUSY_REPLIES


@pytest.mark.parametrize(
    ("status", "body", "cause"),
    [
        (400, b"<html>parse error</html>", "400 Bad Request"),
        (500, b"", "500 Internal Server Error"),
        (200, b"<html>Log in to this network</html>", "no Overpass reply"),
        (200, b'{"message": "moved"}', "no Overpass reply"),
        (200, b'{"elements": [{"id": 1}]}', "no Overpass reply"),
        (200, b'{"elements": [], "remark": "runtime error: Query timed out."}', "Query timed out"),
        (None, b"", "Cannot download"),
    ],
)
def test_error_reply_is_named_and_not_cached(town, server, status, body, cause):
    server.replies = [(status, body), (200, town.overpass())]
    with pytest.raises(InputError, match=cause):
        download_map(town.area, server.url)
    assert download_map(town.area, server.url).ways == town.ways


def test_damaged_cache_names_its_folder(town, server):
    server.replies = [(200, town.overpass())]
    download_map(town.area, server.url)
    next(cache_folder().iterdir()).write_text('{"elem')
    with pytest.raises(InputError, match=r"empty .*overpass"):
        download_map(town.area, server.url)
