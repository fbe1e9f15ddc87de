"""What would make a feature pass."""

from __future__ import annotations

import numpy as np

from ..checks.chains import chain_capacity
from ..language import tr
from ..marina.marina import Marina
from ..plan.catalog import family_key
from ..plan.schema.results import FAIL, PASS
from .explain import Sheet, sheets
from .results import Results


def remedies(results: Results, role: str, row: int) -> list[str]:
    """Whole sentences, the governing check's first. There are none for a feature that passes."""
    if results.features[role]["r_status"].iat[row] == PASS:
        return []
    troubled = [sheet for sheet in sheets(results, role, row) if sheet.status != PASS]
    sentences = [sheet.note for sheet in troubled] or [results.features[role]["r_note"].iat[row]]
    failing = {sheet.check: sheet for sheet in troubled if sheet.status == FAIL}
    if failing.keys() & {"sliding", "uplift", "overturning"}:
        sentences += _present_mass(results.analysis.situation.marina, row)
    # A chain that is too short has a tension that no diameter would mend.
    if role == "chains" and "tension" in failing and "length" not in failing:
        sentences += _stronger_chain(results, failing["tension"])
    return list(dict.fromkeys(filter(None, sentences)))


def _present_mass(marina: Marina, row: int) -> list[str]:
    mass = marina.blocks.mass[marina.blocks.items.row == row].min()
    return [tr("It has {mass:.1f} t now.", mass=float(np.floor(mass / 100 + 1e-9) / 10))]


def _stronger_chain(results: Results, tension: Sheet) -> list[str]:
    marina = results.analysis.situation.marina
    chain = results.analysis.checks[tension.source].item[tension.entry]
    family, catalog = marina.chains.family[chain], marina.catalog
    needed = tension.demand * tension.required
    sentences = [tr("It needs a capacity of {load:.0f} kN.", load=float(np.ceil(needed)))]
    listed = catalog.chains[catalog.chains["family"] == family_key(family)]
    sizes = np.unique(listed["diam_mm"].to_numpy(dtype=float))
    breaking = np.array([catalog.chain(family, size).mbl_kn for size in sizes]) * 1e3
    capacity = chain_capacity(breaking, sizes, marina.chains.loss[chain], results.settings)
    enough = sizes[capacity >= needed * 1e3]
    if len(enough):
        sentences.append(
            tr(
                "The thinnest {family} chain in the catalog that has it is {diameter:g} mm. "
                "Its weight will change the tension, so verify again.",
                family=family,
                diameter=float(enough[0]),
            )
        )
    return sentences
