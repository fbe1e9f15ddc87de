"""A Python library that this QGIS lacks is a refusal, and not a traceback."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ..engine.errors import MoorCheckError
from ..engine.language import tr


@contextmanager
def missing_library_named() -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise MoorCheckError(
            tr(
                'MoorCheck needs the Python library "{library}", which this QGIS lacks. '
                "Add it with the installer or package manager that QGIS came from.",
                library=str(error.name).partition(".")[0],
            )
        ) from error
