"""Download an area's roads from an Overpass server through osmnx, which caches the reply."""

import os
from collections import OrderedDict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import osmnx
import requests
from osmnx._overpass import _overpass_request

from data_prep.common.area import Area
from data_prep.maps.osm_files import RoadMap, collect_roads, overpass_elements
from data_prep.maps.road_types import ROAD_CLASSES
from sumo_nets.errors import InputError

BUSY = (429, 504)
MOST_BUSY_REPLIES = 4
WAY_OUT = "Try again later, name another server with --overpass, or give a map file as --osm."


def default_server() -> str:
    """The server that osmnx is set to."""
    return osmnx.settings.overpass_url


def cache_folder() -> Path:
    """Where replies are kept."""
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "czmp-sumo" / "overpass"


def download_map(area: Area, server: str) -> RoadMap:
    """The area's roads and turn restrictions, from the cache if they were fetched before."""
    box = f"{area.south},{area.west},{area.north},{area.east}"
    query = (
        f'[out:json][timeout:180];way["highway"~"^({"|".join(ROAD_CLASSES)})$"]({box})->.roads;'
        '(.roads;node(w.roads);relation(bw.roads)["type"="restriction"];);out;'
    )
    hooks = {"response": _ReplyCheck(server, area)}
    try:
        with _settings(
            overpass_url=server.rstrip("/").removesuffix("/interpreter"),
            use_cache=True,
            cache_folder=cache_folder(),
            doh_url_template=None,
            overpass_rate_limit=False,
            requests_kwargs={**osmnx.settings.requests_kwargs, "hooks": hooks},
        ):
            # osmnx's public functions return graphs, which have lost the turn restrictions.
            reply = _overpass_request(OrderedDict(data=query))
    except requests.RequestException as error:
        raise InputError(
            f"Cannot download the map from {server} ({type(error).__name__}). {WAY_OUT}"
        ) from None
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot read or keep the downloaded map ({str(error)[:200]}). Check or empty {cache_folder()}."
        ) from None
    return _roads(reply, area, server)


def _roads(reply: Any, area: Area, server: str) -> RoadMap:
    name = f"The map from {server}"
    return collect_roads(overpass_elements(reply, name), area, name)


class _ReplyCheck:
    """Sees each reply first. Left alone, osmnx would ask a busy server for ever, and cache any JSON."""

    def __init__(self, server: str, area: Area) -> None:
        self.server = server
        self.area = area
        self.busy_replies = 0

    def __call__(self, response: requests.Response, **_: Any) -> None:
        self.busy_replies += response.status_code in BUSY
        if not response.ok and (response.status_code not in BUSY or self.busy_replies >= MOST_BUSY_REPLIES):
            raise InputError(f"{self.server} answered {response.status_code} {response.reason}. {WAY_OUT}")
        if response.ok and not response.is_redirect:
            try:
                _roads(response.json(), self.area, self.server)
            except (ValueError, LookupError, TypeError, AttributeError):
                raise InputError(f"What {self.server} sent is no Overpass reply. {WAY_OUT}") from None


@contextmanager
def _settings(**values: Any) -> Iterator[None]:
    """Change osmnx's global settings for a block only."""
    before = {name: getattr(osmnx.settings, name) for name in values}
    vars(osmnx.settings).update(values)
    try:
        yield
    finally:
        vars(osmnx.settings).update(before)
