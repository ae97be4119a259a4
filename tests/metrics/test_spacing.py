import pytest
from pytest import approx


def test_platoon_has_a_headway_although_it_has_no_ttc(metered, crossroads):
    bench = metered(crossroads)
    for position in (100, 88, 68, 48):
        bench.place("WC CE", position, speed=10)
    summary = bench.look().run(3).finish().summary
    assert (summary["adttc"], summary["headway_p5_s"], summary["headway_median_s"]) == (0, 1.2, 2.0)


def test_standing_queue_has_no_headway(metered, crossroads):
    bench = metered(crossroads)
    for position in (100, 93):
        bench.place("WC CE", position)
    assert bench.look().finish().summary["headway_median_s"] is None


@pytest.mark.parametrize("step_length", [1.0, 0.2])
@pytest.mark.parametrize("pet", [0.5, 3.0, 9.0])
def test_pet_runs_from_one_leaving_the_shared_cells_to_the_other_entering(
    metered, crossroads, step_length, pet
):
    bench = metered(crossroads, step_length)
    bench.place("WC CE", -5.3, speed=10)  # out of the northbound strip after 20 m
    bench.place("SC CN", -(15.3 + 10 * pet), speed=10)  # in the eastbound one 4.7 m past its line
    summary = bench.look().run(round(13 / step_length)).finish().summary
    assert summary["pet_median_s"] == approx(pet - 0.07, abs=0.07)  # the cells are a little wider than a car


def test_a_passage_counts_only_its_shortest_pet(metered, crossroads):
    bench = metered(crossroads)
    for distance in (5.3, 15.3, 25.3):
        bench.place("WC CE", -distance, speed=10)
    bench.place("SC CN", -45.3, speed=10)
    summary = bench.look().run(8).finish().summary
    assert summary["pet_p5_s"] == summary["pet_median_s"] == approx(0.93, abs=0.07)


def test_paths_that_do_not_cross_have_no_pet(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", -5, speed=10)
    bench.place("EC CW", -25, speed=10)
    assert bench.look().run(8).finish().summary["pet_median_s"] is None
