"""What a signer reads first, and the words that the report is in."""

import re

import pytest
from shapely.geometry import box

from moorcheck.engine.language import retranslated, tr, use_language
from moorcheck.engine.plan.labels import in_words
from moorcheck.engine.report import calculation_sheets, cross_checks
from moorcheck.engine.report.build import build_report
from moorcheck.engine.report.html import html_content
from moorcheck.engine.report.wording import without_pointers
from moorcheck.engine.results.summary import totals
from moorcheck.tests import plans
from moorcheck.tests.output.checker import Page
from moorcheck.tests.plans import lone_boat, run

HEIGHT_NOTE = "The wind is taken to be measured at 10 m, as no height is stated."


@pytest.fixture(autouse=True)
def no_figures(monkeypatch):
    monkeypatch.setattr(calculation_sheets, "MOST_DRAWN", 0)


def html(results):
    return html_content(build_report(results)).decode()


def at_a_station(drawing, years):
    drawing.values.update({"wind.source": "observed", "wind.speed": None, "wind.zone": 3})
    drawing.add("wind_rose", dir_from=0, dir_to=360, v_min=0, v_max=8, count=1)
    drawing.add("wind_record", source="Capo Prova", first_day="2011-12", years=years)
    return drawing


def test_a_pass_on_a_short_record_says_so_and_counts_what_the_code_s_wind_fails():
    drawing = at_a_station(plans.by_default(lone_boat(mass_t=4)), years=2.5)
    page = Page(html(run(drawing)))
    banner, grounds = page.elements[2], dict(page.table("What the verdict").rows)
    failing = totals(run(drawing, {"wind.source": "ntc2018"}))["fail"]
    assert (banner.kind, failing > 0) == ("banner reserved", True)
    assert "reservations, under “Design wind”, “Under the code's wind”." in banner.text
    assert "only 2.5 years" in grounds["Design wind"]
    assert f"{failing} of 3 features fail" in grounds["Under the code's wind"]
    assert "Station | Capo Prova" in page.text
    assert sum(e.tag == "li" for e in page.under("Conclusions")) == 2


def test_a_pass_with_nothing_against_it_is_green():
    drawing = at_a_station(plans.quay(plans.blank()), years=30)
    assert Page(html(run(drawing))).elements[2].kind == "banner pass"


def test_the_first_page_tells_of_a_pontoon_that_needs_each_of_its_lines():
    drawing = plans.pontoon(plans.blank())
    for x in (-6, -2, 2, 6):
        plans.berth(drawing, f"B{x}", x, 1, mooring="finger")
    page = Page(html(run(drawing)))
    assert "“With a line broken”" in page.elements[2].text


def grounds_of(results):
    """The first page's findings, by topic."""
    return {finding.topic: finding for finding in cross_checks.findings(results, lambda _: None)}


def test_a_pass_by_hand_and_as_drawn_alone_has_both_as_reservations():
    drawing = lone_boat(mass_t=30)
    lax = grounds_of(run(drawing, {"boat.model": "split", "scenarios": "drawn"}))
    assert lax["Method"].is_reservation and "by hand rules" in lax["Method"].text
    assert lax["Scenarios"].is_reservation and "berths empty; as built" in lax["Scenarios"].text
    full = grounds_of(run(plans.by_default(drawing)))
    assert not any(full[topic].is_reservation for topic in ("Method", "Scenarios", "Waves"))


def test_the_first_page_names_a_line_that_will_snatch_and_waves_that_are_left_out():
    drawing = plans.pontoon(plans.blank())
    drawing.add("waves", box(-50, -50, 50, 50), hs_50=0.8)
    plans.edit(drawing, "chains", "cP1", length_m=14.7)
    counted, ignored = (
        grounds_of(run(drawing, {"scenarios": name, "wind.step": 90}))["Waves"]
        for name in ("waves", "drawn")
    )
    assert counted.is_reservation and "dynamic study: cP1" in counted.text
    assert ignored.is_reservation and ignored.text == "No wave load is counted."


