"""The report, read as a checker reads it."""

import base64
import io
import math
import re
import zipfile
from xml.etree import ElementTree

import pytest
from matplotlib.image import imread
from pytest import approx
from shapely.geometry import Point, box

import moorcheck
from moorcheck.api import read_plan, read_settings, verify
from moorcheck.engine.language import use_language
from moorcheck.engine.plan.settings.bases import BUILT_IN_BASES
from moorcheck.engine.report import calculation_sheets
from moorcheck.engine.report.build import build_report
from moorcheck.engine.report.html import html_content
from moorcheck.engine.report.odt import odt_content
from moorcheck.engine.report.wording import without_pointers
from moorcheck.engine.samples import SAMPLES
from moorcheck.tests import plans
from moorcheck.tests.output.checker import Page, figure, redo
from moorcheck.tests.plans import by_name, edit, lone_boat, run, small_marina

SIZES = {"length_m": 2.5, "width_m": 2.0, "height_m": 0.8}
ODD_NAMES = ["<b>", "=1+1", "Città n°1", r"$\frac{$ & $x$"]


@pytest.fixture
def no_figures(monkeypatch):
    """They take most of a report's time."""
    monkeypatch.setattr(calculation_sheets, "MOST_DRAWN", 0)


def printed(results):
    return Page(html_content(build_report(results)).decode())


def redo_every_sum(page):
    """Returns the formulas that were redone."""
    formulas = []
    for values, formula, banner in page.sums():
        worked = redo(values, formula)
        assert {name: worked[name] for name in values} == approx(values, rel=2e-3, abs=2e-3)
        stated = re.search(r"sf (= .* =|=|>) ([\d.,]*\d),", banner.text)
        # Checks of space allow for the drawing, which the ratio of their conclusion includes.
        slack = 0.012 if "W / (k·L)" in formula else 2e-3
        assert min(max(worked["sf"], 0), 999) == approx(figure(stated[2]), rel=slack, abs=2e-3)
        formulas.append(formula)
    return "\n".join(formulas)


def test_sheet_of_a_lone_boat_against_the_sum_by_hand():
    page = printed(run(lone_boat(mass_t=1)))
    values, formula, banner = next(page.sums())
    pull = plans.SIDE_FORCE / 2
    by_hand = 0.6 * (plans.submerged(1) - pull * 4 / 8) / pull
    inputs = {symbol: v for symbol, v in values.items() if symbol not in ("W′", "N", "T")}
    assert redo(inputs, formula)["sf"] == approx(by_hand, rel=1e-3)
    assert f"= {math.floor(by_hand * 1e3) / 1e3:.3f}, against 1.5 required" in banner.text
    assert "NOT met" in banner.text

    boats = page.table("Loads from the boats")
    (boat,) = boats.records()
    length, _, height = map(figure, boat["L × B × h [m]"].split("×"))
    pressure = figure(re.search(r"p = (\S+) Pa", boats.text)[1])
    across = pressure * length * height * math.sin(math.radians(figure(boat["θ [°]"]))) / 1e3
    assert figure(boat["Fy [kN]"]) == approx(across, abs=1e-3)
    assert values["H"] == approx(across / 2, abs=1e-3)


@pytest.mark.parametrize("basis", BUILT_IN_BASES)
def test_every_sum_can_be_redone_on_every_basis(basis, no_figures):
    drawing = edit(small_marina(turn=25), "chains", "cP1", wave_kn=20, loss_mm=2)
    edit(drawing, "chains", "G", diam_mm=4, mbl_kn=1)
    edit(drawing, "chains", "cQ1", mbl_kn=1, diam_mm=5, mass_kg_m=14)
    edit(drawing, "anchors", "G2", mass_t=0.1, embed_m=0.5, **SIZES)
    edit(drawing, "anchors", "G1", mass_t=0.5, embed_m=0.1, **SIZES)
    drawing.add("seabed", box(-99, -99, 99, 99), phi_deg=30, gamma_kn=9, kp=4)
    page = printed(run(drawing, {"basis": basis, "pontoon.max_move": 0.5}))
    formulas = redo_every_sum(page)
    for step in ("W′ = m·g", "sin α", "T = √(H² + V²)", "T + Tw", "ΣV", "Vol", "Rd / Ed"):
        assert step in formulas
    assert ("P = γ′" in formulas) == (basis == "pallanza")
    assert "This method is lenient" in page.text  # each splits its boats, as by hand


