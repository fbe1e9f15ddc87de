"""`moorcheck layout`: add berths, chains and blocks to the pontoons that lack them."""

from __future__ import annotations

import argparse
from typing import Any

from ..engine.language import tr
from .design_output import add_design_parser, run_proposal


def add_parser(subparsers: Any) -> None:
    summary = tr("Add berths, chains and blocks to the pontoons that lack them.")
    parser = add_design_parser(subparsers, "layout", summary)
    parser.add_argument(
        "--docks-only",
        action="store_true",
        help=tr("add nothing, and only read the pontoons as docks, for you to correct"),
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.design.layout import lay_out, read_pontoons

    if args.docks_only:
        return run_proposal(args, lambda plan, settings, _: read_pontoons(plan, settings))
    return run_proposal(args, lay_out)
