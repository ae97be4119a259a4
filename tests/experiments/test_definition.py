from pathlib import Path

import pytest

from czmp_sumo.experiments.batch.definition.reading import read_batch
from sumo_nets.errors import InputError

RUNS = Path(__file__).parents[2] / "runs"
HEAD = 'format = 1\nmethods = ["czmp", "fpg-1"]\n'
GRID = '[[scenario]]\ngrid = "RG-1"\nvolume = 100\n'
CONFIG = '[[scenario]]\nconfig = "demo/scenario.sumocfg"\n'
CITY = '[[scenario]]\ncity = "midtown"\ntrips = "demo"\nhour = 2015-01-10T00:00:00\n'


@pytest.fixture
def read(make_project):
    return lambda text: read_batch(make_project(text))


def names(batch):
    return [entry.run.name for entry in batch.entries]


def test_lists_multiply_and_the_longest_is_the_axis(read):
    sweeps = 'distribution = ["uniform", "gaussian"]\nparameters.alpha = [1, 1.5, 2]\n'
    batch = read(f"{HEAD}seeds = [1, 2]\n{GRID}{sweeps}")
    assert len(set(names(batch))) == 2 * 2 * 2 * 3
    assert len({entry.run.scenario_name for entry in batch.entries}) == 2 * 2
    assert batch.experiments() == {"batch": ["alpha", "distribution"]}


def test_a_default_spelled_out_is_the_same_run(read):
    spelled = (
        'distribution = "uniform"\nduration = 3600.0\nseeds = 1\nparameters.look_ahead = 900\nname = "x"\n'
    )
    assert names(read(HEAD + GRID + spelled)) == names(read(HEAD + GRID))


def test_a_city_looks_600_m_ahead_unless_told(read):
    batch = read(f"{HEAD}{CITY}parameters.look_ahead = [600, 900]\n")
    assert [entry.run.changes for entry in batch.entries[::2]] == [{}, {"look_ahead": 900}]


def test_delay_increments_are_swept_by_a_list_of_lists(read):
    one = read(f"{HEAD}{GRID}parameters.delay_increments = [6, 3]\n")
    two = read(f"{HEAD}{GRID}parameters.delay_increments = [[6, 3], [2]]\n")
    assert [entry.run.options()[-1] for entry in one.entries[::2]] == ["--delay-increments=6,3"]
    assert [entry.settings["delay_increments"] for entry in two.entries[::2]] == ["6,3", "2"]


def test_unlike_scenarios_are_compared_by_name(read):
    assert read(f"{HEAD}{GRID}{CITY}{CONFIG}parameters.alpha = 2\n").experiments() == {"batch": ["scenario"]}


