"""What `export` and `report` share: the CRS to write in, and the word of what was saved."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from ..engine.language import tr

if TYPE_CHECKING:
    from ..engine.results.results import Results


def add_crs_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--to-crs", metavar="CRS", help=tr("the CRS to write, as in EPSG:6708"))


def chosen_crs(args: argparse.Namespace) -> str | None:
    from ..engine.files.projector import parse_crs

    return parse_crs(args.to_crs).to_wkt() if args.to_crs else None


def tell_saved(path: Path, results: Results) -> None:
    from ..engine.results.summary import export_caution, summary_text

    print(summary_text(results), tr("Saved {file}", file=str(path)), sep="\n\n", flush=True)
    if not results.all_pass:
        print("", export_caution(results), sep="\n", file=sys.stderr)
