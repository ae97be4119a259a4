import pytest
from bench import cross_net, town_net, write_scenario


@pytest.fixture(scope="session")
def crossroads(tmp_path_factory):
    """The network file of `cross_net`, with one lane each way.

    Stop lines are 7.2 m from the centre, and lane centres 1.6 m from the road's.
    """
    return cross_net(tmp_path_factory.mktemp("crossroads"))


@pytest.fixture(scope="session")
def wide_crossroads(tmp_path_factory):
    return cross_net(tmp_path_factory.mktemp("wide_crossroads"), lanes=2)


@pytest.fixture
def at_crossroads(crossroads, tmp_path):
    """`write_scenario` on that network, into the test's own folder."""

    def write(demand, additional="", **options):
        return write_scenario(crossroads, demand, additional, tmp_path, **options)

    return write


@pytest.fixture(scope="session")
def town(tmp_path_factory):
    return town_net(tmp_path_factory.mktemp("town"))


@pytest.fixture(scope="session")
def wide_town(tmp_path_factory):
    return town_net(tmp_path_factory.mktemp("wide_town"), lanes=2)


@pytest.fixture(scope="session")
def long_crossroads(tmp_path_factory):
    """As `crossroads`, with arms of 600 m."""
    return cross_net(tmp_path_factory.mktemp("long_crossroads"), arm=600)
