"""Import chart, and the reading of loose pieces as docks."""

from collections import Counter

import pytest
from qgis.core import QgsGeometry, QgsRectangle
from shapely.geometry import LineString

from moorcheck.sample_data.drawing import Drawing
from moorcheck.tests.files.osm_extract import EXTENT, HARBOUR, write_osm


@pytest.fixture
def chart(desk, tmp_path):
    path = write_osm(tmp_path, HARBOUR)
    desk.choose_files(path)
    return path


def import_chart(desk, answer):
    desk.answer_next_dialog(answer)
    desk.toolbar.actions["import_drawing"].trigger()


def test_the_whole_file_becomes_a_plan_that_shows_its_reading(desk, chart):
    import_chart(desk, lambda dialog: dialog.whole.setChecked(True))

    assert chart.with_suffix(".gpkg").exists()
    drawn = Counter(desk.drawn_as("pontoons"))
    assert drawn == {"Not verified": 2, "Finger": 2, "Fixed pier or quay": 1}
    assert desk.layer("land").featureCount() == 2


def test_the_marina_is_picked_by_a_selected_polygon(desk, chart, tmp_path):
    import_chart(desk, lambda dialog: dialog.look.click() or False)
    (outlines,) = desk.project.mapLayersByName("harbour")
    assert outlines.featureCount() == len(HARBOUR)
    (tmp_path / "area.geojson").write_text(QgsGeometry.fromRect(QgsRectangle(*EXTENT)).asJson())
    area = desk.add(tmp_path / "area.geojson")
    area.selectAll()
    desk.iface.setActiveLayer(area)

    import_chart(desk, lambda dialog: None)

    assert desk.layer("pontoons").featureCount() == 4
    assert not desk.project.mapLayersByName("harbour")


def test_lay_out_shows_its_reading_before_it_adds_anything(desk, save):
    drawing = Drawing(12.63, 41.44, "EPSG:32633")
    drawing.values = {"depth.constant": 4}
    drawing.add("pontoons", LineString([(0, 0), (30, 0)]), loa_right=0)
    for x in (10, 20):
        drawing.add("pontoons", LineString([(x, 0), (x, 9)]))
    desk.open(save(drawing))

    desk.press("layout")

    assert desk.values("pontoons", "kind") == [None, "finger", "finger"]
    assert "fingers: 2" in desk.message
    assert not desk.project.mapLayersByName("Berths")

    desk.press("layout", lambda dialog: None)

    assert desk.values("berths", "mooring") == ["finger"] * 4
