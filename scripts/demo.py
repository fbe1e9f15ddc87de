"""Verify the sample with the plugin, in QGIS without a screen: python -m moorcheck.scripts.demo"""

from __future__ import annotations

import gc
import shutil
import sys
import tempfile
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsLayoutExporter,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsRectangle,
    QgsReferencedRectangle,
)
from qgis.PyQt.QtCore import QRectF, QSize
from qgis.PyQt.QtGui import QFont, QFontInfo

from ..engine.errors import MoorCheckError
from ..engine.files.atomic import atomic_file
from ..engine.plan.schema import CHECKED_ROLES
from ..engine.results.summary import summary_text
from ..engine.samples import SAMPLES
from ..plugin.latest import LATEST
from ..plugin.main import MoorCheckPlugin
from ..plugin.session import WATER
from ..plugin.writing.plan_store import open_plan

MAP_WIDTH, LEGEND_WIDTH = 340, 75  # mm
MAP_DPI = 130


class _Feedback(QgsProcessingFeedback):
    def reportError(self, error: str, fatal: bool = False) -> None:  # noqa: N802 (Qt's name)
        print(error, file=sys.stderr)


def run_verify(project: QgsProject) -> None:
    """As the toolbar does, on the project's layers."""
    context = QgsProcessingContext()
    context.setProject(project)
    algorithm = QgsApplication.processingRegistry().algorithmById("moorcheck:verify")
    if not algorithm.run({}, context, _Feedback())[1]:
        raise MoorCheckError("The sample could not be verified.")


def render_map(project: QgsProject, extent: QgsRectangle, path: Path) -> None:
    """The map with a scale bar, and beside it a legend of what it shows."""
    height = MAP_WIDTH * extent.height() / extent.width()
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(MAP_WIDTH + LEGEND_WIDTH, height))
    plan = QgsLayoutItemMap(layout)
    layout.addLayoutItem(plan)
    plan.attemptSetSceneRect(QRectF(0, 0, MAP_WIDTH, height))
    plan.setLayers(project.layerTreeRoot().layerOrder())
    plan.setBackgroundColor(project.backgroundColor())
    plan.setExtent(extent)

    bar = QgsLayoutItemScaleBar(layout)
    layout.addLayoutItem(bar)
    bar.setLinkedMap(plan)
    bar.applyDefaultSize()
    bar.attemptMove(QgsLayoutPoint(4, height - 14))

    legend = QgsLayoutItemLegend(layout)
    layout.addLayoutItem(legend)
    legend.setLinkedMap(plan)
    legend.setLegendFilterByMapEnabled(True)
    legend.attemptMove(QgsLayoutPoint(MAP_WIDTH + 2, 2))

    if not QgsLayoutExporter(layout).renderPageToImage(0, QSize(), MAP_DPI).save(str(path)):
        raise MoorCheckError(f"{path} could not be written.")


def make_demo(folder: Path) -> None:
    sample, project = next(iter(SAMPLES.values())), QgsProject.instance()
    plan = folder.resolve() / sample.path.name
    folder.mkdir(parents=True, exist_ok=True)
    with atomic_file(plan, is_plan=True) as staged:
        shutil.copyfile(sample.path, staged)
    layers = open_plan(project, plan, sample.title)
    run_verify(project)
    drawn = [layers[role] for role in CHECKED_ROLES if role in layers]
    extent = QgsRectangle(drawn[0].extent())
    for layer in drawn:
        extent.combineExtentWith(layer.extent())
    extent.scale(1.05)
    project.setCrs(drawn[0].crs())
    project.setBackgroundColor(WATER)
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, project.crs()))
    render_map(project, extent, plan.with_suffix(".png"))
    if LATEST.results is None or not project.write(str(plan.with_suffix(".qgz"))):
        raise MoorCheckError(f"The project could not be written. {project.error()}")
    print(sample.title, summary_text(LATEST.results), sep="\n\n", end="\n\n")
    for suffix in (".gpkg", ".qgz", ".png"):
        print("Saved", folder / plan.with_suffix(suffix).name)


def main(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as profile:
        application = QgsApplication([], True, profile)
        application.initQgis()
        # With no screen, Qt names a font that may be missing, and the project would warn of it.
        application.setFont(QFont(QFontInfo(application.font()).family()))
        plugin = MoorCheckPlugin(None)
        plugin.initProcessing()
        failure = None
        try:
            make_demo(folder)
        except MoorCheckError as error:
            failure = str(error)
        finally:
            plugin.unload()
            gc.collect()  # a layer that outlives QGIS crashes Python as it exits
            application.exitQgis()
    sys.exit(failure)


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "demo"))
