"""Search for the order in which the queues of one junction lose least time. It knows nothing of roads.

Following on a lane is cheap and a change between crossing streams is dear, so the best order has single
crossings in light traffic and platoons of compatible movements under load. Times are in s.
"""

import math
from typing import NamedTuple

import numpy as np

from czmp_sumo.compiled.kernels import inlined, large_kernel
from czmp_sumo.compiled.records import Floats, Ints, Record, Table, Tables, new_ints

MOST_JOBS = 600
MOST_KINDS = 96
MOST_QUEUES = 64
"""A junction's search takes in no more than this. What lies further ahead keeps its order."""
NO_CONFLICT = -1e9
"""The separation of two kinds that may pass in any order."""
NEXT = 1e-3
"""What is added to a rank to come just after it."""
AGEING = 100.0
"""A second counts double for a vehicle that has lost so many seconds in its queue."""
LONGEST_RED = 60.0
OVERDUE = 2.0
"""A queue that is not served for longer, in s, costs this times the square of the excess."""
SLACK_DISCOUNT = 0.5
"""The share of a delay that does not count while the queue beyond would hold the vehicle up anyway."""
FOLLOWING = 2.5
RESTART_RAMP = 2.0
"""A vehicle more than the first time behind its leader has given way. With the second too, it stopped."""
LEAST_GAIN = 0.3
"""The order is changed only to save more than this, in s, so that it does not flicker."""
LONGEST_IDLE = 4.0
"""No queue is tried first that could go only so many seconds after the present first."""
TRIED_PLACES = 100
"""Each queue is tried at about so many places of a long order, which bounds the time of a search."""
LONGEST_FORCED = 8
LONGEST_GREEDY = 25
"""The most jobs that a trial takes from one queue, and then as each can go soonest, unless that is all."""


class Job(Record):
    """One vehicle's passage."""

    queue: int
    kind: int  # jobs of one kind keep the same separations
    behind: int  # the next job of its queue, or -1
    booking: int
    release: float  # the earliest time at which it can enter
    lost: float  # time that it has lost in this queue so far
    slack: float  # for which it would be held up at its next junction anyway
    restart: float  # what it loses more if it has to give way, for lack of a run-up
    weight: float
    time: float  # in the best order so far
    rank: float  # the same, but after the rank of every earlier job that it conflicts with


class Progress(Record):
    """How far a queue has been served."""

    head: int
    served: float  # when its last job entered


class Problem(NamedTuple):
    """One junction's jobs. Row 0 of `ready` and `progress` is the state before any of them."""

    jobs: Table[Job]
    separations: Floats
    """From the entry of a job of one kind, the row, to that of the next of another."""
    ready: Floats
    """The earliest time for each kind."""
    progress: Tables[Progress]
    best: Ints
    """The jobs in the best order so far."""
    trial: Ints


class Size(NamedTuple):
    """How much of a `Problem` is in use."""

    jobs: int
    kinds: int
    queues: int


START, PREFIX, TRIAL = range(3)
"""The rows of the state: before all jobs, after those that a trial keeps, and during the trial."""


def empty_problem() -> Problem:
    """Work space for the largest problem."""
    return Problem(
        jobs=Job.zeros(MOST_JOBS),
        separations=np.zeros((MOST_KINDS, MOST_KINDS)),
        ready=np.zeros((3, MOST_KINDS)),
        progress=Progress.tables(3, MOST_QUEUES),
        best=new_ints(MOST_JOBS),
        trial=new_ints(MOST_JOBS),
    )


@inlined
def _copy_state(problem: Problem, size: Size, source: int, target: int) -> None:
    for kind in range(size.kinds):
        problem.ready[target, kind] = problem.ready[source, kind]
    for queue in range(size.queues):
        problem.progress[target, queue] = problem.progress[source, queue]


@inlined
def _earliest(problem: Problem, row: int, job: Job) -> float:
    return float(max(job.release, problem.ready[row, job.kind], problem.progress[row, job.queue].served))


@inlined
def _serve(problem: Problem, size: Size, row: int, job: Job) -> tuple[float, float]:
    """Let the first job of a queue pass next. Returns its time and its cost."""
    queue, time = problem.progress[row, job.queue], _earliest(problem, row, job)
    overdue = max(time - max(queue.served, job.release - job.lost) - LONGEST_RED, 0.0)
    time += job.restart * min(max(time - max(job.release, queue.served + FOLLOWING), 0.0) / RESTART_RAMP, 1.0)
    ready, separations = problem.ready[row], problem.separations[job.kind]
    for kind in range(size.kinds):
        ready[kind] = max(ready[kind], time + separations[kind])
    queue.head, queue.served = job.behind, time
    delay = time - job.release
    delay -= SLACK_DISCOUNT * min(delay, job.slack)
    cost = job.weight * delay * (1 + (job.lost + delay / 2) / AGEING)
    return time, cost + OVERDUE * overdue * overdue


