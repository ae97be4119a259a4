"""Scenarios as users save and place them."""

import shutil
from pathlib import Path

import pytest
from bench import flows, write_scenario

import czmp_sumo
from czmp_sumo.simulation.sumo.config import input_files, read_options
from czmp_sumo.simulation.sumo.survey import Survey


def arrived(config, **options):
    summary = czmp_sumo.run(config, **options).summary
    assert summary["message"] == ""
    return summary["arrived"]


@pytest.fixture
def scenario_in(crossroads, tmp_path):
    def write(name):
        (tmp_path / name).mkdir()
        return write_scenario(Path(shutil.copy(crossroads, tmp_path / name)), flows("WC CE", number=2))

    return write


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows_run_from_another_folder(scenario_in, tmp_path, monkeypatch, encoding):
    config = scenario_in("Köln süd")
    for path in (config, config.with_name("test.rou.xml")):
        path.write_text(path.read_text() + "\n", encoding=encoding, newline="\r\n")
    monkeypatch.chdir(tmp_path)
    assert arrived(config.relative_to(tmp_path)) == 2


@pytest.mark.parametrize("name", ["a, b", "a%20b"])
def test_folder_whose_name_sumo_would_misread_works_from_inside(scenario_in, monkeypatch, name):
    config = scenario_in(name)
    with pytest.raises(czmp_sumo.InputError, match="run the command from inside it"):
        czmp_sumo.run(config)
    monkeypatch.chdir(config.parent)
    assert arrived(config) == 2


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_config_made_for_other_traci_clients_waits_for_none(at_crossroads, backend):
    assert (
        arrived(at_crossroads(flows("WC CE", number=2), remote_port=8813, num_clients=2), backend=backend)
        == 2
    )


def test_users_sumo_options_win_under_any_spelling(at_crossroads):
    summary = czmp_sumo.run(
        at_crossroads(flows("WC CE")), end=9, sumo_options=["-e", "5", "--seed=7"]
    ).summary
    assert (summary["end_s"], summary["seed"]) == (4, 7)


def test_unknown_edge_long_after_the_end_is_no_error(at_crossroads):
    late = '<trip id="late" depart="0:07:00" from="WC" to="CE"/>'
    late += '<trip id="lost" depart="0:15:00" from="WC" to="ZZ"/>'
    assert arrived(at_crossroads(flows("WC CE", number=2) + late, end=60)) == 2


def test_input_files_include_the_gui_settings(at_crossroads, crossroads, tmp_path):
    (tmp_path / "view.xml").write_text("<viewsettings/>")
    config = at_crossroads("", "<!-- none -->", gui_settings_file="view.xml")
    beside = [tmp_path / name for name in ("test.rou.xml", "test.add.xml", "view.xml")]
    assert input_files(config) == [config, crossroads, *beside]


@pytest.mark.parametrize(("content", "found"), [('<person id="张"/>', True), ("<!-- <person/> -->", False)])
def test_persons_are_found_in_included_files(at_crossroads, tmp_path, content, found):
    text = f'<?xml version="1.0" encoding="GBK"?><routes>{content}</routes>'
    (tmp_path / "more.xml").write_text(text, encoding="gbk")
    survey = Survey.of(read_options(at_crossroads('<include href="more.xml"/>')))
    assert ("person" in survey.attributes) == found


@pytest.mark.parametrize(
    "spelling", ["test.rou.xml, more/b.rou.xml", " test.rou.xml ,\n  {}/more/b.rou.xml "]
)
def test_blanks_in_a_list_of_files_are_trimmed_as_sumo_does(at_crossroads, tmp_path, spelling):
    (tmp_path / "more").mkdir()
    (tmp_path / "more" / "b.rou.xml").write_text(f"<routes>{flows('SC CN', number=1)}</routes>")
    assert arrived(at_crossroads(flows("WC CE", number=2), route_files=spelling.format(tmp_path))) == 3


@pytest.mark.parametrize("prefix", ["run1/", "run1/../run1/a-", "run1/TIME"])
def test_output_prefix_moves_the_users_outputs_and_the_log_is_still_kept(at_crossroads, tmp_path, prefix):
    (tmp_path / "run1").mkdir()
    config = at_crossroads(
        '<vType id="DEFAULT_VEHTYPE" tau="0.5"/>' + flows("WC CE", number=1),
        output_prefix=prefix,
        tripinfo_output="t.xml",
    )
    warned = ["--no-warnings", "false"]
    assert arrived(config, out=tmp_path / "out", sumo_options=warned) == 1
    assert len(list((tmp_path / "run1").glob("*t.xml"))) == 1
    assert "tau=0.50" in (tmp_path / "out" / "sumo.log").read_text()


def test_times_written_for_people_change_nothing(at_crossroads):
    trip, options = '<trip id="a" depart="0" from="WC" to="CE"/>', {"device.rerouting.period": 5}
    assert arrived(at_crossroads(trip, human_readable_time=True, **options)) == 1
