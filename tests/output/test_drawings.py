"""The sheets, measured as with a scale rule."""

import geopandas
import numpy as np
from pytest import approx
from shapely.geometry import Point

from moorcheck.engine.construction.drawings.canvas import Stroke, Text
from moorcheck.engine.construction.drawings.drawing_set import drawing_set
from moorcheck.engine.construction.map_grid import map_grid
from moorcheck.engine.files.exports.export import export
from moorcheck.tests import plans
from moorcheck.tests.plans import edit, run

SIZES = {"mass_t": None, "length_m": 3, "width_m": 2, "height_m": 0.8}
WATER = {"water.high": 0.7, "water.low": -0.4}


def sheets(results, title=""):
    every = drawing_set(results, map_grid(results.plan))
    return [sheet for sheet, _ in every if sheet.title.startswith(title)]


def texts(marks):
    return [mark.text for mark in marks if isinstance(mark, Text)]


def sizes_on_paper(sheet):
    strokes = [mark for mark in sheet.content_on_paper() if isinstance(mark, Stroke)]
    return [tuple(np.ptp(stroke.points, axis=0)) for stroke in strokes if stroke.is_closed]


def pontoon():
    drawing = edit(plans.pontoon(plans.blank()), "anchors", "P1", **SIZES)
    for number in range(1, 5):
        edit(drawing, "chains", f"cP{number}", length_m=15.5)
    return drawing


def test_a_block_s_detail_is_to_scale_and_leaves_the_reinforcement_to_the_engineer():
    (sheet,) = sheets(run(pontoon(), {"project.concrete": "C40/50"}), "Block 11.52 t")
    mm = 1e3 / sheet.content.scale
    for view in ((3, 2), (3, 0.8), (2, 0.8)):
        assert approx(mm * np.array(view)) in [np.array(size) for size in sizes_on_paper(sheet)]
    assert {"3.00", "2.00", "0.80", "Ring", "Lifting point"} <= set(texts(sheet.content.marks))
    for words in ("C40/50", "11.52 t", "Reinforcement is left", "57 kN each"):
        assert words in " ".join(sheet.notes)


def test_a_section_shows_the_chain_at_its_length_at_both_levels():
    (sheet,) = sheets(run(pontoon(), WATER), "Section: pontoon")
    chains = [m.points for m in sheet.content.marks if isinstance(m, Stroke) and m.pen.width > 0.5]
    lengths = [np.hypot(*np.diff(points, axis=0).T).sum() for points in chains]
    assert lengths == approx([15.5, 15.5], abs=0.02)
    assert {"High water, +0.70 m", "Low water, -0.40 m", "4.70", "3.60"} <= set(
        texts(sheet.content.marks)
    )


def test_each_kind_of_mooring_has_a_section_that_fits_its_sheet():
    found = sheets(run(plans.small_marina(25)), "Section")
    for kind in ("pontoon", "stern to", "finger", "alongside", "four-point", "swing"):
        assert any(kind in sheet.title for sheet in found)
    for sheet in found:
        points = np.concatenate([mark.points for mark in sheet.content_on_paper()])
        assert (points > sheet.window[0]).all()
        assert (points < sheet.window[1]).all()


def test_a_large_plan_takes_several_sheets_which_show_every_line_and_none_is_empty():
    drawing = plans.pontoon(pontoon(), "Q", y=700)
    found = sheets(run(drawing), "Dimensioned plan")
    assert (len(found), found[0].content.scale) == (2, 250)
    north, south = (
        [
            mark.text
            for mark in sheet.content_on_paper()
            if isinstance(mark, Text)
            and (mark.points > sheet.window[0]).all()
            and (mark.points < sheet.window[1]).all()
        ]
        for sheet in found
    )
    assert {"cQ1", "cQ2", "cQ3", "cQ4", "30.00", "2.00"} <= set(north)
    assert south.count("Ø26 · L 15.50") == 4


def test_the_dxf_has_the_sections_and_the_details_at_true_size_clear_of_the_plan(tmp_path):
    export("dxf", tmp_path / "set.dxf", run(pontoon(), WATER))
    layers = dict(list(geopandas.read_file(tmp_path / "set.dxf").groupby("Layer")))
    assert approx(10, abs=1e-3) in layers["DETAILS"].length.tolist()
    assert approx(15.5, abs=0.02) in layers["SECTIONS"].length.tolist()
    assert layers["FRAMES"].total_bounds[0] > layers["ANCHORS"].total_bounds[2]
    assert "Ø26 · L 15.50" in layers["CHAINS_LABELS"]["Text"].tolist()


def test_what_cannot_be_placed_or_computed_is_left_out():
    drawing = edit(plans.small_marina(), "anchors", "P1", None)
    edit(drawing, "chains", "cQ1", diam_mm=None)
    drawing.add("anchors", Point(900, 900), name="No mass")
    for sheet in sheets(run(drawing)):
        assert all(np.isfinite(mark.points).all() for mark in sheet.content.marks)
