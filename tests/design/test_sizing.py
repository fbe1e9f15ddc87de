import numpy as np
import pytest
from shapely.geometry import LineString, Point

from moorcheck.api import MoorCheckError, verify
from moorcheck.engine.construction.quantities import quantities
from moorcheck.engine.construction.wear import wear_limits
from moorcheck.engine.design.edits import Edits
from moorcheck.engine.design.sizing import size
from moorcheck.engine.design.sizing.blocks import choose_types
from moorcheck.engine.errors import Cancelled
from moorcheck.engine.plan.values import read_values
from moorcheck.tests.design.basins import empty_basin, with_pontoon

BLOCK_FIELDS = ("mass_t", "length_m", "width_m", "height_m", "material")


def sized(drawing, **settings):
    changes = {key.replace("_", ".", 1): value for key, value in settings.items()}
    return size(drawing.plan(), drawing.settings(changes))


@pytest.fixture(scope="module")
def usual_run():
    """The pontoon sized with no setting changed, and the progress that was reported."""
    drawing, shares = with_pontoon(empty_basin()), []
    return size(drawing.plan(), drawing.settings(), shares.append), shares


@pytest.fixture(scope="module")
def usual(usual_run):
    return usual_run[0]


@pytest.fixture(scope="module")
def of_one_type():
    return sized(with_pontoon(empty_basin()), wind_speed=40, size_block_types=1)


def column(proposal, role, field):
    return read_values(proposal.plan.layer(role)).cells[field]


def said(proposal):
    return " ".join(note.text for note in proposal.notes)


def hand_sum(speed):
    """[t] that the lone boat's block needs, with its ring on the bed."""
    pull = 0.613 * speed**2 * 3 * 2
    return (1.5 * pull / 0.6 + pull * 4 / 16) / (9.81 * (1 - 1025 / 2400)) / 1e3


def blocks(proposal):
    return list(zip(*(column(proposal, "anchors", field) for field in BLOCK_FIELDS)))


def test_no_block_could_take_the_next_lighter_type(pontoon):
    """Cast blocks have one height, so their types change no pull, and one run tries them all."""
    proposal, lighter = sized(pontoon, wind_speed=35), Edits()
    in_use = sorted(set(blocks(proposal)))
    for row, block in enumerate(blocks(proposal)):
        if in_use.index(block):
            next_lighter = in_use[in_use.index(block) - 1]
            lighter.change("anchors", row, **dict(zip(BLOCK_FIELDS, next_lighter)))
    rows = list(lighter.changed["anchors"])

    after = verify(lighter.applied_to(proposal.plan), proposal.results.settings)

    assert proposal.results.all_pass
    assert rows
    assert set(after.features["anchors"]["r_status"].iloc[rows]) == {"fail"}


@pytest.mark.parametrize("speed", [20, 37, 45, 55])
def test_a_lone_block_gets_the_lightest_of_the_catalog_above_the_hand_sum(lone_boat, cells, speed):
    cells(lone_boat, "anchors", "a")["ring_m"] = 0
    catalog = [2.16, 3, 3.84, 5, 6.72, 10.5]
    lightest = next(listed for listed in catalog if listed >= hand_sum(speed))

    proposal = sized(lone_boat, wind_speed=speed, size_blocks="catalog")

    assert column(proposal, "anchors", "mass_t") == [lightest]


@pytest.mark.parametrize(("speed", "density"), [(30, None), (55, None), (110, None), (55, 2200)])
def test_a_cast_block_weighs_what_its_sizes_give_and_little_more_than_it_needs(
    lone_boat, cells, speed, density
):
    cells(lone_boat, "anchors", "a").update(density=density, ring_m=0)
    needed = hand_sum(speed) * (1 - 1025 / 2400) / (1 - 1025 / (density or 2400))

    ((mass, *sizes, _),) = blocks(sized(lone_boat, wind_speed=speed))

    assert np.array(sizes) * 10 == pytest.approx(np.round(np.array(sizes) * 10))
    assert mass == pytest.approx(np.prod(sizes) * (density or 2400) / 1e3, abs=1e-3)
    assert needed <= mass < needed * (1 + 0.1 / (sizes[1] - 0.1))


def test_no_block_is_heavier_than_the_crane_can_lift(lone_boat):
    proposal = sized(lone_boat, wind_speed=80, size_crane=8)

    assert 7.5 < column(proposal, "anchors", "mass_t")[0] <= 8
    assert "Block a (anchors) needs more than the crane's 8 t." in said(proposal)


def test_a_crane_that_lifts_no_product_is_refused(lone_boat):
    with pytest.raises(MoorCheckError, match="Raise size.crane"):
        sized(lone_boat, size_crane=1, size_blocks="catalog")


def test_it_says_what_one_more_type_would_save(pontoon, of_one_type):
    one, two = of_one_type, sized(pontoon, wind_speed=40, size_block_types=2)
    tonnes = [sum(column(proposal, "anchors", "mass_t")) for proposal in (one, two)]

    assert f"would save {tonnes[0] - tonnes[1]:.0f} t of {tonnes[0]:.0f} t" in one.summary


@pytest.mark.parametrize("speed", [30, 36, 42])
def test_every_chain_can_wear_as_far_as_the_inspection_schedule_allows(pontoon, speed):
    results = sized(pontoon, wind_speed=speed, report_wear_limit=30, price_block=0).results

    assert results.all_pass
    assert all(limit.by_strength <= 0.7 * limit.diameter for limit in wear_limits(results))


def test_an_oversized_plan_gets_cheaper_and_still_passes(usual):
    assert usual.before.all_pass
    assert usual.results.all_pass
    assert quantities(usual.results).cost < quantities(usual.before).cost / 2
    assert column(usual, "berths", "rope_mm") == [18] * 4  # the usual rope of a 10 m boat


