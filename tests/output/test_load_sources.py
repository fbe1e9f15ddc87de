import pytest

from moorcheck.engine.results.load_sources import holders, load_sources
from moorcheck.tests.plans import ground_row, run, small_marina

P_BOATS = {"B-6", "B-2", "B2", "B6"}


@pytest.fixture(scope="module")
def marina():
    return run(small_marina())


def names(find, results, role, name):
    layers = results.plan.layers
    found = find(results, role, layers[role].names.index(name))
    return {layers[other].names[row] for other, rows in found.items() for row in rows}


@pytest.mark.parametrize(
    ("role", "name", "loaded_by", "held_by"),
    [
        ("anchors", "P1", {"cP1", "P", *P_BOATS}, set()),
        ("anchors", "Q3", {"cQ3", "Q", "finger", "alongside"}, set()),
        ("anchors", "G1", {"G", "B-6", "B-2"}, set()),
        ("anchors", "G2", {"G", *P_BOATS}, set()),
        ("anchors", "aS", {"cS", "uS", "S"}, set()),
        ("chains", "cP2", {"P", *P_BOATS}, {"P2"}),
        ("chains", "G", P_BOATS, {"G1", "G2", "G3"}),
        ("berths", "B6", set(), {"P", "G", "G2", "G3"}),
        ("berths", "finger", set(), {"Q"}),
        ("buoys", "uS", {"S"}, {"cS", "aS"}),
        ("pontoons", "P", P_BOATS, {f"{c}P{n}" for c in ("", "c") for n in (1, 2, 3, 4)}),
    ],
)
def test_neighbours_on_the_load_path(marina, role, name, loaded_by, held_by):
    assert names(load_sources, marina, role, name) == loaded_by
    assert names(holders, marina, role, name) == held_by


def test_a_quay_passes_on_none_of_its_boats_loads():
    results = run(ground_row(berths_at=(5, 25), blocks_at=(0, 20, 38)))
    assert names(load_sources, results, "anchors", "A0") == {"G", "B5"}
    assert names(holders, results, "pontoons", "Quay") == set()
