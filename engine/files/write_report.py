"""The calculation report as a file, whose suffix chooses the format."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Callable

from ..errors import MoorCheckError
from ..language import tr
from ..output.report.build import build_report
from ..output.report.document import Document
from ..output.report.html import html_content
from ..output.report.odt import odt_content
from ..output.results import Results
from ..progress import Progress, no_progress
from .atomic import atomic_file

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
    suffix = Path(path).suffix.lower()
    with atomic_file(path, inputs) as draft:
        if suffix not in renderers:
            raise MoorCheckError(
                tr(
                    "{path} needs a name that ends in one of: {suffixes}.",
                    path=str(path),
                    suffixes=", ".join(renderers),
                )
            )
        draft.write_bytes(renderers[suffix](build_report(results, crs, progress)))
        progress(1.0)
