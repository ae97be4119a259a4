import cmath
import math
from xml.etree import ElementTree

import numpy as np
import pytest
from bench import cross_net, flows, write_scenario
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from czmp_sumo import InputError, load_result, run
from czmp_sumo.inspection.replay import reel
from czmp_sumo.inspection.replay.document import read_page
from czmp_sumo.inspection.replay.playback import Playback
from czmp_sumo.inspection.replay.tables import LAYOUTS, PER_METRE, Kind, Stretch, joined, pack, unpack

RECORDING = {"replay": True, "emissions": True}


def replay_of(config, folder, method="slots", **parameters):
    run(config, method, out=folder, parameters={"replay": True, **parameters}, overwrite=True)
    return read_page(folder / "replay.html")[0]


def rows_of(replay, table="samples"):
    return np.unique(getattr(joined([unpack(block) for block in replay.blocks]), table))


def times_of(replay, rows):
    return replay.begin + rows["step"] * replay.step_length


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.tuples(*(arrays(layout, st.integers(0, 6)) for layout in LAYOUTS)))
def test_a_block_keeps_every_value(tables):
    for before, after in zip(tables, unpack(pack(Stretch(*tables))), strict=True):
        assert sorted(before.tolist()) == sorted(after.tolist())


@pytest.mark.parametrize("method", ["sumo", "slots"])
def test_every_road_user_is_where_sumo_has_it(recorded, method):
    replay = read_page(recorded[method] / "replay.html")[0]
    playback, compared = Playback(replay), set()
    for step in ElementTree.parse(recorded[method].parent / f"{method}.fcd.xml").iter("timestep"):
        moment = playback.at(float(step.get("time")))
        names = [replay.users[str(user)][0] for user in moment.samples["user"]]
        assert sorted(names) == sorted(user.get("id") for user in step)
        for user in step:
            row, front = names.index(user.get("id")), complex(float(user.get("x")), float(user.get("y")))
            sample, heading = moment.samples[row], moment.headings[row]
            turned = cmath.phase(heading / cmath.rect(1, math.radians(90 - float(user.get("angle")))))
            if user.tag == "person":
                assert (abs(moment.middles[row] - front) < 0.05, sample["kind"]) == (True, Kind.WALKER)
            else:  # in a bend the chord is shorter than the body
                ahead = moment.middles[row] + heading * sample["length"] / PER_METRE / 2
                assert abs(ahead - front) < (0.7 if user.get("id") == "bus" else 0.05)
                assert abs(turned) < 0.02
                assert sample["speed"] / 10 == pytest.approx(float(user.get("speed")), abs=0.11)
                assert sample["kind"] == (Kind.HUMAN if method == "sumo" else Kind.CONNECTED)
            compared.add((user.get("id"), sample["length"] / PER_METRE, sample["width"] / PER_METRE))
    assert {("bus", 12, 2.5), ("WC-CE.0", 5, 1.8), ("anna", 0.2, 0.5)} <= compared


def test_cars_cross_the_bar_of_a_signal_only_while_it_is_not_red(recorded):
    replay = read_page(recorded["sumo"] / "replay.html")[0]
    playback, crossed, shown = Playback(replay), 0, set()
    links = [link for _, link, (x0, y0, x1, y1) in replay.bars if x0 == x1 < -5 and -3.2 < y0 < y1 < 0]
    line = next(line[0] for _, link, line in replay.bars if link == links[1])
    assert len(links) == 3
    for time in range(int(replay.end)):
        before, after = (
            {
                user
                for user, x in zip(moment.samples["user"], moment.middles, strict=True)
                if x.real + 2.5 < line
            }
            for moment in (playback.at(time), playback.at(time + 1))
        )
        state = playback.at(time + 0.5).states[0][links[1]]
        shown.add(state)
        for user in before - after:
            if replay.users[str(user)][0].startswith("WC"):
                crossed += 1
                assert state in "Ggy"
    assert (crossed, shown >= set("Gr")) == (12, True)


