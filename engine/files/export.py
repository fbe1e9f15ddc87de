"""Write a verified plan in one of the contractor's formats."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from ..construction.names import with_unique_names
from ..progress import Progress, no_progress
from ..results.results import Results
from ..results.summary import export_caution
from .write_csv import write_tables
from .write_dxf import write_dxf
from .write_plan import write_geopackage, write_shapefiles


def export(
    kind: str,
    path: Path | str,
    results: Results,
    crs: str | None = None,
    inputs: Iterable[Path | str] = (),
    progress: Progress = no_progress,
) -> None:
    """`kind` is gpkg, shp, dxf or csv. Each carries a caution unless everything passes."""
    results = with_unique_names(results)
    plan, settings = results.plan, results.settings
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
