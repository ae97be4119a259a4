"""Batch and parameter files give a batch, parameters or a message, whatever they hold."""

from contextlib import suppress

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from czmp_sumo.experiments.batch.definition.reading import read_batch
from czmp_sumo.parameters import Parameters, scenario_parameters
from sumo_nets.errors import InputError

CITY = 'city = "midtown"\ntrips = "b.toml"\nhour = "2015-01-10T00:00"\n'
BLOCKS = ('grid = "RG-1"\nvolume = 5\n', CITY, "")
NAMES = """
    format title include methods seeds end timeout duration sumo_options files parameters scenario name
    experiment config grid volume distribution size tie_break city trips hour background max_taxis osm
    zones road_types columns columns.taxi date_order overpass zone_field datum driving_side
"""
KEYS = NAMES.split() + [f"parameters.{name}" for name in vars(Parameters())]
BARE = "0 -1 1 1.5 nan inf -inf 1e400 true 9223372036854775807 07:30:00 2015-01-10 0001-01-01T00:00:00+23:00"
TEXTS = ("", " ", ".", "/", "~nobody-here", ":", ".py:", "--", "1:2", "²", "a" * 300, "\\u0000")
ATOMS = BARE.split() + [f'"{text}"' for text in TEXTS]
VALUES = st.recursive(
    st.sampled_from(ATOMS),
    lambda inner: (
        st.lists(inner, max_size=4).map(lambda items: f"[{', '.join(items)}]")
        | inner.map(lambda item: f"{{ a = {item} }}")
    ),
    max_leaves=4,
)


def batch_with(key, value, block, at_top):
    top = {"format": "1", "methods": '"sumo"'} | ({key: value} if at_top else {})
    own = dict(line.split(" = ") for line in block.splitlines()) | ({} if at_top else {key: value})
    top, own = ("".join(f"{name} = {text}\n" for name, text in part.items()) for part in (top, own))
    return top + (f"[[scenario]]\n{own}" if own else "")


@settings(max_examples=100, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.sampled_from(KEYS), VALUES, st.sampled_from(BLOCKS), st.booleans())
@example("files", '"~nobody-here"', BLOCKS[0], True)
@example("sumo_options", '["\\u0000"]', BLOCKS[0], True)
def test_no_value_gives_a_traceback(tmp_path, key, value, block, at_top):
    (tmp_path / "b.toml").write_text(batch_with(key, value, block, at_top), encoding="utf-8")
    (tmp_path / "s.czmp.toml").write_text(f"{key} = {value}\n", encoding="utf-8")
    with suppress(InputError):
        assert all(entry.run.name for entry in read_batch(tmp_path / "b.toml").entries)
    with suppress(InputError):
        assert scenario_parameters(tmp_path / "s.sumocfg").alpha >= 1


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("seeds = " + "[" * 2000 + "]" * 2000, "nests"),
        ("a." * 2000 + "a = 1", "nests"),
        ("seeds = " + "9" * 5000, "too long"),
        ("parameters.alpha = 0x" + "f" * 5000, "too long"),
        ('format = "1"', "without quotes"),
    ],
    ids=["lists", "tables", "digits", "hexadecimal", "quoted format"],
)
def test_monstrous_value_is_named_with_its_file(tmp_path, line, cause):
    (file := tmp_path / "s.czmp.toml").write_text(line)
    for read, path in ((read_batch, file), (scenario_parameters, tmp_path / "s.sumocfg")):
        with pytest.raises(InputError, match=rf"s\.czmp\.toml.*{cause}"):
            read(path)


@pytest.mark.parametrize(
    ("name", "named"),
    [
        ("s.czmp.toml.txt", True),
        ("s.sumocfg.czmp.toml", True),
        ("s_czmp.toml", True),
        ("renamed.czmp.toml", True),
        ("other.czmp.toml", False),
        ("s.czmp.toml", False),
        ("s.czmp.toml~", False),
    ],
)
def test_parameter_file_that_is_not_read_is_named(tmp_path, caplog, name, named):
    for file in (name, "s.sumocfg", "other.sumocfg"):
        (tmp_path / file).touch()
    scenario_parameters(tmp_path / "s.sumocfg")
    assert (f"{name} is not read" in caplog.text) == named


def test_city_keeps_its_box_offset_and_column_numbers(tmp_path):
    (tmp_path / "b.toml").write_text(
        'format = 1\nmethods = "sumo"\n[[scenario]]\ncity = [-74.0, 40.7, -73.98, 40.72]\ntrips = "b.toml"\n'
        'hour = 2015-01-10T00:00:00-05:00\ncolumns = { taxi = 2 }\ndriving_side = ["left", "right"]\n'
    )
    left, _ = (
        entry.run.scenario.build_arguments(1, tmp_path) for entry in read_batch(tmp_path / "b.toml").entries
    )
    assert {"--hour=2015-01-10T00:00:00-05:00", "--columns=taxi=2", "--driving-side=left"} <= set(left)
    assert left[-1] == "-74.0,40.7,-73.98,40.72"