def test_a_vehicle_enters_when_it_is_booked_and_after_those_that_it_yields_to(at_crossroads, tmp_path):
    replay = replay_of(at_crossroads(flows("WC CE", "SC CN", number=12)), tmp_path / "out")
    samples, yields = rows_of(replay), rows_of(replay, "yields")
    granted = samples[(samples["ticket"] == 1) & (samples["booked"] >= 0)]
    last = {int(row["user"]): row for row in granted}
    assert {replay.junctions[row["junction"]][0] for row in granted} == {"C"}
    assert len(last) == 24
    on_time = [0 <= row["booked"] / 10 - row["step"] < 1.5 for row in last.values()]
    assert sum(on_time) >= 20  # a booking binds nobody
    fixed = {(row["user"], row["step"]) for row in granted}
    pairs = [(user, other) for user, other, step in yields.tolist() if (user, step) in fixed]
    assert len(set(pairs)) > 10
    assert all(last[other]["step"] <= last[user]["step"] for user, other in pairs)


def test_the_longest_wait_and_closest_call_are_those_of_the_results(recorded):
    result, replay = load_result(recorded["sumo"]), read_page(recorded["sumo"] / "replay.html")[0]
    waits = [text for _, text, user, _ in replay.highlights["Longest waits"] if user > 0]
    assert waits[0].startswith(f"stood {result.summary['longest_standstill_s']:g} s: ")
    least = float(replay.highlights["Closest calls"][0][1].split()[1])
    assert least == pytest.approx(result.trips["min_ttc"].min(), abs=0.011)


@pytest.mark.parametrize(
    ("method", "backend"), [("slots", "libsumo"), ("sumo", "libsumo"), ("slots", "traci")]
)
def test_recording_changes_no_result(signalled, recorded, tmp_path, method, backend):
    plain, watched = run(signalled, method), run(signalled, method, parameters=RECORDING, backend=backend)
    for name in plain.tables:
        assert plain.table(name).equals(watched.table(name)[list(plain.tables[name])]), name
    timed = ("timing", "parameters", "uiu_mean", "uiu_max")
    assert all(watched.summary[key] == value for key, value in plain.summary.items() if key not in timed)
    watched.save(tmp_path)
    assert (
        read_page(tmp_path / "replay.html")[0].blocks == read_page(recorded[method] / "replay.html")[0].blocks
    )
    plain.save(tmp_path)
    assert not (tmp_path / "replay.html").exists()


def test_a_large_replay_is_thinned_and_says_so(signalled, recorded, tmp_path, monkeypatch):
    monkeypatch.setattr(reel, "BLOCK_FRAMES", 4)
    whole = replay_of(signalled, tmp_path, "sumo")
    most = sum(map(len, whole.blocks)) // 3
    later = whole.within(most)
    monkeypatch.setattr(reel, "MOST_BYTES", most)
    for thin in (replay_of(signalled, tmp_path, "sumo"), later):
        assert (thin.stride, thin.highlights, whole.notes()) == (4, whole.highlights, [])
        assert sum(map(len, thin.blocks[:-1])) <= most
        assert thin.notes()[0].startswith("Thinned to a frame every 4 s.")
        for table in Stretch._fields:
            rows = rows_of(whole, table)
            assert rows_of(thin, table).tolist() == rows[rows["step"] % 4 == 0].tolist()


def test_a_replay_is_cut_to_a_time_and_an_area_and_says_so(signalled, recorded, tmp_path):
    whole = read_page(recorded["slots"] / "replay.html")[0]
    part = replay_of(signalled, tmp_path, replay_time="10:42", replay_area=(-60, -20, -5, 20))
    rows, kept = rows_of(whole), rows_of(part)
    inside = (abs(rows["x"] / PER_METRE + 32.5) <= 27.5) & (abs(rows["y"] / PER_METRE) <= 20)
    rows = rows[inside & (abs(times_of(whole, rows) - 26) <= 16)]
    assert (part.begin, part.end, len(part.strips) < len(whole.strips), len(rows) > 30) == (
        10,
        42,
        True,
        True,
    )
    assert kept[["user", "x", "y"]].tolist() == rows[["user", "x", "y"]].tolist()
    assert part.notes()[0].startswith("Cut to the time from 10 s to 42 s and the area -60,-20,-5,20.")


