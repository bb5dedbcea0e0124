import pytest

import evacplan
from evacplan.analysis.overview import Overview
from evacplan.assets import SAMPLES
from evacplan.formats import evac
from tools import samples


@pytest.mark.parametrize("name", samples.SAMPLES)
def test_a_sample_opens_on_three_steps_and_assumes_nothing(name):
    building = evacplan.load(SAMPLES / name)
    routes = evacplan.solve(building)
    assert len(routes.staircase(building.opens_at)) >= 3
    assert not (routes.graph.length_assumed | routes.graph.capacity_assumed).any()
    assert {row.status for row in Overview(routes).rooms()} == {"carried"}


@pytest.mark.parametrize("name", samples.SAMPLES)
def test_a_sample_is_what_its_generator_makes(name):
    assert (SAMPLES / name).read_bytes() == evac.encode(samples.SAMPLES[name]())
