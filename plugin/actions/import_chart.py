"""Import chart."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from qgis.core import QgsFeature, QgsGeometry, QgsLineSymbol, QgsVectorLayer
from qgis.PyQt.QtWidgets import QFileDialog

from ...engine.doors.basics import tr
from ...engine.doors.importing import chart_outlines
from ..background import read_in_background
from ..dialogs.chart import ChartDialog
from ..dialogs.destination import start_folder
from ..session import Session

_PREVIEW = "moorcheck/chart"  # the property that marks a chart's outlines


def run(session: Session, chart: Path | None = None) -> None:
    if chart is None:
        kinds = f"{tr('S-57 chart or OpenStreetMap extract')} (*.000 *.osm *.pbf)"
        folder = start_folder(session.project)
        name, _ = QFileDialog.getOpenFileName(session.window, tr("Chart"), folder, kinds)
        if not name:
            return
        chart = Path(name)
    dialog = ChartDialog(chart, session.iface)
    if not session.ask(dialog):
        return
    if dialog.wants_to_look:
        _show_outlines(session, chart)
        return
    _remove_outlines(session)
    session.show_plan(dialog.path, dialog.path.stem)
    done = tr(
        "The plan is now in {file}. Check on the map what was read as a walkway, a finger, a "
        "gangway or a fixed pier. Correct its kind or its body, then press Lay out.",
        file=dialog.path.name,
    )
    session.messages.tell(done, dialog.notes)


def _show_outlines(session: Session, chart: Path) -> None:
    """The shore and the piers, by which to find the marina."""
    _remove_outlines(session)
    layer = QgsVectorLayer("LineString?crs=EPSG:4326", chart.stem, "memory")
    features = []
    for line in read_in_background(partial(chart_outlines, chart), chart.name, session.window):
        features.append(QgsFeature())
        features[-1].setGeometry(QgsGeometry.fromWkt(line.wkt))
    layer.dataProvider().addFeatures(features)
    layer.updateExtents()
    layer.renderer().setSymbol(QgsLineSymbol.createSimple({"color": "#46586a", "width": "0.2"}))
    layer.setCustomProperty(_PREVIEW, True)
    layer.setCustomProperty("skipMemoryLayersCheck", 1)
    session.project.addMapLayer(layer)
    session.zoom_to([layer])
    again = {tr("Import"): partial(session.trigger, "import_chart", chart)}
    session.messages.warn(tr("Zoom in on the marina, then press Import."), again)


def _remove_outlines(session: Session) -> None:
    for layer in list(session.project.mapLayers().values()):
        if layer.customProperty(_PREVIEW):
            session.project.removeMapLayer(layer.id())