def test_file_saved_on_windows_gives_the_same_runs(make_project):
    file = make_project(HEAD + CONFIG)
    expected = names(read_batch(file))
    windows = (HEAD + CONFIG).replace('"demo/scenario.sumocfg"', r"'demo\scenario.sumocfg'")
    file.write_text(windows, encoding="utf-16", newline="\r\n")
    assert names(read_batch(file)) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GRID, "must begin with the line: format = 1"),
        ("format = 2\nnovelty = 1\n", "format 2.*newer"),
        (HEAD, r"\[\[scenario\]\]"),
        (f"format = 1\n{GRID}", "no methods"),
        (f"{HEAD}seed = 3\n{GRID}", "Did you mean 'seeds'"),
        (f"{HEAD}seeds = [1, 1.0]\n{GRID}", "seeds: 1.0 is listed twice"),
        (f"{HEAD}seeds = []\n{GRID}", "seeds: The list is empty"),
        (f"{HEAD}seeds = [true]\n{GRID}", "must be a number"),
        (f"{HEAD}timeout = nan\n{GRID}", "timeout: nan must be from"),
        (f'{HEAD}{CONFIG}{GRID}methods = ["czpm"]\n', "scenario 2: methods: .*czpm"),
        (f'{HEAD}{GRID}methods = ["absent.py:Mine"]\n', "absent.py does not exist"),
        (f"{HEAD}{GRID}parameters.alpha = [1.5, 0.5]\n", "alpha is 0.5"),
        (f"{HEAD}{GRID}parameters.ttc_min = [2, 12]\n", "must be above ttc_min"),
        (f"{HEAD}{GRID}parameters.beta = 1\n", "no parameter 'beta'"),
        (f'{HEAD}{GRID}sumo_options = ["--no-such-thing", "1"]\n', "no-such-thing"),
        (f"{HEAD}{GRID}background = 5\n", "no key 'background'"),
        (f'{HEAD}{GRID}city = "midtown"\n', "has grid and city"),
        (f"{HEAD}{GRID}{GRID}", "asked for twice"),
        (f"{HEAD}{GRID}{GRID}duration = 60\n", "Two different scenarios are called 'RG-1, 100, uniform'"),
        (HEAD + GRID.replace("100", "2.5"), "volume: 2.5 must be a whole number"),
        (HEAD + GRID.replace("volume = 100", ""), "needs the key 'volume'"),
        (HEAD + CONFIG.replace("demo/", ""), "scenario.sumocfg does not exist"),
        (HEAD + CITY.replace("2015-01-10T00:00:00", '"10/01/2015"'), "hour: Cannot read"),
        ('format = 1\ninclude = ["batch.toml"]\n', "cannot include batch.toml"),
    ],
)
def test_mistake_is_named(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_missing_file_of_a_config_is_found_before_any_run(make_project):
    file = make_project(HEAD + CONFIG)
    next(file.parent.glob("demo/*.rou.xml")).unlink()
    with pytest.raises(InputError, match=r"rou\.xml"):
        read_batch(file)


def test_the_figures_share_their_centre_case():
    batch = read_batch(RUNS / "grids.toml")
    centre = [
        entry
        for entry in batch.entries
        if (entry.label, entry.run.method.name, entry.run.changes) == ("RG-3, 750, uniform", "czmp", {})
    ]
    assert (len(centre), len({entry.run.name for entry in centre})) == (5, 1)
    axes = [["volume"], ["grid"], ["distribution"], ["look_ahead"], ["alpha"]]
    assert list(batch.experiments().values()) == axes


def test_every_definition_has_the_runs_that_the_manual_lists(tmp_path):
    manual = (RUNS.parent / "docs" / "batches.md").read_text(encoding="utf-8")
    (tmp_path / "runs").mkdir()
    (tmp_path / "runs" / "ablations.py").write_bytes((RUNS / "ablations.py").read_bytes())
    net = RUNS.parent / "sumo_nets" / "demo" / "scenario.net.xml"
    for file in RUNS.glob("*.toml"):
        text = file.read_text(encoding="utf-8")
        (tmp_path / "runs" / file.name).write_text(text, encoding="utf-8")
        for name in (word for word in text.split('"') if word.startswith("../data/")):
            (tmp_path / "runs" / name).resolve().parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "runs" / name).write_text(f'<configuration><net-file value="{net}"/></configuration>')
    listed = [
        line.split("|")[1:3] for line in manual.splitlines() if line.startswith("| `") and ".toml` |" in line
    ]
    assert len(listed) == len(list(RUNS.glob("*.toml")))
    for name, runs in listed:
        assert len(read_batch(tmp_path / "runs" / name.strip(" `")).distinct()) == int(runs), name


def test_a_module_brings_the_neighbours_that_it_imports(make_project, monkeypatch):
    file = make_project(f'format = 1\nmethods = "own_method:Mine"\n{GRID}')
    (file.parent / "own_method.py").write_text("import math\nfrom own_helper import Mine\n")
    (file.parent / "own_helper.py").write_text(
        "from czmp_sumo.methods.interface.method import Method as Mine\n"
    )
    (file.parent / "unrelated.py").touch()
    monkeypatch.syspath_prepend(file.parent)
    (entry,) = read_batch(file).entries
    assert [path.name for path in entry.run.method.files] == ["own_helper.py", "own_method.py"]
