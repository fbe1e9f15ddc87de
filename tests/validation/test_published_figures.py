import pytest

from moorcheck.scripts.validation.figure import Figure
from moorcheck.scripts.validation.page import PAGE, counts, every_figure, page_text

FIGURES = [
    pytest.param(f, id=f"{section}, {f.case}, {f.quantity}") for section, f in every_figure()
]


@pytest.mark.parametrize("figure", FIGURES)
def test_the_engine_meets_the_figure(figure):
    assert figure.agrees, f"{figure.computed} is not {figure.expected}"


def test_every_figure_has_a_cell_of_its_own():
    assert page_text().count(" → ") == len(FIGURES) + 1  # the key to the tables has one too


@pytest.mark.parametrize(
    ("printed", "computed", "agrees"),
    [
        ("100.0", 100.9, True),
        ("100.0", 101.1, False),
        ("100.0", 98.9, False),
        ("0.17", 0.166, True),
        ("0.17", 0.179, True),
        ("0.17", 0.164, False),
        ("0.17", 0.18, False),
        ("7", 8, False),
        ("7", float("nan"), False),
    ],
)
def test_a_figure_is_met_within_one_per_cent_or_its_last_digit(printed, computed, agrees):
    assert Figure("", "", printed, computed).agrees == agrees


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page_text(), "Run: make validation"


def test_the_readme_counts_the_three_kinds_apart():
    readme = " ".join((PAGE.parents[1] / "README.md").read_text(encoding="utf-8").split())
    plans, formulas, catalogs = (numbers[0] for numbers in counts().values())
    assert f"{plans} figures through `verify`, and {formulas} formula" in readme
    assert f"Another {catalogs} figures" in readme
