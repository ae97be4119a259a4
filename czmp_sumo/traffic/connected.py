"""Which vehicles are connected."""

import hashlib

from czmp_sumo.parameters import Parameters


def has_humans(parameters: Parameters) -> bool:
    return parameters.connected < 1 or bool(parameters.connected_types)


def is_connected(parameters: Parameters, seed: int, name: str, kind: str) -> bool:
    """Every method gets the same vehicles, and a larger share contains a smaller one."""
    if parameters.connected_types and kind not in parameters.connected_types:
        return False
    return parameters.connected == 1 or _draw(seed, name) < parameters.connected


def _draw(seed: int, name: str) -> float:
    digest = hashlib.blake2b(f"{seed}:{name}".encode(), digest_size=6).digest()
    return int.from_bytes(digest) / float(1 << 48)
