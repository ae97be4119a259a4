import pytest
from bench import cross_net, flows, write_scenario

from czmp_sumo import run
from czmp_sumo.inspection.replay.document import as_page, read_page

DEMAND = (
    '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>'
    '<vType id="coach" length="12" width="2.5" sigma="0"/>'
    '<vehicle id="bus" type="coach" depart="0" departSpeed="max"><route edges="NC CE"/></vehicle>'
    '<person id="anna" depart="0" departPos="-8"><walk from="WC" to="CE" arrivalPos="9"/></person>'
    + flows("WC CE", "SC CN", number=12, period=4)
)


@pytest.fixture(scope="session")
def signalled(tmp_path_factory):
    """A crossroads with signals and crossings. Cars meet from the west and south, with a bus and a walker."""
    options = ("--sidewalks.guess", "--sidewalks.guess.max-speed", "30", "--crossings.guess")
    net = cross_net(tmp_path_factory.mktemp("signalled"), *options, arm=100, centre='type="traffic_light"')
    return write_scenario(net, DEMAND)


@pytest.fixture(scope="session")
def recorded(signalled):
    """By method, the folder of its run. The folder `both` has the two replays side by side."""
    folders = {name: signalled.parent / name for name in ("sumo", "slots", "both")}
    for method in ("sumo", "slots"):
        fcd = ["--fcd-output", str(signalled.parent / f"{method}.fcd.xml")]
        run(signalled, method, out=folders[method], parameters={"replay": True}, sumo_options=fcd)
    folders["both"].mkdir()
    replays = [read_page(folders[method] / "replay.html")[0] for method in ("sumo", "slots")]
    (folders["both"] / "replay.html").write_text(as_page(replays), encoding="utf-8")
    return folders
