"""`moorcheck layout`: add berths, chains and blocks to the pontoons that lack them."""

from __future__ import annotations

import argparse
from typing import Any

from ..engine.language import tr
from .design_output import add_design_parser, run_proposal


def add_parser(subparsers: Any) -> None:
    summary = tr("Add berths, chains and blocks to the pontoons that lack them.")
    add_design_parser(subparsers, "layout", summary).set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.design.layout import lay_out

    return run_proposal(args, lay_out)
