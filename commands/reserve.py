"""`moorcheck reserve`: how much more the plan can take."""

from __future__ import annotations

import argparse
from typing import Any

from ..engine.language import tr
from .design_output import add_design_parser, load_for_output, save, terminal_progress


def add_parser(subparsers: Any) -> None:
    summary = tr("Find the wind at which each block slides, and what one broken chain does.")
    parser = add_design_parser(subparsers, "reserve", summary)
    parser.add_argument(
        "--storm",
        nargs=3,
        metavar=("SPEED", "FROM", "LEVEL"),
        help=tr("try one storm instead: gust in m/s, direction in degrees, water level in m"),
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.design.reserve import Storm, reserve, what_if
    from ..engine.design.texts import reserve_text

    storm = Storm.parse(*args.storm) if args.storm else None
    plan, settings = load_for_output(args)
    with terminal_progress() as progress:
        if storm is None:
            found = reserve(plan, settings, progress)
        else:
            found = what_if(plan, settings, storm, progress)
    return save(args, found.results.plan, settings, found.results, reserve_text(found))
