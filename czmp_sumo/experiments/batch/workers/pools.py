"""Where work is done: in processes on this machine, or on the workers of a Dask scheduler."""

import logging
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from itertools import islice
from threading import Event
from typing import Any, NamedTuple, TypeVar

from czmp_sumo.experiments.fingerprints import digest_code
from czmp_sumo.experiments.names import counted
from sumo_nets.errors import InputError, RunError

CONNECT_TIMEOUT = 15
"""Seconds for a scheduler to answer: enough for one that was started a moment ago."""

LOOK_FOR_WORKERS = 2.0
"""Seconds between two counts of the workers, which come and go."""

Item = TypeVar("Item")


class Pool(NamedTuple):
    """`submit(function, argument)` starts work. `places()` is how much can be under way at once."""

    submit: Callable[[Callable[..., Any], Any], Future[Any]]
    places: Callable[[], int]
    remote: bool

    def finish(self, started: Iterable[tuple[Item, Future[Any]]]) -> Iterator[tuple[Item, Future[Any]]]:
        """Draw work from `started` only when there is a place for it, and yield each piece as it ends."""
        waiting = iter(started)
        under_way: dict[Future[Any], Item] = {}
        while True:
            free = max(0, self.places() - len(under_way))
            under_way |= {future: item for item, future in islice(waiting, free)}
            if not under_way:
                return
            for future in wait(under_way, LOOK_FOR_WORKERS, FIRST_COMPLETED).done:
                yield under_way.pop(future), future


@contextmanager
def local_pool(jobs: int | None) -> Iterator[Pool]:
    """Threads that each watch a process. Their function also gets an event, which is set on leaving."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    places, stop = jobs or cores or 1, Event()
    with ThreadPoolExecutor(places) as threads:
        try:
            yield Pool(lambda function, item: threads.submit(function, item, stop), lambda: places, False)
        finally:
            stop.set()


@contextmanager
def cluster_pool(address: str, tell: Callable[[str], None]) -> Iterator[Pool]:
    """One run for each thread of a worker. Dask gives the runs of a worker that dies to another."""
    client = _connect(address)
    known, checked, code = None, set[str](), digest_code()

    def places() -> int:
        nonlocal known
        try:
            threads = client.nthreads()
        except (OSError, RuntimeError, AttributeError):
            raise RunError(
                f"The scheduler at {address} no longer answers. Repeat the command to resume the batch."
            ) from None
        for worker in sorted(threads.keys() - checked):
            _check_version(client, worker, code)
            checked.add(worker)
        if len(threads) != known:
            known = len(threads)
            tell(f"The scheduler has {counted(known, 'worker')}.{'' if known else ' Waiting for one.'}")
        return max(1, int(sum(threads.values())))

    with client:
        yield Pool(client.get_executor(pure=False).submit, places, True)


def _check_version(client: Any, worker: str, code: str) -> None:
    """Refuse a worker whose runs could differ from this machine's. One that has just left does no harm."""
    try:
        found = client.run(digest_code, workers=[worker]).get(worker, code)
    except (OSError, KeyError):
        return
    except Exception as error:  # Whatever the worker raises, it cannot find this version's function.
        found = f"{type(error).__name__}: {error}"
    if found != code:
        raise other_version(f"The worker {worker}", found, code)


def other_version(who: str, found: str, code: str) -> InputError:
    """The error for a worker whose `digest_code` differs."""
    return InputError(
        f"{who} has another version of czmp-sumo or SUMO ({found}; here {code}). "
        "Install the same on every machine, restart the workers, and repeat the command."
    )


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError('--scheduler needs Dask. Install it: pip install "dask[distributed]"') from None
    if not address.strip():
        raise InputError("--scheduler is empty. Give the address that `dask scheduler` prints.")
    # Dask logs a lost scheduler as three tracebacks, which would bury the message that says what to do.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    connect: Any = distributed.Client
    try:
        return connect(address, timeout=CONNECT_TIMEOUT, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"Cannot reach a Dask scheduler at {address} ({error}). "
            "Start `dask scheduler`, and give the address that it prints."
        ) from None
