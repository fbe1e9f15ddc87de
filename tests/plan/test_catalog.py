import numpy as np
import pytest
from pytest import approx

from moorcheck.engine.plan.catalog import built_in_table, read_catalog, typical_boat
from moorcheck.tests.plans import lone_boat


@pytest.fixture(scope="module")
def catalog():
    return read_catalog(lone_boat().plan())


@pytest.mark.parametrize(
    "name",
    ["blocks", "boat_lines", "boats", "chain_formulas", "chains", "materials", "ropes", "soils"],
)
def test_every_row_names_its_source(name):
    assert built_in_table(name)["source"].notna().all()


def test_an_unlisted_breaking_load_is_marked_as_an_estimate(catalog):
    listed, unlisted = catalog.chain("DIN 764", 26), catalog.chain("din764", 20)
    assert (listed.mass_kg_m, listed.mbl_kn, listed.mbl_is_estimate) == (14, 270, False)
    assert (unlisted.mbl_kn, unlisted.mbl_is_estimate) == (approx(144), True)
    assert unlisted.ea_kn == approx(85.4 * 20**2)


@pytest.mark.parametrize("family, grade", [("studlink_u2", 0.0137), ("studlink_u3", 0.0196)])
def test_studlink_follows_the_class_formula(catalog, family, grade):
    chain = catalog.chain(family, 30)
    assert chain.mbl_kn == approx(grade * 30**2 * (44 - 0.08 * 30))
    assert (chain.mass_kg_m, chain.ea_kn) == approx((0.0219 * 30**2, 101 * 30**2))


def test_an_unlisted_rope_takes_the_next_thinner_ones_strength(catalog):
    strengths = catalog.rope_breaking_load(np.array([4, 20, 21.9, np.nan]))
    assert list(strengths) == approx([np.nan, 50, 50, np.nan], nan_ok=True)


def test_boats_are_never_extrapolated():
    assert list(typical_boat("height", np.array([12, 30]))) == approx([2.25, np.nan], nan_ok=True)
