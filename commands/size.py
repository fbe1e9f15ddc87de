"""`moorcheck size`: choose the blocks, chains and ropes that pass at least cost."""

from __future__ import annotations

import argparse
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engine.language import tr
from .design_output import add_design_parser, run_proposal

if TYPE_CHECKING:
    from ..engine.design.proposal import Proposal
    from ..engine.plan.plan import Plan
    from ..engine.plan.settings import Settings
    from ..engine.progress import Progress


def add_parser(subparsers: Any) -> None:
    summary = tr("Choose the blocks, chains and ropes that pass at least cost.")
    parser = add_design_parser(subparsers, "size", summary)
    scope = parser.add_mutually_exclusive_group()
    scope.add_argument(
        "--only",
        nargs="+",
        action="extend",
        metavar="failing|NAME",
        help=tr("size only what fails, or only the named features"),
    )
    scope.add_argument(
        "--surveyed",
        type=Path,
        metavar="FILE",
        help=tr("move the anchors to the positions in this table, and cut their chains to suit"),
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.design.size_only import size_only
    from ..engine.design.sizing import size

    if args.surveyed:
        return run_proposal(args, partial(_as_laid, args.surveyed))
    return run_proposal(args, partial(size_only, names=args.only) if args.only else size)


def _as_laid(survey: Path, plan: Plan, settings: Settings, progress: Progress) -> Proposal:
    from ..engine.design.as_laid import size_as_laid
    from ..engine.files.read_positions import read_positions

    return size_as_laid(plan, settings, progress, positions=read_positions(survey, plan))
