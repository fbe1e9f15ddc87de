"""A Python library that this QGIS lacks, or cannot load, is a refusal and not a traceback."""

from __future__ import annotations

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from ..engine.doors.basics import MoorCheckError, tr

_LIBRARIES = ("matplotlib", "numpy", "openpyxl", "pandas", "pyproj", "rasterio", "scipy", "shapely")


@contextmanager
def missing_library_named() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # a library built for another numpy may raise anything
        library = _library_at_fault(error)
        if library is None:
            raise
        raise MoorCheckError(f"{_fault(library, error)} {advice(library, sys.platform)}") from error


def advice(library: str, platform: str) -> str:
    """How to get a library into QGIS, on a platform as `sys.platform` names it."""
    if platform == "win32":
        return tr(
            'Open the OSGeo4W Shell from the Start menu, run "python -m pip install {library}", '
            "and restart QGIS. If the library is there already, install the newest QGIS.",
            library=library,
        )
    if platform == "darwin":
        return tr(
            "QGIS for macOS has no installer for libraries, and some of its builds lack this one. "
            "Install the newest QGIS from qgis.org, or install QGIS and {library} from "
            "conda-forge.",
            library=library,
        )
    return tr(
        "Install or update it with the package manager that QGIS came from, and restart QGIS. "
        "On Debian and Ubuntu, the package is python3-{library}.",
        library=library,
    )


def _library_at_fault(error: Exception) -> str | None:
    """The one that was being loaded, or that lacks what we import. None for a fault of ours."""
    frames = (frame for frame, _ in traceback.walk_tb(error.__traceback__))
    modules = [f.f_globals.get("__name__", "") for f in frames if f.f_code.co_name == "<module>"]
    if isinstance(error, ImportError):
        modules.append(error.name or "")
    packages = (module.partition(".")[0] for module in modules)
    return next((package for package in packages if package in _LIBRARIES), None)


def _fault(library: str, error: Exception) -> str:
    if isinstance(error, ModuleNotFoundError) and error.name == library:
        return tr(
            'MoorCheck needs the Python library "{library}", which this QGIS lacks.',
            library=library,
        )
    return tr(
        'The Python library "{library}" in this QGIS is too old or is damaged ({cause}).',
        library=library,
        cause=" ".join(str(error).split())[:150],
    )
