import re

from moorcheck.engine.results.remedies import remedies
from moorcheck.tests.plans import blank, by_name, edit, ground_row, lone_boat, pontoon, run


def advised(results, role, pattern):
    return float(re.search(pattern, " ".join(remedies(results, role, 0)))[1])


def test_the_advised_mass_passes_and_a_lighter_does_not():
    results = run(lone_boat(mass_t=0.3))
    assert "It has 0.3 t now." in remedies(results, "anchors", 0)
    mass = advised(results, "anchors", r"needs ([\d.]+) t")
    assert remedies(run(lone_boat(mass_t=mass)), "anchors", 0) == []
    assert by_name(run(lone_boat(mass_t=mass - 0.1)), "anchors").at["A", "r_status"] == "fail"


def test_the_advised_diameter_passes_and_the_size_below_does_not():
    def with_diameter(diameter):
        return run(edit(ground_row(), "chains", "G", diam_mm=diameter), {"wind.speed": 60})

    results = with_diameter(8)
    diameter = advised(results, "chains", r"is ([\d.]+) mm")
    catalog = results.analysis.situation.marina.catalog.chains
    sizes = catalog.loc[catalog["family"] == results.settings["chain.family"], "diam_mm"]
    for size, status in ((diameter, "pass"), (sizes[sizes < diameter].max(), "fail")):
        assert by_name(with_diameter(size), "chains").at["G", "r_status"] == status


def test_a_chain_that_is_too_short_is_offered_no_diameter():
    text = " ".join(remedies(run(edit(pontoon(blank()), "chains", "cP1", length_m=5)), "chains", 0))
    assert "too short" in text
    assert "catalog" not in text


def test_an_unchecked_feature_is_told_what_it_lacks():
    (sentence,) = remedies(run(lone_boat(mass_t=None)), "anchors", 0)
    assert "mass_t" in sentence
