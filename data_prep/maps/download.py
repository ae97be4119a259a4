"""Download an area's roads from an Overpass server, and keep the reply."""

import hashlib
import json
import os
import time
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from pathlib import Path

import requests

from data_prep.common.area import Area
from data_prep.maps.osm_files import RoadMap, collect_roads, overpass_elements
from data_prep.maps.road_types import ROAD_CLASSES
from sumo_nets.errors import InputError
from sumo_nets.files import write_text

DEFAULT_SERVER = "https://overpass-api.de/api"

QUERY_TIME = 180
"""Seconds that the server may work on the query. The reply is awaited for twice as long."""

BUSY = (429, 503, 504)
MOST_BUSY_REPLIES = 4

USUAL_PAUSE = 55.0
"""Seconds before a busy server is asked again, unless it names a time."""

LONGEST_PAUSE = 600.0
"""Seconds. If a server asks for more, the user is told when to come back."""

WAY_OUT = "Try again later, name another server with --overpass, or give a map file as --osm."
NOT_A_REPLY = (ValueError, LookupError, TypeError, AttributeError)


def cache_folder() -> Path:
    """Where replies are kept."""
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "czmp-sumo" / "overpass"


def download_map(area: Area, server: str) -> RoadMap:
    """The area's roads and turn restrictions, from the cache if they were fetched before."""
    box = f"{area.south},{area.west},{area.north},{area.east}"
    query = (
        f'[out:json][timeout:{QUERY_TIME}];way["highway"~"^({"|".join(ROAD_CLASSES)})$"]({box})->.roads;'
        '(.roads;node(w.roads);relation(bw.roads)["type"="restriction"];);out;'
    )
    url = f"{server.rstrip('/').removesuffix('/interpreter')}/interpreter"
    try:
        cached = _cache_file(url, query)
        if cached.is_file():
            return _roads(cached.read_bytes(), area, server)
        return _fetched(url, query, cached, area, server)
    except requests.RequestException as error:
        raise InputError(
            f"Cannot download the map from {server} ({type(error).__name__}). {WAY_OUT}"
        ) from None
    except (OSError, *NOT_A_REPLY) as error:
        raise InputError(
            f"Cannot read or keep the downloaded map ({str(error)[:200]}). Check or empty {cache_folder()}."
        ) from None


def _cache_file(url: str, query: str) -> Path:
    """Named as version 0.1 named it, so that a scenario is built again from the same map."""
    request = str(requests.Request("GET", url, params={"data": query}).prepare().url)
    return cache_folder() / f"{hashlib.sha1(request.encode(), usedforsecurity=False).hexdigest()}.json"


def _fetched(url: str, query: str, cached: Path, area: Area, server: str) -> RoadMap:
    reply = _ask(url, query, server)
    try:
        roads = _roads(reply, area, server)
    except NOT_A_REPLY:
        raise InputError(f"What {server} sent is no Overpass reply. {WAY_OUT}") from None
    cached.parent.mkdir(parents=True, exist_ok=True)
    write_text(cached, reply.decode())
    return roads


def _roads(reply: bytes, area: Area, server: str) -> RoadMap:
    name = f"The map from {server}"
    return collect_roads(overpass_elements(json.loads(reply), name), area, name)


def _ask(url: str, query: str, server: str) -> bytes:
    agent = {"User-Agent": f"czmp-sumo/{version('czmp-sumo')}"}
    tries = 0
    while not (response := requests.post(url, {"data": query}, headers=agent, timeout=2 * QUERY_TIME)).ok:
        tries += 1
        answer = f"{server} answered {response.status_code} {response.reason}"
        if response.status_code not in BUSY or tries == MOST_BUSY_REPLIES:
            raise InputError(f"{answer}. {WAY_OUT}")
        pause = _pause(response.headers.get("Retry-After", ""))
        if pause > LONGEST_PAUSE:
            raise InputError(f"{answer}, and asks to wait for {pause / 60:,.0f} min. {WAY_OUT}")
        time.sleep(pause)
    return response.content


def _pause(retry_after: str) -> float:
    """The seconds that the header `Retry-After` asks for, as a number or as a date."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        until = parsedate_to_datetime(retry_after)
    except (ValueError, OverflowError):
        return USUAL_PAUSE
    return max(0.0, (until.replace(tzinfo=until.tzinfo or UTC) - datetime.now(UTC)).total_seconds())
