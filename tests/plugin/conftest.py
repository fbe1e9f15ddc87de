"""Real QGIS, without a screen. Most tests need only `desk`, or `opened` for a plan on the map."""

import gc
import os
import pickle
import sys
import time
from pathlib import Path

import pytest
from qgis.core import (
    QgsApplication,
    QgsExpressionContextUtils,
    QgsLayerTreeModel,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.gui import (
    QgisInterface,
    QgsLayerTreeMapCanvasBridge,
    QgsLayerTreeView,
    QgsMapCanvas,
    QgsMessageBar,
)
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QEventLoop, QThreadPool, QTimer
from qgis.PyQt.QtWidgets import (
    QApplication,
    QFileDialog,
    QMainWindow,
    QProgressDialog,
    QPushButton,
    QVBoxLayout,
    QWidget,
)
from shapely.geometry import LineString, Point, box

import moorcheck
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.engine.language import set_default_language
from moorcheck.plugin.reading.features import plain_value
from moorcheck.plugin.reading.plan_layers import project_layers
from moorcheck.plugin.writing.plan_store import open_plan
from moorcheck.sample_data.drawing import Drawing

pytest.register_assert_rewrite("moorcheck.tests.plugin.editing")

PATIENCE_SECONDS = 180


class Interface(QgisInterface):
    """QGIS's own widgets in a bare window. test_desktop.py runs the whole desktop."""

    def __init__(self):
        super().__init__()
        self._window, self._canvas, self._bar = QMainWindow(), QgsMapCanvas(), QgsMessageBar()
        self._window.setCentralWidget(QWidget())
        column = QVBoxLayout(self._window.centralWidget())
        column.addWidget(self._bar)
        column.addWidget(self._canvas, 1)
        self._window.resize(1200, 800)
        self._menu = self._window.menuBar().addMenu("Plugins")
        root = QgsProject.instance().layerTreeRoot()
        self._bridge = QgsLayerTreeMapCanvasBridge(root, self._canvas)
        self._tree, self._model = QgsLayerTreeView(), QgsLayerTreeModel(root)
        self._tree.setModel(self._model)
        self._tree.currentLayerChanged.connect(self.currentLayerChanged)

    def mainWindow(self):
        return self._window

    def mapCanvas(self):
        return self._canvas

    def messageBar(self):
        return self._bar

    def pluginMenu(self):
        return self._menu

    def layerTreeView(self):
        return self._tree

    def activeLayer(self):
        return self._tree.currentLayer()

    def setActiveLayer(self, layer):
        self._tree.setCurrentLayer(layer)
        return True

    def showAttributeTable(self, layer):
        self.table_shown = layer

    def addToolBar(self, name):
        return self._window.addToolBar(name)

    def addDockWidget(self, area, dock):
        self._window.addDockWidget(area, dock)

    def removeDockWidget(self, dock):
        self._window.removeDockWidget(dock)


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__(False)
        self.errors = []

    def reportError(self, error, fatal=False):
        self.errors.append(error)


class Desk:
    """The loaded plugin, as a user works with it."""

    def __init__(self, iface, plugin, monkeypatch):
        self._patch = monkeypatch
        self.iface, self.plugin, self.project = iface, plugin, QgsProject.instance()
        self.toolbar, self.session = plugin.toolbar, plugin.toolbar.session

    def press(self, name, answer=None, wait=True):
        """Trigger an action. `answer(dialog)` fills in its dialog, which is then accepted."""
        if answer is not None:
            self.answer_next_dialog(answer)
        self.toolbar.actions[name].trigger()
        if answer is not None:
            self.wait_until(lambda: self.session.dialog is None)
        if wait:
            self.wait()

    def answer_next_dialog(self, answer):
        """An `answer` that returns False cancels the dialog, as does a dialog's refusal."""

        def respond():
            dialog = QApplication.activeModalWidget() or self.session.dialog
            if dialog is None or isinstance(dialog, QProgressDialog):  # a file is being read
                QTimer.singleShot(10, respond)
                return
            try:
                if answer(dialog) is not False:
                    dialog.accept()
            finally:
                if dialog.isVisible():
                    dialog.reject()

        QTimer.singleShot(0, respond)

    def wait(self):
        """Until the toolbar's task has ended."""
        self.wait_until(lambda: not self.session.runner.busy)

    def wait_for_stored_check(self):
        """Until the results that came with the layers have been confirmed, or marked."""
        self.wait_until(lambda: not self.toolbar._notices._marker.stored_check.busy)

    def close_project(self):
        """QGIS can crash if a layer is deleted just as another thread starts to draw it."""
        self.iface.mapCanvas().stopRendering()
        QThreadPool.globalInstance().waitForDone()
        # Snapping finds its indexes by a layer's address, which a new layer may get again.
        self.iface.mapCanvas().snappingUtils().clearAllLocators()
        self.project.clear()

    def reopen(self, folder, meanwhile=lambda: None):
        """Save the project, close it without saving any edit, and open it again."""
        assert self.project.write(str(folder / "job.qgz"))
        self.close_project()
        meanwhile()
        assert self.project.read(str(folder / "job.qgz"))
        self.wait_for_stored_check()

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            assert time.monotonic() < deadline, "QGIS did not get there"
            loop = QEventLoop()
            QTimer.singleShot(10, loop.quit)
            loop.exec()

    def choose_files(self, *paths):
        """Answer the file dialogs from now on, which are the system's and cannot be driven."""
        names = [str(path) for path in paths]
        answers = {"getOpenFileNames": names, "getOpenFileName": names[0]}
        for dialog, answer in {**answers, "getSaveFileName": names[-1]}.items():
            self._patch.setattr(QFileDialog, dialog, lambda *_, answer=answer, **__: (answer, ""))

    def add(self, source, name=None):
        """Load a vector layer as the user's own."""
        layer = QgsVectorLayer(str(source), name or Path(source).stem, "ogr")
        assert layer.isValid()
        return self.project.addMapLayer(layer)

    def drawn_as(self, role):
        """The legend entry under which each feature of a layer, or a role's layer, is drawn."""
        layer = self.layer(role) if isinstance(role, str) else role
        renderer, context = layer.renderer().clone(), QgsRenderContext()
        scopes = QgsExpressionContextUtils.globalProjectLayerScopes(layer)
        context.expressionContext().appendScopes(scopes)
        renderer.startRender(context, layer.fields())
        labels = []
        for feature in layer.getFeatures():
            context.expressionContext().setFeature(feature)
            rules = [r for r in renderer.rootRule().children() if r.isFilterOK(feature, context)]
            (rule,) = [r for r in rules if not r.isElse()] or rules
            labels.append(rule.label())
        renderer.stopRender(context)
        return labels

    def run(self, name, **parameters):
        """Run an algorithm as a script would. A refusal raises RuntimeError with its text."""
        context, log = QgsProcessingContext(), Log()
        context.setProject(self.project)
        algorithm = QgsApplication.processingRegistry().algorithmById(f"moorcheck:{name}")
        outputs, succeeded = algorithm.run(parameters, context, log)
        if not succeeded:
            raise RuntimeError("\n".join(log.errors))
        return outputs

    def open(self, path):
        """Load a plan GeoPackage as Open sample does. Returns its layers by role."""
        layers = open_plan(self.project, path, path.stem)
        self.project.setCrs(next(x.crs() for x in layers.values() if x.isSpatial()))
        return layers

    def layer(self, role):
        return project_layers(self.project).layers[role]

    def values(self, layer, field):
        """A column of a layer, or of a role's layer, with None for NULL."""
        layer = self.layer(layer) if isinstance(layer, str) else layer
        return [plain_value(feature[field]) for feature in layer.getFeatures()]

    @property
    def message(self):
        """The text in the message bar, as HTML."""
        item = self.iface.messageBar().currentItem()
        return "" if item is None else item.text()

    @property
    def message_level(self):
        return self.iface.messageBar().currentItem().level()

    def click_in_message(self, label):
        buttons = self.iface.messageBar().currentItem().findChildren(QPushButton)
        next(button for button in buttons if button.text().startswith(label)).click()


@pytest.fixture(scope="session")
def application(tmp_path_factory):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = str(tmp_path_factory.mktemp("profile"))
    QCoreApplication.setOrganizationName("MoorCheck tests")
    application = QgsApplication([], True)
    application.initQgis()
    yield application
    gc.collect()  # a layer that outlives QGIS crashes Python as it exits
    application.exitQgis()


@pytest.fixture(scope="session")
def iface(application):
    interface = Interface()
    yield interface
    interface.mapCanvas().stopRendering()


@pytest.fixture
def desk(iface, monkeypatch):
    """A fresh plugin and an empty project. An exception in a Qt slot fails the test."""
    uncaught = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: uncaught.append(error))
    plugin = moorcheck.classFactory(iface)
    set_default_language("en")
    plugin.initGui()
    desk = Desk(iface, plugin, monkeypatch)
    yield desk
    plugin.unload()
    iface.mainWindow().hide()  # one that is still shown crashes Python as it exits
    desk.close_project()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    if uncaught:
        raise uncaught[0]


