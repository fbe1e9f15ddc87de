"""Write a verified plan in one of the contractor's formats."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from ...construction.names import with_unique_names
from ...progress import Progress, no_progress
from ...results.results import Results
from ...results.summary import export_caution
from ..plans.write_plan import write_geopackage, write_shapefiles
from .write_csv import write_tables
from .write_dxf import write_dxf
from .write_moordyn import write_moordyn


def export(
    kind: str,
    path: Path | str,
    results: Results,
    crs: str | None = None,
    inputs: Iterable[Path | str] = (),
    progress: Progress = no_progress,
) -> list[str]:
    """`kind` is one of FORMATS. Each carries a caution unless everything passes.

    It returns a sentence for each thing that the format cannot hold.
    """
    results = with_unique_names(results)
    plan, settings = results.plan, results.settings
    if kind == "moordyn":
        return write_moordyn(path, results, inputs=inputs, progress=progress)
    if kind == "gpkg":
        caution = "" if results.all_pass else export_caution(results)
        write_geopackage(
            path, plan, settings, results, crs, inputs=inputs, progress=progress, caution=caution
        )
    elif kind == "shp":
        write_shapefiles(path, plan, settings, results, crs, inputs=inputs, progress=progress)
    else:
        write = {"dxf": write_dxf, "csv": write_tables}[kind]
        write(path, results, crs, inputs=inputs, progress=progress)
    return []
