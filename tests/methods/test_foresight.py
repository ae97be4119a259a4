"""What methods know beyond their own vehicle."""

import pytest
from bench import PlanningBench, write_scenario

import czmp_sumo


def trips(net, folder, tag, when):
    demand = f"""
        <vType id="car" sigma="0" speedDev="0" accel="1.4"/>
        <vehicle id="fast" type="car" depart="0" departSpeed="max"><route edges="WC CE"/></vehicle>
        <{tag} id="parked" type="car" {when} departPos="470" departSpeed="0">
            <route edges="WC CE"/></{tag}>"""
    return czmp_sumo.run(write_scenario(net, demand, folder=folder), "slots").trips


def test_car_makes_room_for_one_that_will_set_out_ahead_of_it(long_crossroads, tmp_path):
    announced = trips(long_crossroads, tmp_path, "vehicle", 'depart="18"')
    sudden = trips(long_crossroads, tmp_path, "flow", 'begin="18" number="1"')
    assert announced.depart.tolist() == sudden.depart.tolist() == [0, 18]
    assert announced.dttc.sum() == 0 < sudden.dttc.sum()


def test_world_tells_a_method_each_leader_and_limit(crossroads):
    bench = PlanningBench(crossroads)
    bench.place("WC CE", 20, top_speed=15)
    bench.place("WC CE", 60)
    rows = {position: row for row, position in enumerate(bench.world.vehicles["position"])}
    assert bench.world.leaders[[rows[20], rows[60]]].tolist() == [rows[60], -1]
    assert bench.world.speed_limits[[rows[20], rows[60]]] == pytest.approx([15, 20])
