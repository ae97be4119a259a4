import pytest
from bench import Bench

from czmp_sumo.metrics.meter import Meter
from czmp_sumo.parameters import Parameters


class MeteredBench(Bench):
    """A bench with a meter. The vehicle in slot n is called vn."""

    def __init__(self, net_file, step_length=1.0, ballistic=False, **parameters):
        super().__init__(net_file, step_length, ballistic)
        self.step_length, self.time = step_length, 0.0
        self.meter = Meter(self.truth, Parameters(**parameters))

    def place(self, *arguments, **options):
        slot = super().place(*arguments, **options)
        self.meter.enter(self.traffic, slot, f"v{slot}", "car", self.time)
        return slot

    def look(self):
        """Measure the vehicles where they were placed."""
        self.meter.step(self.time, self.traffic)
        return self

    def run(self, steps, speeds=None):
        for _ in range(steps):
            self.drive(self.step_length, speeds)
            self.time += self.step_length
            self.look()
        return self

    def finish(self, waiting=()):
        self.summary, self.tables = self.meter.finish(self.time, self.traffic, list(waiting))
        self.trips = self.tables["trips"]
        return self


@pytest.fixture(scope="session")
def metered():
    return MeteredBench
