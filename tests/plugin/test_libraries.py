"""A QGIS that lacks a library, or has one that is too old or does not load."""

import enum
import importlib
import re
import sys
from pathlib import Path

import pytest
import qgis.core
import qgis.gui
from qgis.PyQt import QtCore, QtGui, QtWidgets

import moorcheck
from moorcheck.engine.errors import MoorCheckError
from moorcheck.plugin.libraries import missing_library_named


def refusal_of(statement):
    with pytest.raises(MoorCheckError) as refusal, missing_library_named():
        exec(statement, {"__name__": "moorcheck.engine"})
    return str(refusal.value)


@pytest.mark.parametrize(
    ("platform", "way_out"),
    [("win32", "OSGeo4W Shell"), ("darwin", "newest QGIS"), ("linux", "python3-pandas")],
)
def test_the_advice_fits_the_platform(monkeypatch, platform, way_out):
    monkeypatch.setitem(sys.modules, "pandas", None)
    monkeypatch.setattr(sys, "platform", platform)
    text = refusal_of("import pandas")
    assert '"pandas", which this QGIS lacks' in text
    assert way_out in text


def test_a_library_that_is_too_old_is_named():
    assert '"scipy" in this QGIS is too old' in refusal_of("from scipy.spatial import Unheard")


def test_a_library_that_fails_as_it_loads_is_named(monkeypatch, tmp_path):
    (tmp_path / "openpyxl.py").write_text("raise ValueError('numpy.dtype size changed')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "openpyxl", raising=False)
    assert '"openpyxl" in this QGIS is too old or is damaged (numpy' in refusal_of(
        "import openpyxl"
    )


def test_a_fault_of_our_own_is_not_blamed_on_a_library():
    with pytest.raises(ImportError), missing_library_named():
        importlib.import_module("moorcheck.unheard")


def test_every_enum_has_its_scope_as_qt_6_demands():
    modules = (qgis.core, qgis.gui, QtCore, QtGui, QtWidgets)
    classes = {name: thing for module in modules for name, thing in vars(module).items()}
    members = {
        (owner, name, path.name)
        for path in Path(moorcheck.__file__).with_name("plugin").rglob("*.py")
        for owner, name in re.findall(r"\b(Q\w+)\.([A-Z]\w+)", path.read_text(encoding="utf-8"))
    }

    def is_enum_value(thing):
        return isinstance(thing, enum.Enum) or (isinstance(thing, int) and type(thing) is not int)

    assert is_enum_value(qgis.core.QgsPalLayerSettings.Free)
    assert len(members) > 30
    assert [m for m in members if is_enum_value(getattr(classes.get(m[0]), m[1], None))] == []