def test_blocks_and_chains_drawn_without_sizes_are_given_them(pontoon):
    for role, field in (("anchors", "mass_t"), ("chains", "diam_mm")):
        for _, row in pontoon.features[role]:
            del row[field]

    assert sized(pontoon).results.all_pass


@pytest.mark.parametrize("setting", ["size_max_move", "pontoon_max_move"])
def test_the_limit_on_movement_is_kept(pontoon, usual, setting):
    def movement(proposal):
        return proposal.results.features["pontoons"]["r_move_m"].iloc[0]

    limited = sized(pontoon, **{setting: 0.7})

    assert movement(limited) <= 0.7 < movement(usual) <= 1
    assert limited.results.all_pass


def test_a_movement_that_cannot_be_kept_is_said(pontoon):
    assert "P: the chains found let it move up to" in said(sized(pontoon, size_max_move=0.05))


def test_one_block_type_if_the_yard_casts_one(usual, of_one_type):
    assert len(set(column(usual, "anchors", "mass_t"))) > 1
    assert len(set(column(of_one_type, "anchors", "mass_t"))) == 1
    assert of_one_type.results.all_pass


def test_the_types_chosen_are_those_of_least_mass_in_all():
    masses, needed = np.array([1.0, 2, 3, 10]), np.array([1, 2, 2, 2, 2, 3, 10])
    holds = masses[:, None] >= needed
    # With 10: 1 gives 61 t, 2 gives 30 t and 3 gives 28 t.
    assert choose_types(holds, masses, 2).tolist() == [2, 3]
    assert choose_types(holds, masses, 3).tolist() == [1, 2, 3]


def test_a_long_catalog_still_gives_few_types_that_hold_every_block():
    masses = np.arange(1.0, 41)
    chosen = choose_types(masses[:, None] >= np.array([3, 3, 11, 11, 20, 31, 38]), masses, 5)
    assert masses[chosen].tolist() == [3, 11, 20, 31, 38]


def test_locked_features_stay_and_a_failing_one_is_named(pontoon, cells):
    cells(pontoon, "anchors", "a1").update(mass_t=0.01, locked=True)
    cells(pontoon, "chains", "c2")["locked"] = True
    cells(pontoon, "berths", "b1")["locked"] = True

    proposal = sized(pontoon, size_line_types="none")

    assert 0 not in proposal.edits.changed["anchors"]
    assert 1 not in proposal.edits.changed["chains"]
    assert 0 not in proposal.edits.changed["berths"]
    assert "Block a1 (anchors) fails, and is locked." in said(proposal)


def test_where_no_block_is_enough_it_says_so_and_the_users_own_product_mends_it(lone_boat):
    lone_boat.values["size.blocks"] = "catalog"
    short = sized(lone_boat, wind_speed=80)

    assert column(short, "anchors", "mass_t") == [10.5]
    assert not short.results.all_pass
    # 0.613 · 80² · 6 = 23.5 kN, which needs (2.5 + 0.25) · 23.5 / 5.62 t.
    assert "no block in the catalog that the crane can lift is enough. It needs 11." in said(short)

    lone_boat.add("block_catalog", name="Big", length_m=2.5, width_m=2, height_m=1)
    mended = sized(lone_boat, wind_speed=80)
    assert column(mended, "anchors", "mass_t") == [12]
    assert mended.results.features["anchors"]["r_status"].tolist() == ["pass"]


def test_a_block_heavier_than_the_crane_is_not_lightened_until_it_fails(lone_boat, cells):
    cells(lone_boat, "anchors", "a")["mass_t"] = 30

    assert column(sized(lone_boat, wind_speed=80, size_crane=9), "anchors", "mass_t") == [30]


def test_where_no_rope_is_enough_it_names_the_catalog(lone_boat, cells):
    cells(lone_boat, "berths", "b")["height"] = 5
    assert "Add such a product to the rope_catalog" in said(sized(lone_boat, wind_speed=110))


def test_a_new_chain_does_not_inherit_the_old_ones_strength(pontoon):
    for _, row in pontoon.features["chains"]:
        row.update(mbl_kn=900, mass_kg_m=30)

    proposal = sized(pontoon)

    assert max(column(proposal, "chains", "diam_mm")) < 30
    assert column(proposal, "chains", "mbl_kn") == [None] * 8


def test_what_cannot_be_computed_is_left_alone_and_named(pontoon):
    pontoon.add("chains", LineString([(20, 0), (20, -30)]), name="loose")

    proposal = sized(pontoon)

    assert not proposal.edits.changed["anchors"]
    assert not proposal.edits.changed["chains"]
    assert "unchecked, and so not sized" in said(proposal)


def test_a_swing_mooring_is_sized(basin):
    basin.add("anchors", Point(0, 0), name="a")
    basin.add("chains", LineString([(0, 0), (3, 0)]), name="c")
    basin.add("buoys", Point(3, 0), volume_m3=0.4, mass_kg=30)
    basin.add("berths", Point(9, 0).buffer(6.2), loa=10, mooring="swing")

    proposal = sized(basin)

    assert proposal.results.all_pass
    assert column(proposal, "chains", "length_m")[0] >= 1.8 * 4.4


def test_a_product_with_no_mass_is_refused(lone_boat):
    lone_boat.add("block_catalog", name="Vague", length_m=2)
    with pytest.raises(MoorCheckError, match='"Vague".*has no mass'):
        sized(lone_boat, size_blocks="catalog")


def test_progress_rises_to_1_and_can_cancel(pontoon, usual_run):
    _, shares = usual_run
    assert shares == sorted(shares)
    assert shares[-1] == 1

    def cancel_half_way(share):
        if share > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        size(pontoon.plan(), pontoon.settings(), cancel_half_way)
