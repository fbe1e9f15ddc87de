"""The exports that need QGIS: the printed plan, and the whole set in one folder."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ...engine.doors.basics import Progress, part_of
from ...engine.doors.exports import export, write_caution
from ...engine.doors.figures import RENDERERS, build_report
from ...engine.doors.plans import atomic_file, atomic_folder, require_suffix
from ...engine.doors.results import Results
from ..algorithms.base import Job
from .layout import write_layout
from .report_pdf import pdf_content

REPORT_RENDERERS = {**RENDERERS, ".pdf": pdf_content}
_SET = {"gpkg": "plan.gpkg", "shp": "shapefiles", "dxf": "plan.dxf", "csv": "tables"}


def write_plan_pdf(
    path: str, results: Results, crs: str | None, inputs: Sequence[Path], progress: Progress
) -> None:
    """On the main thread."""
    require_suffix(path, ".pdf")
    with atomic_file(path, inputs) as draft:
        write_layout(draft, draft.parent / "layout", results, crs)
        progress(1.0)


def write_whole_set(
    job: Job,
    folder: str,
    results: Results,
    crs: str | None,
    inputs: Sequence[Path],
    progress: Progress,
) -> None:
    """Every format, the layout and the report, from one verification. All of them, or none."""
    with atomic_folder(folder, inputs) as draft:
        write_caution(draft, results)
        report = build_report(results, crs, part_of(progress, 0, 0.5))
        for suffix, render in REPORT_RENDERERS.items():
            (draft / f"report{suffix}").write_bytes(render(report))
        for done, (kind, name) in enumerate(_SET.items()):
            progress(0.7 + 0.2 * done / len(_SET))
            job.on_main(partial(export, kind, draft / name, results, crs))
        job.on_main(partial(write_layout, draft / "plan.pdf", draft / "layout", results, crs))
        progress(1.0)
