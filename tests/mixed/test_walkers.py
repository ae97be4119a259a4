import pytest
from bench import cross_net, flows, write_scenario

ARMS = {"W": "E", "E": "W", "S": "N", "N": "S"}
CROSSINGS = {
    "signal": ("traffic_light", True),
    "zebra": ("priority", True),
    "no priority": ("priority", False),
}
LONGEST_DELAY = 75.0
"""In seconds."""


@pytest.fixture(scope="session", params=CROSSINGS)
def walked(request, tmp_path_factory):
    """A crossroads with a crossing on each arm, which 24 walkers pass while 36 cars go straight and turn."""
    kind, priority = CROSSINGS[request.param]
    crossings = "".join(f'<crossing node="C" edges="{arm}C C{arm}" priority="{priority}"/>' for arm in ARMS)
    options = {"arm": 120, "centre": f'type="{kind}"', "speed": 13.89, "connections": crossings}
    net = cross_net(
        tmp_path_factory.mktemp("walked"), "--default.sidewalk-width", "2", "--sidewalks.guess", **options
    )
    people = "".join(
        f'<personFlow id="{arm}" begin="0" period="7" number="6" departPos="-12">'
        f'<walk from="{arm}C" to="C{opposite}" arrivalPos="10"/></personFlow>'
        for arm, opposite in ARMS.items()
    )
    cars = flows("WC CE", "WC CS", "EC CW", "SC CN", "SC CW", "NC CW", period=9)
    checks = {"collision.check-junctions": True, "intermodal-collision.action": "warn"}
    return write_scenario(net, cars + people, **checks)


@pytest.mark.parametrize(("method", "share"), [("czmp", 1), ("slots", 1), ("slots", 0.5)])
def test_walkers_cross_soon_and_are_neither_hit_nor_commanded(
    walked, safely, commands, request, method, share
):
    summary = safely(walked, method, connected=share).summary
    assert (summary["walks"], summary["unfinished_walks"]) == (24, 0)
    at_humans_mercy = share < 1 and "no priority" in request.node.name
    assert at_humans_mercy or summary["max_walker_delay_s"] <= LONGEST_DELAY
    assert commands
    assert not [name for name, _ in commands if name.startswith("person")]
    assert share < 1 or summary["controlled_share"] == 1


def test_crossing_may_share_its_signal_link_with_a_turn(tmp_path, safely):
    crossing = '<crossing node="C" edges="SC CS" linkIndex="0"/>'
    options = {"arm": 120, "centre": 'type="traffic_light"', "speed": 13.89, "connections": crossing}
    net = cross_net(tmp_path, "--default.sidewalk-width", "2", "--sidewalks.guess", **options)
    assert net.read_text().count('linkIndex="0"') > 1
    people = '<personFlow id="p" period="7" number="4" departPos="-12"><walk from="WC" to="CE"/></personFlow>'
    config = write_scenario(net, flows("NC CW", "NC CS", "WC CE", period=9) + people)
    for share in (1, 0.5):
        summary = safely(config, connected=share).summary
        assert (summary["walks"], summary["unfinished_walks"]) == (4, 0)
