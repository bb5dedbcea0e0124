import pytest

from evacplan.gui.exports.report_dialog import usual_options
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from evacplan.report.posted.ways import WayFinder
from evacplan.report.sections.routes import sections
from evacplan.report.study import Study
from tests.gui.planner import click, drag, hover

# 10 s + 2 s a person, against 31.1 s + 0.5 s a person: the first wins up to 15 people.
HALL = Building.of(
    [Node("hall", occupants=101), Node("near", kind="exit"), Node("far", kind="exit")],
    [
        Link("slim", "hall", "near", length_m=11.9, flow_per_s=0.5, capacity=200),
        Link("wide", "hall", "far", length_m=37.0, flow_per_s=2.0, capacity=120),
    ],
)


@pytest.fixture
def timed(planner):
    planner.show(HALL)
    planner.panel.measure.setCurrentText("Quickest")
    planner.panel.measure.activated.emit(planner.panel.measure.currentIndex())
    planner.settle()
    return planner


def test_the_plot_of_time_sets_the_crowd_and_previews_routes(timed):
    assert timed.panel.headline.text() == "81.1 s to far: 31.1 s walking, 50.0 s queueing."
    assert timed.panel.slider.marks == [15]
    assert timed.map.scene.crowd == 0
    chart = timed.chart()
    assert {"near", "far"} <= {text.get_text() for text in chart.chart.axes.texts}
    assert chart.geometry().bottom() < timed.panel.steps.parentWidget().geometry().top()
    hover(chart, chart.pixel(5, 20))
    assert timed.highlighted == [["wide"], ["slim"]]
    click(chart, chart.pixel(16, 20))
    assert (timed.panel.crowd.value(), timed.highlighted) == (15, [["slim"]])
    drag(chart, chart.pixel(15, 20), chart.pixel(140, 20))
    assert timed.highlighted == [["wide"]]
    assert timed.panel.assumptions.text().startswith("Over capacity")


def test_a_rooms_page_is_timed_but_its_posted_plan_keeps_the_shortest_way(timed):
    study = Study(HALL, usual_options(timed.workspace))
    (page,) = sections(study)
    text = " ".join(getattr(block, "text", "") for block in page.blocks)
    assert "81.1 s to far" in text
    assert "delay is not included" in text
    assert [way.exit for way in WayFinder(study).ways(HALL.nodes["hall"]).main] == ["near"]