@pytest.fixture
def drawing():
    """A pontoon with two boats, on four blocks in 5 m of water. Only the light A1 slides."""
    drawing = Drawing(12.63, 41.44, "EPSG:32633")
    drawing.values.update({"wind.source": "uniform", "wind.speed": 25, "wind.step": 30})
    drawing.values["depth.constant"] = 5
    drawing.add("pontoons", box(0, 0, 30, 2.4), name="P1")
    for number, x in enumerate((10, 15), 1):
        drawing.add("berths", box(x, 2.4, x + 4, 13.4), name=f"B{number}", mooring="finger")
    ends = [
        ((2, 0), (-14, -22)),
        ((28, 0), (44, -22)),
        ((2, 2.4), (-14, 25)),
        ((28, 2.4), (44, 25)),
    ]
    for number, (top, block) in enumerate(ends, 1):
        drawing.add("anchors", Point(block), name=f"A{number}", mass_t=0.5 if number == 1 else 20)
        drawing.add("chains", LineString([top, block]), name=f"C{number}", diam_mm=24)
    return drawing


@pytest.fixture(scope="session")
def written_plans():
    """The bytes of each GeoPackage by its drawing, since most tests start from the same one."""
    return {}


@pytest.fixture
def save(tmp_path, written_plans):
    """Writes a `Drawing` as a plan GeoPackage, and returns its path."""

    def save(drawing, name="plan.gpkg"):
        path, place = tmp_path / name, (drawing.frame.crs, drawing.crs, drawing.turn)
        key = pickle.dumps((place, drawing.features, drawing.soundings, drawing.values))
        if key in written_plans and not path.exists():
            path.write_bytes(written_plans[key])
        else:
            write_geopackage(path, drawing.plan(), drawing.settings())
            written_plans[key] = path.read_bytes()
        return path

    return save


@pytest.fixture
def plan_file(drawing, save):
    return save(drawing)


@pytest.fixture
def opened(desk, plan_file):
    """`desk`, with `drawing` on the map and not yet verified."""
    desk.open(plan_file)
    return desk
