"""`moorcheck verify`: check a plan, and say what fails."""

from __future__ import annotations

import argparse
import json
from pathlib import Path
from typing import Any

from ..engine.language import tr
from .plan_options import add_plan_options, input_paths, load


def add_parser(subparsers: Any) -> None:
    summary = tr("Check a plan. Exits with 0 if all passes, 1 if anything fails or is unchecked.")
    parser = subparsers.add_parser("verify", help=summary, description=summary)
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT.gpkg", help=tr("save the plan with its results")
    )
    parser.add_argument("--json", action="store_true", help=tr("print the result as JSON"))
    parser.add_argument(
        "--save-basis",
        type=Path,
        metavar="FILE",
        help=tr("save the settings of the method, to use on another plan with --set basis=FILE"),
    )
    add_plan_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.files.plans.write_plan import write_geopackage
    from ..engine.results.summary import summary_data, summary_text
    from ..engine.verify import verify

    plan, settings = load(args)
    results = verify(plan, settings)
    if args.output:
        write_geopackage(args.output, plan, settings, results, inputs=input_paths(args))
    if args.save_basis:
        _save_basis(args, settings.chosen())
    if args.json:
        print(json.dumps(summary_data(results), indent=2, allow_nan=False))
    else:
        print(summary_text(results))
        for saved in filter(None, (args.output, args.save_basis)):
            print("", tr("Saved {file}", file=str(saved)), sep="\n")
    return 0 if results.all_pass else 1


def _save_basis(args: argparse.Namespace, values: dict[str, Any]) -> None:
    from ..engine.files.atomic import atomic_file
    from ..engine.plan.settings.bases import basis_text

    with atomic_file(args.save_basis, filter(None, (*input_paths(args), args.output))) as draft:
        draft.write_text(basis_text(values), encoding="utf-8")
