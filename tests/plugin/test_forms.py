"""The forms of the plan's layers, as QGIS builds them."""

from functools import partial

import pytest
from qgis.core import QgsExpression, QgsExpressionContext, QgsExpressionContextUtils
from qgis.gui import QgsAttributeDialog, QgsGui
from qgis.PyQt.QtCore import QLocale
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QLabel, QLineEdit, QTabWidget

from moorcheck.engine.language import use_language
from moorcheck.engine.results.rounding import utilisation_text
from moorcheck.plugin.dialogs.editors import TextEditor
from moorcheck.plugin.writing.tables import new_field


@pytest.fixture
def form_of(opened):
    shown = []
    if not QgsGui.editorWidgetRegistry().factories():
        QgsGui.editorWidgetRegistry().initEditors()

    def form_of(role):
        layer = opened.layer(role)
        layer.startEditing()
        feature = layer.getFeature(1)
        shown.append(QgsAttributeDialog(layer, feature, False))
        shown[-1].show()
        shown[-1].activateWindow()
        opened.wait_until(lambda: QApplication.activeWindow() is shown[-1])
        return shown[-1]

    yield form_of
    while shown:
        shown.pop().close()


def labels_by_tab(dialog):
    (tabs,) = dialog.findChildren(QTabWidget)
    return {
        tabs.tabText(at): [label.text() for label in tabs.widget(at).findChildren(QLabel)]
        for at in range(tabs.count())
    }


def test_results_have_a_tab_of_their_own_and_defaults_are_shown(opened, form_of):
    opened.press("verify")
    tabs = labels_by_tab(form_of("pontoons"))
    assert list(tabs) == ["Pontoon", "Details", "Results"]
    assert "Width [m], 2.5 if empty" in tabs["Pontoon"]
    assert "Utilisation" in tabs["Results"]


def test_a_field_of_the_users_own_reaches_the_form(opened, form_of):
    opened.layer("anchors").startEditing()
    opened.layer("anchors").addAttribute(new_field("supplier", str))
    assert "supplier" in labels_by_tab(form_of("anchors"))["Details"]


def test_a_form_that_opens_too_small_grows_to_show_its_boxes(opened, form_of):
    first = form_of("pontoons")
    first.resize(300, 200)
    first.close()

    box = form_of("anchors").findChild(QLineEdit, "torque_knm")

    QApplication.processEvents()
    assert box.visibleRegion().boundingRect() == box.rect()


def test_a_block_from_the_catalog_fills_in_its_mass_and_sizes(opened, form_of):
    dialog = form_of("anchors")
    buttons = (action for action in dialog.findChildren(QAction) if "catalog" in action.toolTip())
    (picker,) = (button for button in buttons if button.parent().isVisible())
    picker.trigger()
    menu = QApplication.activePopupWidget()
    next(entry for entry in menu.actions() if entry.text() == "10.5 t").trigger()
    menu.close()
    dialog.accept()

    sizes = [opened.values("anchors", name)[0] for name in ("mass_t", "length_m", "height_m")]
    assert sizes == [10.5, 2.5, 0.7]


@pytest.mark.parametrize("numbers", ["en_US", "it_IT"])
@pytest.mark.parametrize("typed", ["5,5", "5.5"])
def test_either_decimal_mark_can_be_typed_in_a_form(opened, form_of, request, numbers, typed):
    request.addfinalizer(partial(QLocale.setDefault, QLocale()))
    QLocale.setDefault(QLocale(numbers))
    dialog = form_of("anchors")
    for name, text in (("name", "A, east"), ("mass_t", typed)):
        box = dialog.findChild(QLineEdit, name)
        box.setFocus()
        box.selectAll()
        QTest.keyClicks(box, text)
    dialog.accept()

    assert [opened.values("anchors", name)[0] for name in ("name", "mass_t")] == ["A, east", 5.5]


def test_a_dialog_opens_with_the_keyboard_in_its_first_box(opened):
    opened.press("import_depths")
    dialog = opened.session.dialog
    assert dialog.file.isAncestorOf(dialog.focusWidget())


def test_the_map_labels_a_block_with_the_figure_of_the_list(opened):
    opened.press("verify")
    blocks = opened.layer("anchors")
    label = QgsExpression(blocks.labeling().rootRule().children()[0].settings().fieldName)
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(blocks))
    for block in blocks.getFeatures():
        context.setFeature(block)
        assert label.evaluate(context) == utilisation_text(block["r_util"])


@pytest.mark.parametrize(("stored", "shown"), [("0.4", "0,4"), ("1.025", "1,0250"), ("a.b", "a.b")])
def test_a_saved_value_is_shown_with_the_decimal_mark_of_the_presets(application, stored, shown):
    editor = TextEditor()
    with use_language("it"):
        editor.set_value(stored)
    assert editor.text() == shown
