"""Piles, ties and screws in the tables, on the drawings and in the report."""

import math

from pytest import approx
from shapely.geometry import LineString

from moorcheck.engine.construction.line_tables import attachments_table, cutting_list
from moorcheck.engine.construction.map_grid import map_grid
from moorcheck.engine.construction.quantities import quantities
from moorcheck.engine.construction.schedules import piles_table, setting_out_table
from moorcheck.engine.report.build import build_report
from moorcheck.engine.report.html import html_content
from moorcheck.tests import plans
from moorcheck.tests.kinds.test_piles import on_two_piles
from moorcheck.tests.output.test_drawings import sheets, texts
from moorcheck.tests.plans import by_name, edit, run


def records(table):
    return [dict(zip((column.label for column in table.columns), row)) for row in table.rows]


def tied_on_screws():
    """Pontoon P on four screws, with a tie to the quay that lies to its south."""
    drawing = plans.pontoon(plans.quay(plans.blank()), y=12)
    for number in range(1, 5):
        edit(drawing, "anchors", f"P{number}", kind="screw", mass_t=None, hold_kn=60)
    drawing.add("chains", LineString([(0, 0), (0, 11)]), name="T", diam_mm=16, length_m=11.5)
    return drawing


def test_piles_are_set_out_billed_and_drawn():
    results = run(on_two_piles())
    first, _ = records(piles_table(results, map_grid(results.plan)))
    assert (first["Length"], first["Greatest load"]) == approx((12 + 5 + 8, 40), rel=0.01)
    (item,) = quantities(results).items
    tube = 7850 * math.pi / 4 * (0.508**2 - (0.508 - 2 * 0.0127) ** 2)
    assert (item.count, item.length, item.mass) == approx((2, 50, 50 * tube))
    (detail,) = sheets(results, "Pile Ø 508 × 12.7 mm")
    assert {"25.00", "8.00", "Toe, -13.00"} <= set(texts(detail.content.marks))
    assert len(sheets(results, "Section: pontoon on pile")) == 1
    assert "Setting out the piles" in html_content(build_report(results)).decode()


def test_a_screw_is_no_concrete_and_is_proved_to_its_factored_pull():
    results = run(tied_on_screws())
    bill = quantities(results)
    assert (bill.items[0].description, bill.items[0].count) == ("Screw anchor, 60 kN", 4)
    assert bill.block_tonnes == 0
    pull = 60 / by_name(results, "anchors").r_sf["P1"]
    row = records(setting_out_table(results, map_grid(results.plan)))[0]
    assert row["Proof load"] == math.ceil(2 * pull)
    assert sheets(results, "Block") == []
    assert len(sheets(results, "Section: pontoon on screw anchor")) == 1


def test_a_tie_has_both_its_fixings_and_a_section():
    results = run(tied_on_screws())
    tie = records(cutting_list(results))[-1]
    assert [tie[column] for column in ("Use", "From", "To", "Length")] == ["Tie", "Quay", "P", 11.5]
    fixings = records(attachments_table(results, map_grid(results.plan)))[-2:]
    assert [(f["On"], f["Level"], f["Measured from"]) for f in fixings] == [
        ("Quay", 1.0, "the datum"),
        ("P", 0.5, "the water"),
    ]
    assert len(sheets(results, "Section: tie")) == 1


def of_several_parts():
    drawing = plans.pontoon(plans.blank())
    parts = (
        {"part": "chain", "diam_mm": 20},
        {"part": "sinker", "mass_kg": 80},
        {"part": "rope", "diam_mm": 24, "length_m": 3},
    )
    for seq, part in enumerate(parts, 1):
        drawing.add("line_types", name="weighted", seq=seq, **part)
    return edit(drawing, "chains", "cP1", diam_mm=None, line_type="weighted", length_m=15.2)


def test_each_part_of_a_line_is_cut_billed_and_drawn():
    results = run(of_several_parts())
    cut = records(cutting_list(results))[:3]
    assert [row["Name"] for row in cut] == ["cP1/1", "cP1/2", "cP1/3"]
    assert [row["Length"] for row in cut] == approx([12.2, math.nan, 3], nan_ok=True)
    bill = {item.description: item for item in quantities(results).items}
    assert bill["Chain Ø 20 mm, din764"].mass == approx(12.2 * 8.3)
    assert bill["Sinker 80 kg"].mass == 80
    (section,) = sheets(results, "Section: pontoon on block, weighted")
    assert {"Chain 20 mm", "Sinker 80 kg", "Rope 24 mm"} <= set(texts(section.content.marks))
