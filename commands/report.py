"""`moorcheck report`: verify a plan afresh, and write its calculation report."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from ..engine.language import tr
from .export_output import add_crs_option, chosen_crs, tell_saved
from .plan_options import add_plan_options, input_paths, load


def add_parser(subparsers: Any) -> None:
    summary = tr("Verify a plan and write its calculation report.")
    parser = subparsers.add_parser("report", help=summary, description=summary)
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        type=Path,
        metavar="REPORT.html",
        help=tr("the report; a name that ends in .odt gives one that can be edited"),
    )
    add_crs_option(parser)
    add_plan_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.files.exports.write_report import write_report
    from ..engine.verify import verify

    crs = chosen_crs(args)
    results = verify(*load(args))
    write_report(args.output, results, crs, inputs=input_paths(args))
    tell_saved(args.output, results)
    return 0