@pytest.mark.parametrize(("mass", "is_cut_short"), [(1, True), (300, False)])
def test_a_large_plan_is_spared_the_code_s_every_case_only_if_it_fails(
    mass, is_cut_short, monkeypatch
):
    monkeypatch.setattr(cross_checks, "_SMALL_PLAN", 0)
    drawing = plans.by_default(lone_boat(mass_t=mass))
    plans.edit(drawing, "berths", "B", rope_mm=40, chain_mm=30)
    text = grounds_of(run(drawing, {"wind.zone": 1}))["Under the code's wind"].text
    assert ("can only add to it" in text) == is_cut_short


def test_the_user_s_own_text_and_revisions_are_printed():
    own = {
        "project.purpose": "To renew <the> moorings.\nSecond paragraph.",
        "project.description": "A quay of stone.",
        "project.revisions": "0; 2025-03-01; First issue\n1 | 2025-06-09 | Blocks moved; heavier",
    }
    page = Page(html(run(lone_boat(), own)))
    assert [e.text for e in page.under("Purpose")[:2]] == own["project.purpose"].split("\n")
    assert page.under("Description of the works")[0].text == "A quay of stone."
    assert page.table("Revisions").rows[2][:3] == ["1", "2025-06-09", "Blocks moved; heavier"]
    assert "BS 6349" in page.text
    assert "PIANC" not in page.text


def test_each_printed_page_of_a_failing_report_is_marked_and_numbered():
    failing, passing = html(run(lone_boat(mass_t=0.1))), html(run(lone_boat(mass_t=30)))
    assert '@top-center { content: "NOT FOR CONSTRUCTION' in failing
    assert '<div class="watermark">NOT FOR CONSTRUCTION</div>' in failing
    assert "counter(pages)" in passing
    assert "NOT FOR" not in passing


def test_the_italian_has_no_stored_english_no_raw_key_and_no_capped_number():
    drawing = at_a_station(lone_boat(mass_t=0.001), years=2.5)
    drawing.add("wind_notes", kind="assumption", text=HEIGHT_NOTE)
    with use_language("it"):
        text = Page(html(run(drawing))).text
    assert "is taken to be" not in text
    assert "concrete" not in text
    assert "1 corpo morto è più leggero del necessario" in text
    assert re.findall(r"\b[a-z]+[._][a-z]{2,}\w*", text) == []
    assert "> 999" in text
    assert "999,00" not in text


def test_a_stored_sentence_goes_from_either_language_to_the_other():
    def sentence():
        return tr("{speed:g} m/s from every direction, with no gust factor.", speed=12.5)

    english = sentence()
    with use_language("it"):
        italian = sentence()
        assert retranslated(english) == italian != english
        assert retranslated("Typed by the user.") == "Typed by the user."
    assert retranslated(italian) == english


def test_keys_become_labels_and_names_stay():
    text = "Block my_block (anchors): fill in mass_t, or set depth.constant."
    assert in_words(text, "anchors").startswith("Block my_block: fill in “Mass in air”, or set “")
    kept = without_pointers("No current (current.speed) at the quay (north).")
    assert kept == "No current at the quay (north)."
    assert "Displacement" in in_words("mass_t is empty.", "berths")


def test_the_tolerance_that_the_pass_depends_on_is_stated():
    drawing = plans.by_default(lone_boat())
    assert "at most 0.25 m too short" in html(run(drawing, {"build.tolerance": 0.25}))
    assert "No error in either has been allowed for" in html(run(drawing, {"scenarios": "drawn"}))


def test_a_pontoon_s_sheet_has_its_sizes_its_heading_and_each_line(monkeypatch):
    monkeypatch.setattr(calculation_sheets, "MOST_DRAWN", 2)
    sheet = Page(html(run(plans.pontoon(plans.blank(turn=25)), {"pontoon.max_move": 0.01})))
    blocks = sheet.under("Pontoon P")
    (deck,) = next(e for e in blocks if e.rows and "Heading [°]" in e.rows[0]).records()
    assert (deck["Length [m]"], deck["Width [m]"]) == ("30.00", "2.00")
    assert deck["Heading [°]"] == "115.0"
    forces = next(e for e in blocks if e.text.startswith("Forces on"))
    assert {f"Chain cP{number}" for number in range(1, 5)} <= {row[0] for row in forces.rows}
    assert "Horizontal forces on pontoon P" in sheet.text
    assert "Forces on the block, before" in sheet.text