def test_a_boat_and_a_span_on_their_lines_add_up(no_figures):
    drawing = plans.by_default(edit(small_marina(turn=25), "anchors", "G1", mass_t=2))
    page = printed(run(drawing, {"wind.step": 45}))
    assert "T = max(Tb, Ts)" in redo_every_sum(page)
    assert "This basis is lenient" not in page.text

    *forces, left = page.table("Forces on the boat in berth").records()
    assert [row["Force"] for row in forces[:3]] == ["Wind", "The water", "Bow line"]
    headings = ("Eastward [kN]", "Northward [kN]", "x [m]", "y [m]")
    east, north, x, y = ([figure(row[heading]) for row in forces] for heading in headings)
    moment = sum(a * b - c * d for a, b, c, d in zip(x, north, y, east))
    assert [sum(east), sum(north), moment] == approx([0, 0, 0], abs=0.03)
    assert max(map(abs, east + north)) > 1
    assert figure(left["Eastward [kN]"]) == 0

    *forces, _ = page.table("Forces on a span of chain G").records()
    for heading in ("Eastward [kN]", "Northward [kN]", "Upward [kN]"):
        assert sum(figure(row[heading]) for row in forces) == approx(0, abs=0.005)
    for table in (e for e in page.elements if e.text.startswith("Forces on pontoon")):
        assert figure(table.records()[-1]["Horizontal [kN]"]) == 0


def test_clay_and_a_drawn_boat_chain_can_be_redone(no_figures):
    drawing = lone_boat(friction=None, embed_m=0.4, **SIZES)
    plans.chain(drawing, "C", (0, 18), (0, 10), length_m=8.5)
    drawing.add("seabed", box(-50, -50, 50, 50), soil="clay", su_kpa=2, gamma_kn=6)
    formulas = redo_every_sum(printed(run(drawing, {"block.method": "undrained"})))
    for step in ("sf = Ru /", "T = H·√(l² + h²) / l", "sf = L / √(l² + h²)"):
        assert step in formulas


@pytest.mark.parametrize("name", SAMPLES)
def test_samples_reports_hold_every_feature_and_add_up(name, no_figures):
    plan = read_plan(SAMPLES[name].path)
    results = verify(plan, read_settings(plan))
    page = printed(results)
    assert "sf" in redo_every_sum(page)
    tables = [element for element in page.under("All features") if element.tag == "table"]
    sheets = {e.text.partition(": ")[2] for e in page.elements if e.kind == "sheet"}
    for table, role in zip(tables, results.counts()):
        layer, statuses = plan.layers[role], results.features[role]["r_status"]
        listed = [(row["Name"], row["Result"].lower()) for row in table.records()]
        assert listed == list(zip(layer.names, statuses))
        assert {f"{layer.schema.noun} {n}" for n, status in listed if status == "fail"} <= sheets
    assert len(tables) == len(results.counts())


def test_forces_on_the_sheets_balance_and_add_up(no_figures):
    page = printed(run(small_marina(turn=25), {"wind.speed": 45}))
    tables = [e for e in page.elements if e.text.startswith(("Forces on", "Pulls on"))]
    assert {table.rows[-1][0] for table in tables} == {"Out of balance", "Total"}
    for table in tables:
        assert not any("Wave" in row[0] for row in table.rows)  # nothing is left unexplained
        for column in ("Eastward [kN]", "Northward [kN]"):
            *parts, last = (figure(row[column]) for row in table.records())
            assert sum(parts) == approx(last, abs=3e-3)
            assert table.rows[-1][0] == "Total" or last == approx(0, abs=3e-3)


def test_further_block_on_a_line_shows_its_share_by_mass(no_figures):
    drawing = plans.swing_mooring(plans.blank(), "S", 0, 0)
    edit(drawing, "anchors", "aS", mass_t=0.3)
    edit(drawing, "chains", "cS", plans.LineString([(-5, 0), (0, 0), (2, 0)]))
    plans.block(drawing, "far", -5, 0, mass_t=0.1)
    sheet = printed(run(drawing)).under("Block far")
    chain, _, total = next(e for e in sheet if e.text == "Pulls on the block").records()
    pulls = [figure(row["Horizontal [kN]"]) for row in (chain, total)]
    assert pulls[1] == approx(pulls[0] / 4, abs=1e-3)


def test_each_pontoon_and_row_has_a_sheet_with_its_figures():
    results = run(small_marina())
    html = html_content(build_report(results)).decode()
    page = Page(html)
    for structure in ("pontoon P", "pontoon Q", "row G", "the buoy moorings"):
        assert f"It governs {structure}." in page.text
    levels = [row["Water level [m]"] for row in page.table("Chain c").records()]
    assert levels == ["-0.30", "0.50"]
    sources = re.findall(r'(?:src|href)="([^#"][^"]*)"', html)
    assert len(sources) > 5
    for source in sources:
        png = base64.b64decode(source.removeprefix("data:image/png;base64,"))
        assert imread(io.BytesIO(png)).std() > 0.05
    assert f"MoorCheck {moorcheck.__version__}" in page.text
    assert "NOT FOR CONSTRUCTION" not in html


def test_unchecked_features_are_named_with_their_reason_and_get_no_sum():
    drawing = lone_boat()
    del drawing.values["depth.constant"]
    results = run(drawing)
    page = printed(results)
    assert page.elements[2].text.startswith("NOT FOR CONSTRUCTION")
    reasons = dict(page.table("Unchecked").rows)
    assert "has no depth" in reasons["Anchor blocks: A"]
    assert not any("μ" in formula for _, formula, _ in page.sums())
    assert all(without_pointers(note.text, note.role) in page.text for note in results.notes)