def test_one_who_rides_is_no_walker_and_one_who_waits_for_a_ride_is_not_held_up(signalled, tmp_path):
    demand = (
        '<person id="p" depart="0" departPos="10"><walk edges="WC" arrivalPos="20"/>'
        '<ride to="CE" lines="car" arrivalPos="30"/><walk edges="CE" arrivalPos="50"/></person>'
        '<vehicle id="car" depart="30"><route edges="WC CE"/><stop lane="WC_1" startPos="10" endPos="25" '
        'duration="5"/><stop lane="CE_1" endPos="30" duration="5"/></vehicle>'
    )
    config = write_scenario(next(signalled.parent.glob("*.net.xml")), demand, folder=tmp_path)
    rows = rows_of(replay_of(config, tmp_path / "out", "sumo"))
    walker = rows[rows["user"] < 0]
    assert set(np.sign(walker["x"])) == {-1, 1}
    assert abs(walker["x"]).min() / PER_METRE > 30
    assert ((walker["speed"] == 0).sum() > 15, walker["delay"].max()) == (True, 0)


def test_a_collision_is_listed_at_its_place_or_as_outside_the_cut(tmp_path):
    # SUMO's drivers do not see each other at an unregulated junction.
    net = cross_net(tmp_path, arm=100, centre='type="unregulated"')
    steady = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>'
    config = write_scenario(net, steady + flows("WC CE", "SC CN", number=1))
    ((time, text, _, place),) = replay_of(config, tmp_path / "out", "sumo").highlights["Collisions (1)"]
    assert (time, set(text.split(" and "))) == (
        load_result(tmp_path / "out").collisions.time[0],
        {"WC-CE.0", "SC-CN.0"},
    )
    assert math.hypot(*place) < 20
    cut = replay_of(config, tmp_path / "out", "sumo", replay_area="50,-9,90,9")
    assert cut.highlights["Collisions (1)"] == [[time, f"{text}, outside this replay", None, None]]


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"replay": False, "replay_time": "0:9"}, "Add --replay"),
        ({"replay_time": "0:9,20:30"}, "one FROM:TO"),
        ({"replay_time": "60:90"}, "runs from 0 s to 50 s"),
        ({"replay_area": "1,2,3"}, "WEST,SOUTH,EAST,NORTH"),
        ({"replay_area": "9,0,1,5"}, "west must be less than east"),
        ({"replay_area": "11.3,44.4,11.4,44.5"}, "holds no road. The network lies within -200,-200,200,200"),
    ],
)
def test_a_senseless_cut_is_refused_before_the_run(at_crossroads, tmp_path, parameters, message):
    with pytest.raises(InputError, match=message):
        run(
            at_crossroads(flows("WC CE")),
            end=50,
            out=tmp_path / "out",
            parameters={"replay": True, **parameters},
        )
    assert not list(tmp_path.glob("out/*"))


def test_a_bicycle_keeps_to_the_side_of_its_lane_in_the_sublane_model(at_crossroads, tmp_path):
    demand = '<vType id="bike" vClass="bicycle" latAlignment="right"/>' + flows(
        "WC", number=1, more='type="bike"'
    )
    rows = rows_of(replay_of(at_crossroads(demand, lateral_resolution=0.4), tmp_path / "out", "sumo"))
    assert rows["y"][-1] / PER_METRE == pytest.approx(-3.2 + 0.65 / 2, abs=0.1)


def test_a_connected_vehicle_is_held_back_for_the_human_drivers_that_it_yields_to(at_crossroads, tmp_path):
    kinds = '<vType id="robot"/>'
    demand = kinds + flows("WC CE", number=8, more='type="robot"') + flows("SC CN", number=8)
    replay = replay_of(at_crossroads(demand), tmp_path / "out", connected_types=["robot"])
    samples, types = rows_of(replay), {int(user): kind for user, (_, kind) in replay.users.items()}
    found = {(types[user], kind) for user, kind in samples[["user", "kind"]].tolist()}
    assert found == {("robot", Kind.CONNECTED), ("DEFAULT_VEHTYPE", Kind.HUMAN)}
    assert {types[user] for user in samples["user"][samples["ticket"] < 0]} == {"robot"}
    pairs = {(types[user], types[other]) for user, other, _ in rows_of(replay, "yields").tolist()}
    assert pairs - {("robot", "robot")} == {("robot", "DEFAULT_VEHTYPE")}
