"""`moorcheck export`: verify a plan afresh, and write it for someone else."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engine.files.formats import FORMATS
from ..engine.language import tr
from .plan_options import add_plan_options, input_paths, load

if TYPE_CHECKING:
    from ..engine.output.results import Results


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
    from ..engine.files.export import export
    from ..engine.verify import verify

    crs = chosen_crs(args)
    results = verify(*load(args))
    export(args.format, args.output, results, crs, input_paths(args))
    tell_saved(args.output, results)
    return 0


def add_crs_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--to-crs", metavar="CRS", help=tr("the CRS to write, as in EPSG:6708"))


def chosen_crs(args: argparse.Namespace) -> str | None:
    from ..engine.files.projector import parse_crs

    return parse_crs(args.to_crs).to_wkt() if args.to_crs else None


def tell_saved(path: Path, results: Results) -> None:
    from ..engine.output.summary import export_caution, summary_text

    print(summary_text(results), tr("Saved {file}", file=str(path)), sep="\n\n", flush=True)
    if not results.all_pass:
        print("", export_caution(results), sep="\n", file=sys.stderr)
