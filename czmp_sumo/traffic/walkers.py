"""What kerbside sensors and push buttons tell of the persons at junctions."""

from czmp_sumo.compiled.records import Record


class Walker(Record):
    """A person on a crossing or a walking area. Units are m, s and m/s."""

    x: float
    y: float
    speed: float
    heading: float  # in radians, anticlockwise from east
    waited: float  # since it came to the kerb
    junction: int
    way: int  # the crossing that it is on or has asked for, in its direction; or -1
    crossing: bool  # it has stepped out
