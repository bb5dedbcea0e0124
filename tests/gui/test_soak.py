from benchmarks.soak import Outcome, Soak, Weight


def test_random_actions_leave_no_fault_and_the_results_of_a_fresh_solve(qapp, tmp_path):
    outcome = Soak(seed=1, folder=tmp_path).run(actions=100, weighings=1)
    assert outcome.faults == {}
    assert outcome.counts["Solves compared"] == 2
    assert outcome.counts["Windows closed during a solve"] == 2


def test_memory_that_still_grows_in_the_second_half_is_not_flat():
    warming_up = [Weight(mb, 1000, 100) for mb in (200, 300, 400, 400, 405)]
    leaking_widgets = [Weight(400, 1000, count) for count in (100, 110, 120, 130, 140)]
    assert Outcome(weights=warming_up).flat
    assert not Outcome(weights=leaking_widgets).flat
