"""What kerbside sensors and push buttons tell of the persons at junctions."""

from czmp_sumo.compiled.records import Record


class Walker(Record):
    """A person on a crossing, a walking area or the end of a sidewalk. Units are m, s and m/s."""

    x: float
    y: float
    speed: float
    heading: float  # in radians, anticlockwise from east
    waited: float  # since it came to the kerb
    stood: float  # since it last moved
    junction: int
    way: int  # the crossing that it is on or has asked for, in its direction; or -1
    nearest: int  # that crossing or, if it has asked for none, the two that start nearest to it
    next_nearest: int
    crossing: bool  # it has stepped out
