import pytest

import czmp_sumo

LATEST_END = 3000


@pytest.fixture(params=["czmp", "slots"])
def drain(request):
    """Run a config, and check that all its trips end well, with only the named junctions left to SUMO."""

    def run(config, trips, left_to_sumo="", controlled=1.0):
        result = czmp_sumo.run(config, request.param, end=LATEST_END)
        summary = result.summary
        assert (summary["stop_reason"], summary["message"]) == ("drained", ""), summary["message"]
        assert summary["collisions"] == 0, result.tables["collisions"]
        assert (summary["arrived"], summary["teleports"], summary["complete"]) == (trips, 0, True)
        assert [left["junction"] for left in summary["left_to_sumo"]] == left_to_sumo.split()
        if not left_to_sumo:
            assert summary["controlled_share"] >= controlled
        return result

    return run