@pytest.mark.parametrize("role", ["pontoons", "anchors", "fittings"])
def test_plan_of_one_lone_feature(role):
    drawing = plans.blank()
    drawing.add(role, box(0, 0, 9, 2) if role == "pontoons" else Point(0, 0), name="Only")
    drawing.add(role, None, name="Nowhere")
    page = printed(run(drawing))
    assert "Nowhere" in page.table("Unchecked").rows[-1][0]
    assert ("has no blocks" in page.text) == (role == "pontoons")


def test_station_wind_stands_beside_the_codes(no_figures):
    drawing = lone_boat()
    drawing.values.update({"wind.source": "observed", "wind.speed": None, "wind.zone": 3})
    drawing.values["wind.floor"] = 0
    for start, top, count in ((0, 10, 30), (180, 20, 10)):
        drawing.add(
            "wind_rose", dir_from=start, dir_to=start + 180, v_min=top - 10, v_max=top, count=count
        )
    page = printed(run(drawing))
    assert page.table("Per cent").rows[1:] == [
        ["0–180°", "75.000", "", "10.0"],
        ["180–360°", "", "25.000", "20.0"],
    ]
    winds = {row["Source"]: row for row in page.table("The station's").records()}
    assert winds["Observed at the station"]["V [m/s]"] == "25.2"
    assert winds["NTC 2018"]["Before the gust [m/s]"] == "27.0"
    assert "5–165 | 12.60" in page.text


def test_chain_worn_to_its_replacement_diameter_just_passes(no_figures):
    drawing = edit(plans.ground_row(), "chains", "G", diam_mm=10)
    changes = {"report.wear_limit": 50}
    row = printed(run(drawing, changes)).table("Diameters at which").records()[0]
    loss = 10 - figure(row["Replace at [mm]"])
    statuses = [
        by_name(run(edit(drawing, "chains", "G", loss_mm=lost)), "chains").r_status["G"]
        for lost in (loss, loss + 0.1)
    ]
    assert statuses == ["pass", "fail"]
    lightly_loaded = printed(run(plans.ground_row())).table("Diameters at which").records()[0]
    assert lightly_loaded["Replace at [mm]"] == "23.4"


def test_factor_that_just_fails_never_reads_as_the_required_one(no_figures):
    needed = by_name(run(lone_boat()), "anchors").r_need_t["A"]
    page = printed(run(lone_boat(mass_t=needed * 0.99999)))
    summary = next(e for e in page.under("Block A") if e.tag == "table").records()[0]
    assert [summary[c] for c in ("Factor", "Utilisation", "Result")] == ["1.49", "1.01", "Fail"]


def test_italian_report_has_its_terms_and_decimal_commas(no_figures):
    with use_language("it"):
        page = printed(run(edit(small_marina(), "anchors", "G2", mass_t=0.5)))
    assert "μ·N" in redo_every_sum(page)
    for term in ("Relazione di calcolo degli ancoraggi", "catena madre", "p = 0,613·V²"):
        assert term in page.text
    sheets = "".join(e.text + str(e.rows) for e in page.under("Schede di calcolo"))
    assert not re.findall(r"\d\.\d", sheets)


def odd_results():
    drawing = plans.pontoon(plans.blank(), "P")
    for number, name in enumerate(ODD_NAMES, 1):
        for role, old in (("anchors", f"P{number}"), ("chains", f"cP{number}")):
            drawing.features[role][plans.position(drawing, role, old)][1].update(name=name)
        edit(drawing, "anchors", name, mass_t=0.01)
    return run(drawing, {"project.title": "<script>alert(1)</script>", "project.client": "A\x01B"})


def test_users_text_stays_text_in_html_and_odt():
    document = build_report(odd_results())
    page = Page(html_content(document).decode())
    assert not page.tags & {"b", "script"}
    assert page.elements[1].text == "<script>alert(1)</script>"
    assert [row["Block"] for row in page.table("Setting out").records()] == ODD_NAMES

    with zipfile.ZipFile(io.BytesIO(odt_content(document))) as odt:
        first = odt.infolist()[0]
        assert (first.filename, first.compress_type) == ("mimetype", zipfile.ZIP_STORED)
        parts = {n: ElementTree.fromstring(odt.read(n)) for n in odt.namelist() if ".xml" in n}
        images = parts["content.xml"].iterfind(".//{*}image")
        linked = {image.get("{http://www.w3.org/1999/xlink}href") for image in images}
        assert linked == {name for name in odt.namelist() if name.endswith(".png")} != set()
    tables = [
        [["".join(cell.itertext()) for cell in row] for row in table.iterfind(".//{*}table-row")]
        for table in parts["content.xml"].iterfind(".//{*}table")
    ]
    in_html = [e.rows for e in page.elements if e.tag == "table"]
    as_in_odt = str.maketrans({"\n": "", "\x01": " "})
    assert tables == [[[c.translate(as_in_odt) for c in row] for row in t] for t in in_html]
    assert "NOT FOR CONSTRUCTION" in "".join(parts["styles.xml"].itertext())
