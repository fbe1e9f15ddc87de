"""What the site manager must know: tolerances, the order of work, and proof loads."""

from __future__ import annotations

from ..language import tr
from ..plan.schema.results import BUILT
from ..results.results import Results
from .lines import GROUND, HANGING, TIE
from .rigged import rigged_lines


def instructions(results: Results) -> dict[str, list[str]]:
    """Sentences by heading, for what this plan has."""
    every = {
        tr("Tolerances"): tolerances(results),
        tr("Order of work"): _order_of_work(results),
        tr("Proof loads"): _proof_loads(results),
    }
    return {title: texts for title, texts in every.items() if texts}


def tolerances(results: Results) -> list[str]:
    counts, texts = results.counts(), []
    if "anchors" in counts or rigged_lines(results):
        texts += _length_tolerance(results)
    if "piles" in counts:
        texts.append(
            tr("No pile may be driven less deep, or cut off lower, than the table of piles says.")
        )
    blocks = results.analysis.situation.marina.blocks
    if blocks.is_block.any():
        texts.append(
            tr(
                "No block may weigh less than its listed mass, or be of a lower density. Weigh "
                "the first of each type."
            )
        )
    if (blocks.embedment[blocks.is_block] > 0).any():
        texts.append(tr("No block may be sunk less deep into the bed than its listed embedment."))
    if not blocks.is_block.all():
        texts.append(
            tr("Each screw, rock or drag anchor must reach the holding or the torque of its type.")
        )
    if "chains" in counts or "fittings" in counts:
        texts.append(tr("No chain, shackle or fitting may be weaker than the tables say."))
    return texts


def _length_tolerance(results: Results) -> list[str]:
    settings = results.settings
    if BUILT not in settings.scenarios or not settings["build.tolerance"]:
        text = tr(
            "The results hold for the lengths and the positions in the tables. No error in "
            "either has been allowed for. Measure what is built, and verify it again."
        )
        return [text]
    texts = [
        tr(
            "A line, or a span of a ground chain, may be at most {tolerance:.2f} m too short or "
            "too long. An anchor or an attachment that is out of place along the line counts "
            "towards that error. Beyond it, measure the works and verify them again.",
            tolerance=settings["build.tolerance"],
        )
    ]
    if any(line.slack > 0 for line in rigged_lines(results)):
        texts.append(
            tr(
                "Give each bow line its listed slack, measured at high water. None may be "
                "hauled tighter than just taut."
            )
        )
    return texts


def _order_of_work(results: Results) -> list[str]:
    counts, uses = results.counts(), {line.use for line in rigged_lines(results)}
    steps = (
        (True, tr("Compare the depths and the seabed with those of the report.")),
        ("piles" in counts, tr("Drive the piles to their levels, and record the driving.")),
        ("anchors" in counts, tr("Set the anchors, and record where each one lies.")),
        ("anchors" in counts, tr("Apply the proof loads, and record each anchor's place again.")),
        (GROUND in uses, tr("Lay the ground chains, with each span at its listed length.")),
        (
            bool({HANGING, TIE} & uses),
            tr(
                "In calm weather, hold each float where it is drawn, and make its lines fast at "
                "their listed lengths, in opposite pairs."
            ),
        ),
        ("chains" in counts, tr("Lock the pin of every shackle.")),
        ("fittings" in counts, tr("Fix the bollards, rings and fenders as their makers require.")),
        (True, tr("Enter what was measured in the plan, and verify it before any boat is moored.")),
    )
    return [text for applies, text in steps if applies]


def _proof_loads(results: Results) -> list[str]:
    counts, texts = results.counts(), []
    if "anchors" in counts:
        texts += [
            tr(
                "The setting-out table gives each anchor's proof load. For a block it is the "
                "greatest pull of the calculation. For any other anchor it is that pull times its "
                "required factor. Pull along its most loaded line, and no more "
                "steeply."
            ),
            tr(
                "An anchor passes if it holds that load without moving on. The engineer decides "
                "how many are tested, and for how long."
            ),
        ]
    if "chains" in counts:
        texts.append(tr("Ask for the maker's test certificate of each chain and its hardware."))
    if "fittings" in counts:
        texts.append(tr("Pull each bollard and ring to its listed pull, along its line."))
    return texts
