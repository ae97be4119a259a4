"""Each bad input gets one paragraph and status 2, before anything is compiled."""

import gzip
import sys

import pytest
from bench import cross_net, flows, write_scenario

from czmp_sumo.network import net_file
from czmp_sumo.simulation import runner
from czmp_sumo.simulation.observe import fleet
from sumo_nets import tools

DEMAND = flows("WC CE", number=2)
LONG_DEMAND = "".join(f'<trip id="{n}" depart="{100 * n}" from="WC" to="CE"/>\n' for n in range(9))
BACKENDS = pytest.mark.parametrize("backend", ["libsumo", "traci"])


@pytest.fixture
def refusal(cli, monkeypatch):
    """The message with which `run` refuses its arguments."""
    monkeypatch.setattr(runner, "Controller", lambda *_: pytest.fail("It came as far as compiling."))

    def run(*arguments):
        ended = cli("run", *arguments)
        assert (ended.status, ended.out) == (2, "")
        (message,) = ended.err.splitlines()
        assert message.count("Error:") == 1
        return message

    return run


def test_missing_config(refusal, tmp_path):
    assert "absent.sumocfg does not exist" in refusal("absent.sumocfg")
    assert "is a folder" in refusal(tmp_path)


@pytest.mark.parametrize("option", ["net-file", "route-files", "additional-files"])
def test_missing_input_file(refusal, at_crossroads, option):
    assert "absent.xml, which does not exist" in refusal(
        at_crossroads(DEMAND), "--", f"--{option}=absent.xml"
    )


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("test.sumocfg", "At line/column"),
        ("test.net.xml", "test.net.xml is not well-formed XML"),
        ("test.rou.xml", "test.rou.xml is not well-formed XML: unclosed token: line 10"),
        ("test.add.xml", "test.add.xml is not well-formed XML"),
    ],
)
def test_file_that_is_cut_short(refusal, tmp_path, name, message):
    config = write_scenario(cross_net(tmp_path), LONG_DEMAND, '<vType id="van"/>')
    (tmp_path / name).write_text((tmp_path / name).read_text().strip()[:-3])
    assert message in refusal(config)


def test_gzipped_routes_that_are_cut_short(refusal, at_crossroads, tmp_path):
    (tmp_path / "cut.gz").write_bytes(gzip.compress(f"<routes>{LONG_DEMAND}</routes>".encode())[:-20])
    assert "cut.gz is not well-formed" in refusal(at_crossroads("", route_files="cut.gz"))


@pytest.mark.parametrize(
    ("ending", "message"),
    [
        ('<trip id="x" depart="900" from="WC" to="ZZ"/>', "test.rou.xml, line 10: the edge 'ZZ' is not in"),
        ('<include href="test.rou.xml"/>', "includes itself"),
        ('<include href="absent.xml"/>', "absent.xml: No such file"),
    ],
)
def test_fault_late_in_a_route_file(refusal, at_crossroads, ending, message):
    assert message in refusal(at_crossroads(LONG_DEMAND + ending))


@BACKENDS
def test_what_only_sumo_can_judge_is_refused_in_its_words(refusal, at_crossroads, tmp_path, backend):
    config = at_crossroads(DEMAND, '<busStop id="halt" lane="ZZ_0"/>')
    message = refusal(config, "--backend", backend, "--out", "out")
    assert "The lane ZZ_0 to use within the busStop 'halt' is not known." in message
    assert not list((tmp_path / "out").iterdir())


def test_network_without_internal_lanes(refusal, tmp_path):
    config = write_scenario(cross_net(tmp_path, "--no-internal-links"), DEMAND)
    assert "--no-internal-links false" in refusal(config)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--alpha 0.9", "alpha is 0.9, but must be between 1 and 10"),
        ("--look-ahead nan", "look_ahead must be a number"),
        ("--ttc-min 12", "must be above ttc_min"),
        ("--delay-increments 4;2", "numbers with commas"),
        ("--end -5", "end is -5"),
        ("--method best", "There is no method 'best'"),
        ("--backend sumo", "There is no backend 'sumo'"),
        ("-- --mesosim", "is mesoscopic"),
        ("-- --no-internal-links", "sets no-internal-links"),
        ("-- --step-lenght 1", "No option with the name 'step-lenght' exists"),
        ("--end 5 -- --begin 9", "The end time should be after the begin time"),
        ("--out test.sumocfg/results", "Cannot create the folder"),
    ],
)
def test_senseless_option(refusal, at_crossroads, arguments, message):
    assert message in refusal(at_crossroads(DEMAND), *arguments.split())


@pytest.mark.parametrize("name", ["summary.json", "trips.csv"])
def test_earlier_files_are_not_replaced_unasked(refusal, at_crossroads, tmp_path, name):
    (tmp_path / name).write_text("mine")
    assert "add --overwrite" in refusal(at_crossroads(DEMAND), "--out", ".")
    assert (tmp_path / name).read_text() == "mine"


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for SUMO is a shell script")
@pytest.mark.parametrize(
    ("script", "message"),
    [
        (
            "echo 'sumo: error while loading shared libraries: libGL.so.1: cannot open shared object file'",
            "libGL.so.1 is missing. On Debian and Ubuntu, install SUMO's libraries with: apt-get install",
        ),
        ("kill -KILL $$", "ended by signal 9"),
    ],
)
def test_sumo_that_cannot_start(refusal, at_crossroads, tmp_path, monkeypatch, script, message):
    config, program = at_crossroads(DEMAND), tmp_path / "broken"
    program.write_text(f"#!/bin/sh\n{script}\nexit 127\n")
    program.chmod(0o755)
    monkeypatch.setattr(tools, "tool_path", lambda _: str(program))
    assert message in refusal(config)


def test_network_beyond_the_limit_of_size(refusal, at_crossroads, monkeypatch):
    monkeypatch.setattr(net_file, "MAX_LANES", 10)
    assert "more than 10 lanes" in refusal(at_crossroads(DEMAND))


def test_traffic_beyond_the_limit_of_size(cli, at_crossroads, monkeypatch):
    monkeypatch.setattr(fleet, "MAX_PATH_ENTRIES", 3)
    ended = cli("run", at_crossroads(DEMAND))
    assert ended.status == 2
    assert "beyond the limit of 3" in ended.err
