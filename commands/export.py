"""`moorcheck export`: verify a plan afresh, and write it for someone else."""

from __future__ import annotations

import argparse
import importlib
import sys
from pathlib import Path
from typing import Any, NamedTuple

from ..engine.language import tr, translatable
from .plan_options import add_plan_options, input_paths, load


class Format(NamedTuple):
    """A writer is called as `function(path, plan, settings, results, crs, inputs=...)`."""

    description: str  # translatable
    module: str  # within the engine, and imported only when it is chosen
    function: str


FORMATS = {
    "gpkg": Format(translatable("a styled GeoPackage"), "files.write_plan", "write_geopackage"),
    "shp": Format(translatable("a folder of shapefiles"), "files.write_plan", "write_shapefiles"),
}


def add_parser(subparsers: Any) -> None:
    summary = tr("Verify a plan and write it with its results.")
    parser = subparsers.add_parser("export", help=summary, description=summary)
    formats = "; ".join(f"{name}: {tr(entry.description)}" for name, entry in FORMATS.items())
    parser.add_argument("--format", required=True, choices=FORMATS, help=formats)
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="PATH", help=tr("the file or folder")
    )
    parser.add_argument("--to-crs", metavar="CRS", help=tr("the CRS to write, as in EPSG:6708"))
    add_plan_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.files.projector import parse_crs
    from ..engine.output.summary import export_caution, summary_text
    from ..engine.verify import verify

    chosen = FORMATS[args.format]
    module = importlib.import_module(f"..engine.{chosen.module}", __package__)
    crs = parse_crs(args.to_crs).to_wkt() if args.to_crs else None
    plan, settings = load(args)
    results = verify(plan, settings)
    write = getattr(module, chosen.function)
    write(args.output, plan, settings, results, crs, inputs=input_paths(args))
    print(summary_text(results), tr("Saved {file}", file=str(args.output)), sep="\n\n", flush=True)
    if not results.all_pass:
        print("", export_caution(results), sep="\n", file=sys.stderr)
    return 0
