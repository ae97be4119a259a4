"""Record what a method tells SUMO, then time SUMO on those commands alone, and print the seconds.

    python runs/replay.py CFG [--method M] [--end S]

The replay reads nothing, plans nothing and measures nothing, so no tuning of the method can be faster.
"""

import argparse
import io
import re
import sys
import time
from collections import deque
from collections.abc import Callable
from contextlib import ExitStack, redirect_stdout
from itertools import starmap
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import patch

from czmp_sumo import run

with redirect_stdout(io.StringIO()):  # it warns of pyarrow's version
    from libsumo import _libsumo

COMMAND = re.compile(r"simulation_(start|step)|(vehicle|person|trafficlight)_(set|change|reroute).*")

Tape = list[tuple[Callable[..., Any], list[tuple[Any, ...]]]]
"""Functions in the order of their use, each with the arguments of its consecutive calls."""


def taping(function: Callable[..., Any], tape: Tape) -> Callable[..., Any]:
    def call(*arguments: Any, **named: Any) -> Any:
        answer = function(*arguments, **named)
        if not tape or tape[-1][0] is not function:
            tape.append((function, []))
        tape[-1][1].append(arguments)
        return answer

    return call


def replay_time(config: str, method: str, end: float | None) -> float:
    """Seconds from loading the scenario to the last step."""
    tape: Tape = []
    with TemporaryDirectory() as folder:
        with ExitStack() as patches:
            for name in filter(COMMAND.fullmatch, dir(_libsumo)):
                patches.enter_context(patch.object(_libsumo, name, taping(getattr(_libsumo, name), tape)))
            log = ["--error-log", str(Path(folder, "sumo.log"))]
            summary = run(config, method, end=end, sumo_options=log).summary
        start = time.perf_counter()
        for function, calls in tape:
            deque(starmap(function, calls), 0)
        seconds = time.perf_counter() - start
        inserted, running = (
            int(_libsumo.simulation_getParameter("", f"stats.vehicles.{kind}"))
            for kind in ("inserted", "running")
        )
        _libsumo.simulation_close()
    if inserted - running != summary["arrived"]:
        sys.exit(f"In the run {summary['arrived']} arrived, but {inserted - running} in the replay.")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("config", metavar="CFG")
    parser.add_argument("--method", default="czmp")
    parser.add_argument("--end", type=float, help="last second to simulate")
    arguments = parser.parse_args()
    print(replay_time(arguments.config, arguments.method, arguments.end))


if __name__ == "__main__":
    main()
