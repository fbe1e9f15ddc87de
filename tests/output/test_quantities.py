import math

from pytest import approx

from moorcheck.engine.construction.quantities import quantities
from moorcheck.tests import plans
from moorcheck.tests.plans import edit, ground_row, run

PRICES = {"price.block": 100, "price.chain": 2, "price.rope": 10, "price.shackle": 5}


def test_bill_of_a_row_against_the_sum_by_hand():
    drawing = ground_row(berths_at=(5, 9), blocks_at=(0, 10, 20))
    edit(drawing, "anchors", "A20", mass_t=None, length_m=2, width_m=2, height_m=0.5)
    edit(drawing, "chains", "G", mass_kg_m=14)
    bill = quantities(run(drawing, {**PRICES, "water.high": 2}))
    # In 6 m of water, each boat has 10 m of rope at 0.28 kg/m, on 5 m of chain at 5.3 kg/m.
    ground_chain = (10 + math.hypot(10, 0.5)) / math.cos(math.radians(15))  # to a ring, with sag
    expected = {
        "Block 4.8 t, 2 × 2 × 0.5 m, concrete": (1, 480),
        "Block 10 t, concrete": (2, 2000),
        "Chain Ø 16 mm, din764": (2, 10 * 5.3 * 2),
        "Chain Ø 26 mm, din764": (1, ground_chain * 14 * 2),
        "Rope Ø 20 mm, polyester": (2, 20 * 0.28 * 10),
        "Shackle for chain Ø 16 mm": (4, 20),
        "Shackle for chain Ø 26 mm": (3, 15),
    }
    assert [item.description for item in bill.items] == list(expected)
    for item in bill.items:
        assert (item.count, item.cost) == approx(expected[item.description], rel=1e-4)
    assert (bill.block_tonnes, bill.chain_metres) == approx((24.8, 10 + ground_chain), rel=1e-4)
    assert bill.cost == approx(sum(cost for _, cost in expected.values()), rel=1e-4)
    assert bill.complete


def test_what_is_unknown_is_listed_apart_and_marks_the_total():
    drawing = edit(plans.pontoon(plans.blank()), "anchors", "P1", mass_t=None)
    plans.chain(drawing, "loose", (60, 60), (70, 60))
    for number in range(1, 5):
        edit(drawing, "chains", f"cP{number}", length_m=16)
    bill = quantities(run(drawing, PRICES))
    unknown = [(item.description, item.count) for item in bill.items if math.isnan(item.cost)]
    assert unknown == [("Block mass unknown, concrete", 1), ("Chain Ø 26 mm, din764", 1)]
    assert (bill.block_tonnes, bill.chain_metres, bill.complete) == (30, 64, False)
