"""`moorcheck size`: choose the blocks, chains and ropes that pass at least cost."""

from __future__ import annotations

import argparse
from typing import Any

from ..engine.language import tr
from .design_output import add_design_parser, run_proposal


def add_parser(subparsers: Any) -> None:
    summary = tr("Choose the blocks, chains and ropes that pass at least cost.")
    add_design_parser(subparsers, "size", summary).set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.design.sizing import size

    return run_proposal(args, size)
