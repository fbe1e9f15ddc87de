"""What `layout`, `size` and `reserve` share: each writes a whole plan, and shows its progress."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

from ..engine.language import tr
from ..engine.notes import NOTE_TITLES, WARNING
from ..engine.progress import Progress, no_progress
from .plan_options import add_plan_options, input_paths, load

if TYPE_CHECKING:
    from ..engine.design.proposal import Proposal
    from ..engine.plan.plan import Plan
    from ..engine.plan.settings import Settings
    from ..engine.results.results import Results


def add_design_parser(subparsers: Any, verb: str, summary: str) -> argparse.ArgumentParser:
    parser = subparsers.add_parser(verb, help=summary, description=summary)
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        type=Path,
        metavar="OUT.gpkg",
        help=tr("save the plan with its results"),
    )
    add_plan_options(parser)
    return parser


def load_for_output(args: argparse.Namespace) -> tuple[Plan, Settings]:
    """A bad name for the output is refused before the long work, not after it."""
    from ..engine.files.atomic import require_suffix
    from ..engine.files.geopackage import refuse_losing_tables

    require_suffix(args.output, ".gpkg")
    refuse_losing_tables(args.output)
    return load(args)


def run_proposal(
    args: argparse.Namespace, propose: Callable[[Plan, Settings, Progress], Proposal]
) -> int:
    from ..engine.design.texts import proposal_text

    plan, settings = load_for_output(args)
    with terminal_progress() as progress:
        proposal = propose(plan, settings, progress)
    return save(args, proposal.plan, settings, proposal.results, proposal_text(proposal))


def save(
    args: argparse.Namespace, plan: Plan, settings: Settings, results: Results | None, text: str
) -> int:
    from ..engine.files.plans.write_plan import write_geopackage

    write_geopackage(args.output, plan, settings, results, inputs=input_paths(args))
    # The output keeps no trace of what was not read, so a later Verify could not tell of it.
    notes = plan.notes if results is None else results.notes
    warnings = [note.text for note in notes if note.kind == WARNING and note.text not in text]
    if warnings:
        print(tr(NOTE_TITLES[WARNING]), *warnings, sep="\n  ", end="\n\n")
    print(text, tr("Saved {file}", file=str(args.output)), sep="\n\n")
    return 0


@contextmanager
def terminal_progress() -> Iterator[Progress]:
    """A percentage that rewrites itself, where someone is watching."""
    if not sys.stderr.isatty():
        yield no_progress
        return
    try:
        yield lambda share: print(f"\r{share:4.0%}", end="", file=sys.stderr, flush=True)
    finally:
        print("\r    \r", end="", file=sys.stderr, flush=True)
