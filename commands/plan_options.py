"""The options of every verb that takes a PLAN, and the reading of that plan."""

from __future__ import annotations

import argparse
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..engine.errors import MoorCheckError
from ..engine.language import tr
from .wind_options import add_wind_options, wind_options

if TYPE_CHECKING:
    from ..engine.plan.plan import Plan
    from ..engine.plan.settings import Settings

_NUMBERS = re.compile(r"[-+−\d.,; ]+")


def add_plan_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "plan",
        type=Path,
        metavar="PLAN",
        help=tr("a GeoPackage, a DXF, a chart, or a folder of shapefiles or GeoJSON files"),
    )
    parser.add_argument(
        "--wind",
        nargs="+",
        action="extend",
        type=Path,
        default=[],
        metavar="FILE",
        help=tr("wind records or a frequency table, in place of the plan's"),
    )
    repeatable = {
        "--bathymetry": ("FILE", tr("a raster, soundings or contours, in place of the plan's")),
        "--set": ("KEY=VALUE", tr("change a setting")),
        "--layer": ("ROLE=NAME_OR_FILE", tr("the layer that has a role, as in anchors=CM")),
        "--field": ("ROLE.FIELD=COLUMN", tr("a field's column, as in anchors.mass_t=P")),
        "--value": ("ROLE.FIELD=VALUE", tr("a value for empty cells, as in anchors.mass_t=5")),
    }
    group = parser.add_argument_group(
        tr("reading the plan (all but --crs and --extent can be repeated)")
    )
    for flag, (metavar, text) in repeatable.items():
        group.add_argument(flag, action="append", default=[], metavar=metavar, help=text)
    group.add_argument("--crs", help=tr("the CRS of files that have none, as in EPSG:32633"))
    group.add_argument(
        "--extent",
        metavar="W,S,E,N",
        help=tr("the marina to take from a chart or a large file: degrees, or a file of polygons"),
    )
    add_wind_options(parser)


def with_extent_joined(arguments: Sequence[str]) -> list[str]:
    """argparse takes "-122.4,47.2" for an option, and four numbers for four arguments."""
    joined: list[str] = []
    for argument in arguments:
        if joined and joined[-1].partition("=")[0] == "--extent" and _NUMBERS.fullmatch(argument):
            joined[-1] += f" {argument}" if "=" in joined[-1] else f"={argument}"
        else:
            joined.append(argument)
    return joined


def load(args: argparse.Namespace) -> tuple[Plan, Settings]:
    from ..engine.files.plans.read_plan import read_plan, read_settings
    from ..engine.plan.settings.parsing import parse_assignments
    from ..engine.plan.settings.unused import idle_change_notes

    plan = read_plan(
        args.plan,
        bathymetry=args.bathymetry,
        layers=_layer_choices(args),
        fields=parse_assignments(args.field),
        values=parse_assignments(args.value),
        crs=args.crs,
        extent=args.extent,
    )
    changes = parse_assignments(args.set)
    settings = read_settings(plan, changes)
    plan = replace(plan, notes=(*plan.notes, *idle_change_notes(settings, changes)))
    if args.wind:
        from ..engine.files.wind import read_wind
        from ..engine.site.unused_wind import refuse_unused_wind_files

        refuse_unused_wind_files(settings, changes)
        return read_wind(args.wind, wind_options(args)).applied_to(plan), settings
    if any(value is not None for key, value in vars(args).items() if key.startswith("wind_")):
        raise MoorCheckError(tr("The --wind-... options need the files that --wind names."))
    return plan, settings


def input_paths(args: argparse.Namespace) -> list[Path]:
    """Every file and folder that the run reads, for the writers to keep clear of."""
    from ..engine.files.plans.sources import folder_files
    from ..engine.plan.settings.parsing import parse_assignments

    layers = [name for names in _layer_choices(args).values() for name in names]
    basis = [value for key, value in parse_assignments(args.set).items() if key.lower() == "basis"]
    paths = [Path(name) for name in (args.plan, *args.wind, *args.bathymetry)]
    paths += [Path(name) for name in (*layers, *basis, args.extent or "") if Path(name).is_file()]
    return [*paths, *(file for path in paths if path.is_dir() for file in folder_files(path))]


def _layer_choices(args: argparse.Namespace) -> dict[str, list[str]]:
    from ..engine.plan.settings.parsing import parse_assignments

    choices: dict[str, list[str]] = {}
    for assignment in args.layer:
        for role, name in parse_assignments([assignment]).items():
            choices.setdefault(role.lower(), []).append(name)
    return choices
