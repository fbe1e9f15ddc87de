"""A plan's own tables, as people type them and as spreadsheets save them."""

import openpyxl
import pytest

from moorcheck.api import MoorCheckError, read_plan, read_settings
from moorcheck.engine.plan.values import read_values

HEADINGS, ROWS = "name;mass_t;length_m\n", "Città 1;3,24;1,5\nB2;7,2;2\n"


def cells(drawings, text, role="block_catalog"):
    (drawings.plan() / f"{role}.csv").write_text(text, encoding="utf-8")
    values = read_values(read_plan(drawings.folder / "plan").layers[role])
    values.refuse_faults()
    return values.cells


@pytest.mark.parametrize(
    "text",
    [
        f"Product;Mass;Size\n{HEADINGS}{ROWS}",
        f"Listino;2024\n\n{HEADINGS}{ROWS}",
        f"{HEADINGS}-;[t];m\n{ROWS}",
        f"{HEADINGS}{ROWS}Totale;10,44;3,5\n",
        HEADINGS + ROWS.replace("à ", "a\u0300\u00a0"),
    ],
    ids=["groups", "title", "units", "total", "macOS accents"],
)
def test_only_the_products_are_read(drawings, text):
    found = cells(drawings, text)
    assert (found["name"], found["mass_t"]) == (["Città 1", "B2"], [3.24, 7.2])


@pytest.mark.parametrize(
    ("text", "message"),
    [(f"{HEADINGS}-;kg;m\n{ROWS}", 'mass_t is "kg"'), (ROWS, "no row of headings")],
)
def test_another_unit_or_no_headings_is_refused(drawings, text, message):
    with pytest.raises(MoorCheckError, match=message):
        cells(drawings, text)


@pytest.mark.parametrize("row", ["10,5;1.200", "10.5;1,200", "10;1\u202f200"])
def test_the_other_numbers_tell_thousands_from_decimals(drawings, row):
    text = f"dir_from;dir_to;v_min;v_max;count\n0;360;0;{row}\n"
    assert cells(drawings, text, "wind_rose")["count"] == [1200]


def test_columns_with_unknown_names_can_be_mapped(drawings):
    (drawings.plan() / "block_catalog.csv").write_text("Listino\nArticolo;Tonn\nB1;3\n")
    plan = read_plan(drawings.folder / "plan", fields={"block_catalog.mass_t": "Tonn"})
    assert read_values(plan.layers["block_catalog"]).cells["mass_t"] == [3]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.active.append(["Rilievo del", 2024])
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_a_sheet_of_notes_is_passed_over_and_a_second_survey_is_not(drawings):
    (east, north), folder = drawings.origin, drawings.plan()
    survey = [(east + x, north + y, 6) for x in (-9, 9) for y in (-9, 9)]
    workbook(folder / "settings.xlsx", values=[("key", "value"), ("water.high", 0.4)])
    plan = read_plan(folder, bathymetry=workbook(drawings.folder / "one.xlsx", a=survey))
    assert read_settings(plan)["water.high"] == 0.4
    assert drawings.depths(plan, [(0, 0)]) == pytest.approx([6])
    with pytest.raises(MoorCheckError, match="has 2 sheets"):
        read_plan(folder, bathymetry=workbook(drawings.folder / "two.xlsx", a=survey, b=survey))