@inlined
def _soonest(problem: Problem, size: Size) -> int:
    """Of the first jobs of all queues, the one that can go soonest in the trial."""
    found, soonest = -1, math.inf
    for queue in range(size.queues):
        head = problem.progress[TRIAL, queue].head
        time = _earliest(problem, TRIAL, problem.jobs[head]) if head >= 0 else math.inf
        if time < soonest:
            found, soonest = head, time
    return found


@large_kernel
def _try(problem: Problem, size: Size, start: int, move: tuple[int, int, int], bound: float) -> float:
    """The cost of the jobs from place `start` on, or any above `bound`, with their order in `trial`.

    `move` is a queue and two numbers: so many of the queue go first, then so many as each can go soonest,
    and then the rest in their present order.
    """
    (queue, forced, greedy), cost, kept = move, 0.0, start
    _copy_state(problem, size, PREFIX, TRIAL)
    for place in range(start, size.jobs):
        if place < start + forced and problem.progress[TRIAL, queue].head >= 0:
            number = problem.progress[TRIAL, queue].head
        elif place < start + forced + greedy:
            number = _soonest(problem, size)
        else:
            while problem.progress[TRIAL, problem.jobs[problem.best[kept]].queue].head != problem.best[kept]:
                kept += 1
            number = problem.best[kept]
        problem.trial[place] = number
        cost += _serve(problem, size, TRIAL, problem.jobs[number])[1]
        if cost > bound:
            break
    return cost


@inlined
def _draw(seed: int, count: int) -> tuple[int, int]:
    """The next seed of a linear congruential generator, and a number below `count`."""
    seed = (seed * 1103515245 + 12345) & 0x7FFFFFFF
    return seed, (seed >> 8) % count


@inlined
def _draw_move(seed: int, queue: int, left: int) -> tuple[int, tuple[int, int, int]]:
    """The next seed, and a move: one job, a platoon, or a change of phase for good or for a while."""
    seed, style = _draw(seed, 4)
    seed, more = _draw(seed, LONGEST_FORCED)
    seed, greedy = _draw(seed, min(left, LONGEST_GREEDY))
    return seed, (queue, 1 + more if style == 1 else 1, left if style == 2 else greedy if style == 3 else 0)


@large_kernel
def improve(problem: Problem, size: Size, seed: int) -> bool:
    """Go through the jobs from the front, and try to let other queues go first.

    If a trial did better than the order in which they are listed, it sets `time` and `rank` and returns True.
    """
    for place in range(size.jobs):
        problem.best[place] = place
    _copy_state(problem, size, START, PREFIX)
    rest, improved = _try(problem, size, 0, (0, 0, 0), math.inf), False
    for place in range(size.jobs - 1):
        for queue in range(size.queues):
            head, first = problem.progress[PREFIX, queue].head, problem.jobs[problem.best[place]]
            seed, chance = _draw(seed, size.jobs)
            if head < 0 or rest < LEAST_GAIN or chance > TRIED_PLACES:
                continue
            if (
                _earliest(problem, PREFIX, problem.jobs[head])
                > _earliest(problem, PREFIX, first) + LONGEST_IDLE
            ):
                continue
            seed, move = _draw_move(seed, queue, size.jobs - place)
            if queue == first.queue and move[1] + move[2] == 1:
                continue
            cost = _try(problem, size, place, move, rest - LEAST_GAIN)
            if cost < rest - LEAST_GAIN:
                rest, improved = cost, True
                for moved in range(place, size.jobs):
                    problem.best[moved] = problem.trial[moved]
        rest -= _serve(problem, size, PREFIX, problem.jobs[problem.best[place]])[1]
    if improved:
        _rank(problem, size)
    return improved


@inlined
def _rank(problem: Problem, size: Size) -> None:
    """A job may enter before an earlier one that it meets deep in the junction, so times are no order."""
    _copy_state(problem, size, START, TRIAL)
    latest = problem.ready[PREFIX]
    for kind in range(size.kinds):
        latest[kind] = -math.inf
    for number in problem.best[: size.jobs]:
        job = problem.jobs[number]
        job.time = _serve(problem, size, TRIAL, job)[0]
        job.rank = max(job.time, latest[job.kind] + NEXT)
        for kind in range(size.kinds):
            if problem.separations[job.kind, kind] > NO_CONFLICT:
                latest[kind] = max(latest[kind], job.rank)
