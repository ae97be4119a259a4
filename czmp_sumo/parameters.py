"""The controller's parameters, with the paper's values (section 5.1.3) as defaults."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from czmp_sumo.parameter_kinds import (
    Area,
    Choice,
    Group,
    Names,
    Number,
    Numbers,
    Span,
    Spans,
    Switch,
    kind_of,
    parameter,
)
from sumo_nets.errors import InputError
from sumo_nets.scenario import PARAMETER_FORMAT, PARAMETER_SUFFIX
from sumo_nets.toml_files import name_unread_parameter_files, read_toml


def _number(default: float | None, low: float, high: float, about: str) -> Any:
    return parameter(default, Number(low, high), about)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """Every field is also a command-line option, with dashes. A senseless value raises `InputError`."""

    alpha: float = _number(1.5, 1, 10, "Desired maximum travel time, as a factor of the fastest.")
    look_ahead: float = _number(900.0, 50, 5000, "How far ahead conflict zones are found, in m.")
    update_interval: float = _number(10.0, 0.1, 120, "Time between two plans, in s.")
    ttc_min: float = _number(2.0, 0.5, 30, "Minimum allowed TTC and smallest IDM headway, in s.")
    ttc_threshold: float = _number(10.0, 1, 60, "TTC above which there is no risk, in s.")
    delay_increments: tuple[float, ...] = parameter(
        (8.0, 4.0, 2.0), Numbers(Number(0.1, 120)), "The delay steps D of Algorithm 2, in s, comma-separated."
    )
    headway_step: float = _number(1.0, 0.05, 30, "Step of Algorithm 3's headway search, in s.")
    max_speed: float | None = _number(None, 1, 150, "Top speed, in m/s. Default: each vehicle type's own.")
    max_accel: float | None = _number(None, 0.1, 10, "Acceleration, in m/s². Default: each type's own.")
    min_gap: float | None = _number(None, 0.1, 20, "IDM's standing gap s0, in m. Default: each type's own.")
    comfortable_decel: float = _number(2.0, 0.2, 9, "IDM's desired deceleration, in m/s².")
    accel_exponent: float = _number(4.0, 1, 20, "IDM's free acceleration exponent.")
    slot_headway: float = _number(1.0, 0.5, 10, "Smallest time headway of the method slots, in s.")
    known_departures: bool = parameter(
        True, Switch(), "The method slots knows departures 20 s ahead, from the route files. No other does."
    )
    motion: str | None = parameter(
        None,
        Choice(("paper", "anticipating")),
        "Algorithm 3 as in the paper, or with this project's anticipation. "
        "Default: czmp, czmp-u and icr anticipate.",
    )
    connected: float = parameter(
        1.0, Number(0, 1), "Share of the vehicles that are connected. Humans drive the rest.", Group.TRAFFIC
    )
    connected_types: tuple[str, ...] = parameter(
        (), Names(), "Only vehicles of these vTypes are connected. Default: those of all.", Group.TRAFFIC
    )
    message_loss: float = parameter(
        0.0, Number(0, 1), "Share of the radio messages that are lost, in each direction.", Group.TRAFFIC
    )
    latency: float = parameter(0.0, Number(0, 60), "Time that a radio message takes, in s.", Group.TRAFFIC)
    outage: tuple[tuple[float, float], ...] = parameter(
        (), Spans(), "Spans of SUMO's clock in which no radio message gets through.", Group.TRAFFIC
    )
    steady_drivers: bool = parameter(
        False,
        Switch(),
        "Drivers that SUMO drives do not dawdle, as commanded vehicles do not.",
        Group.TRAFFIC,
    )
    replay: bool = parameter(
        False, Switch(), "Also write replay.html, which plays the run in a browser.", Group.RECORDING
    )
    replay_time: tuple[float, ...] = parameter(
        (), Span(), "Cut the replay to this span of SUMO's clock, in s.", Group.RECORDING
    )
    replay_area: tuple[float, ...] = parameter(
        (), Area(), "Cut the replay to this part of the network, in its own metres.", Group.RECORDING
    )
    emissions: bool = parameter(
        False, Switch(), "Also measure CO2, fuel and electricity, by SUMO's models.", Group.RECORDING
    )

    def __post_init__(self) -> None:
        for spec in fields(self):
            value = getattr(self, spec.name)
            if value is not None or spec.default is not None:
                object.__setattr__(self, spec.name, kind_of(spec).check(spec.name, value))
        if self.ttc_threshold <= self.ttc_min:
            raise InputError(
                f"ttc_threshold ({self.ttc_threshold:g} s) must be above ttc_min ({self.ttc_min:g} s)."
            )
        if (self.replay_time or self.replay_area) and not self.replay:
            raise InputError("replay_time and replay_area cut the replay. Add --replay, or replay = true.")

    def updated(self, changes: Mapping[str, Any]) -> "Parameters":
        """A copy with some fields changed, by name."""
        known = [spec.name for spec in fields(self)]
        for name in changes:
            if name not in known:
                raise InputError(f"There is no parameter {name!r}. Choose from: {', '.join(known)}.")
        return replace(self, **changes)


def stored_values(parameters: Parameters) -> dict[str, Any]:
    """Every field as a summary, a batch's table and a run's name have it."""
    values = {spec: getattr(parameters, spec.name) for spec in fields(parameters)}
    return {
        spec.name: None if value is None else kind_of(spec).stored(value) for spec, value in values.items()
    }


def scenario_parameters(config: Path) -> Parameters:
    """The defaults, changed by the `NAME.czmp.toml` beside `NAME.sumocfg` if there is one."""
    sidecar = config.with_suffix(PARAMETER_SUFFIX)
    name_unread_parameter_files(config)
    if not sidecar.is_file():
        return Parameters()
    content = read_toml(sidecar)
    if not isinstance(content.get("format", PARAMETER_FORMAT), int | float):
        raise InputError(
            f"{sidecar} must begin with the line: format = {PARAMETER_FORMAT} (a number, without quotes)"
        )
    if content.get("format", PARAMETER_FORMAT) != PARAMETER_FORMAT:
        raise InputError(f"{sidecar} has format {content['format']}, which needs a newer czmp-sumo.")
    if set(content) - {"format", "parameters"} or not isinstance(content.get("parameters", {}), dict):
        raise InputError(f"{sidecar} may only hold `format` and a [parameters] table.")
    try:
        return Parameters().updated(content.get("parameters", {}))
    except InputError as error:
        raise InputError(f"{sidecar}: {error}") from None
