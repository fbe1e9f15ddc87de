"""The calculation report as a file, whose suffix chooses the format."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Callable

from ...progress import Progress, no_progress
from ...report.build import build_report
from ...report.document import Document
from ...report.html import html_content
from ...report.odt import odt_content
from ...results.results import Results
from ..atomic import atomic_file, require_suffix

Renderer = Callable[[Document], bytes]
RENDERERS: Mapping[str, Renderer] = {".html": html_content, ".odt": odt_content}


def write_report(
    path: Path | str,
    results: Results,
    crs: str | None = None,
    inputs: Iterable[Path | str] = (),
    progress: Progress = no_progress,
    renderers: Mapping[str, Renderer] = RENDERERS,
) -> None:
    """In the current language, which should be the one that `results` were verified in."""
    with atomic_file(path, inputs) as draft:
        require_suffix(path, *renderers)
        render = renderers[Path(path).suffix.lower()]
        draft.write_bytes(render(build_report(results, crs, progress)))
        progress(1.0)
