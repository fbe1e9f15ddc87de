"""`moorcheck size`: choose the blocks, chains and ropes that pass at least cost."""

from __future__ import annotations

import argparse
from functools import partial
from typing import Any

from ..engine.language import tr
from .design_output import add_design_parser, run_proposal


def add_parser(subparsers: Any) -> None:
    summary = tr("Choose the blocks, chains and ropes that pass at least cost.")
    parser = add_design_parser(subparsers, "size", summary)
    parser.add_argument(
        "--only",
        nargs="+",
        action="extend",
        metavar="failing|NAME",
        help=tr("size only what fails, or only the named features"),
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.design.size_only import size_only
    from ..engine.design.sizing import size

    return run_proposal(args, partial(size_only, names=args.only) if args.only else size)
