"""`moorcheck demo`: verify the sample marina, and leave a copy to try the other verbs on."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from ..engine.language import tr


def add_parser(subparsers: Any) -> None:
    summary = tr("Verify the sample marina and save it with its results.")
    parser = subparsers.add_parser("demo", help=summary, description=summary)
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("demo"),
        metavar="DIR",
        help=tr("where to save it (default: demo)"),
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.files.plans.read_plan import read_plan, read_settings
    from ..engine.files.plans.write_plan import write_geopackage
    from ..engine.results.summary import summary_text
    from ..engine.samples import SAMPLES
    from ..engine.verify import verify

    sample = next(iter(SAMPLES.values()))
    plan = read_plan(sample.path)
    settings = read_settings(plan)
    results = verify(plan, settings)
    copy = args.folder / sample.path.name
    if copy.exists():  # the user may have been editing it
        outcome = tr("{file} is already there, and was left as it is.", file=str(copy))
    else:
        write_geopackage(copy, plan, settings, results)
        outcome = tr("Saved {file}. Open it in QGIS, or give it to a command.", file=str(copy))
    print(tr(sample.title), summary_text(results), outcome, sep="\n\n")
    return 0
