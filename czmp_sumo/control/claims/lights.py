"""Change the lights lawfully: a least green, yellow before red, and time to clear before a foe's green."""

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.control.claims.records import Light, Lights, Link, Signal

LEAST_GREEN = 5.0
"""In seconds."""
LONGEST_WALK = 8.0
"""Walkers may step out for at most so many seconds on end while vehicles are near."""
WALK_INTERVAL = 20.0
"""Then they have red for at least so many seconds, which gathers them into groups."""
ROUNDING = 1e-6


@inlined
def is_resting(lights: Lights, link: Link, time: float) -> bool:
    """Whether a crossing has had its turn, and vehicles are waiting for theirs."""
    if not link.on_foot:
        return False
    shown = time - link.since
    if shown < LONGEST_WALK if link.light > Light.RED else shown >= WALK_INTERVAL:
        return False
    signal = lights.signals[link.signal]
    for other in range(signal.first_link, signal.link_end):
        if (
            lights.foes[link.foes + other - signal.first_link]
            and lights.approaches[lights.links[other].approach].used
        ):
            return True
    return False


@inlined
def _time_to_clear(link: Link, time: float) -> float:
    """Seconds until a link could be red, with nobody of it in anybody's way."""
    if link.light == Light.RED:
        return link.clears_in
    if link.light == Light.YELLOW:
        return max(link.since + link.yellow_time - time, link.clears_in)
    return max(max(link.since + LEAST_GREEN - time, 0.0) + link.yellow_time, link.clears_in)


@inlined
def time_to_open(lights: Lights, signal: Signal, first_light: int, number: int, time: float) -> float:
    """Seconds until a link could be green in the phase whose lights start at `first_light`."""
    link, first = lights.links[number], signal.first_link
    light = lights.phases[first_light + number - first]
    if light == Light.RED or Light.PERMITTED <= link.light <= light:
        return 0.0
    seconds = _time_to_clear(link, time) if link.light > Light.RED else 0.0
    for other in range(first, signal.link_end):
        foe, stays = lights.links[other], lights.phases[first_light + other - first]
        if lights.foes[link.foes + other - first] and (stays == Light.RED or foe.light > stays):
            seconds = max(seconds, _time_to_clear(foe, time))
    return seconds


@kernel
def change_lights(lights: Lights, time: float) -> None:
    """Bring each link a step nearer to the light that it is to show."""
    for signal in lights.signals:
        signal.changed = False
        for link in lights.links[signal.first_link : signal.link_end]:
            shown = time - link.since + ROUNDING
            if link.light >= Light.PERMITTED and link.wanted < link.light and shown >= LEAST_GREEN:
                _show(signal, link, Light.RED.value if link.on_foot else Light.YELLOW.value, time)
            elif link.light == Light.YELLOW and shown >= link.yellow_time:
                _show(signal, link, Light.RED.value, time)
        for link in lights.links[signal.first_link : signal.link_end]:
            rises = link.wanted > link.light and link.light != Light.YELLOW and link.since < time
            if rises and _is_free(lights, signal, link):
                _show(signal, link, link.wanted, time if link.light == Light.RED else link.since)


@inlined
def _show(signal: Signal, link: Link, light: int, since: float) -> None:
    link.light, link.since, signal.changed = light, since, True


@inlined
def _is_free(lights: Lights, signal: Signal, link: Link) -> bool:
    """Whether each foe is red and clear, or shows no more than the phase that both are in gives it."""
    first, size = signal.first_link, signal.link_end - signal.first_link
    phase = lights.phases[signal.first_light + signal.phase * size :]
    for other in range(size):
        foe = lights.links[first + other]
        if lights.foes[link.foes + other]:
            allowed = phase[other] if phase[link.number] > Light.RED else Light.RED.value
            if foe.light > allowed or (allowed == Light.RED and foe.clears_in > 0):
                return False
    return not link.blocked
