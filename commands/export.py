"""`moorcheck export`: verify a plan afresh, and write it for someone else."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from typing import Any

from ..engine.files.exports.formats import FORMATS
from ..engine.language import tr
from .export_output import add_crs_option, chosen_crs, tell_saved
from .plan_options import add_plan_options, input_paths, load


def add_parser(subparsers: Any) -> None:
    summary = tr("Verify a plan and write it with its results.")
    parser = subparsers.add_parser("export", help=summary, description=summary)
    formats = "; ".join(f"{name}: {tr(description)}" for name, description in FORMATS.items())
    parser.add_argument("--format", required=True, choices=FORMATS, help=formats)
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="PATH", help=tr("the file or folder")
    )
    add_crs_option(parser)
    add_plan_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.files.exports.export import export
    from ..engine.verify import verify

    crs = chosen_crs(args)
    results = verify(*load(args))
    left_out = export(args.format, args.output, results, crs, input_paths(args))
    tell_saved(args.output, results)
    for sentence in left_out:
        print(sentence, file=sys.stderr)
    return 0
