"""Gather what has been measured into the result of a run."""

import platform
from importlib.metadata import version
from typing import Any

from czmp_sumo.metrics.drivers import driver_summary
from czmp_sumo.metrics.walks import walk_results
from czmp_sumo.parameters import stored_values
from czmp_sumo.results.result import Result
from czmp_sumo.results.storage import FORMAT
from czmp_sumo.simulation.controller import Controller


def result_of(
    controller: Controller, description: dict[str, Any], stop_reason: str, message: str, began: float
) -> Result:
    """The result so far. `description` names the run, and `began` is its start by `perf_counter`."""
    truth, parameters = controller.truth, controller.world.parameters
    controller.observer.note_time_losses()
    waiting, dropped = controller.observer.outside()
    figures, tables = controller.meter.finish(truth.time, truth.traffic, waiting)
    walked, tables["walks"] = walk_results(controller.walk_log.walks, truth.time)
    if controller.emissions:
        emitted, columns = controller.emissions.finish(tables["trips"])
        figures, tables["trips"] = figures | emitted, tables["trips"] | columns
    trips, drivers, radio = tables["trips"], controller.observer.fleet.drivers, controller.radio
    trips["connected"] = [
        not drivers.counts_as_human(*each) for each in zip(trips["id"], trips["type"], strict=True)
    ]
    idle = len(controller.observer.fleet.slots) if stop_reason == "drained" else 0
    stranded = controller.locks.standstill.stranded
    summary = {
        "format": FORMAT,
        **{key: description[key] for key in ("method", "scenario", "seed")},
        "complete": stop_reason in ("drained", "end")
        and figures["arrived"] + idle == figures["loaded"] + dropped,
        "stop_reason": stop_reason,
        "message": message,
        "end_s": truth.time,
        **figures,
        **controller.jams.summary(),
        **walked,
        **driver_summary(trips, tables["collisions"]),
        "messages_sent": radio.sent if radio else None,
        "messages_lost": radio.lost if radio else None,
        "out_of_contact_s": radio.out_of_contact if radio else None,
        "dropped": dropped,
        "idle": idle,
        "stranded": [{"vehicle": name, "reason": reason} for name, reason in stranded.items()],
        "detours": controller.locks.detours,
        "closed_gaps": controller.locks.closings,
        "lane_swaps": controller.locks.swaps.count,
        "slowed_entries": controller.slowed_entries,
        **controller.timing.figures(began),
        "parameters": stored_values(parameters),
        "versions": {
            "czmp_sumo": version("czmp-sumo"),
            "sumo": version("eclipse-sumo"),
            "python": platform.python_version(),
        },
        **description,
    }
    if not controller.recorder:
        return Result(summary, tables)
    with controller.world.timed("replay"):
        page = controller.recorder.page(summary, tables)
    timing = controller.timing.figures(began)["timing"] | {"replay_s": controller.world.seconds["replay"]}
    return Result(summary | {"timing": timing}, tables, page)
