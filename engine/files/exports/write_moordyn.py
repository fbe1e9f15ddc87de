"""A folder with a MoorDyn 2 input file for each floating pontoon, buoy and moored boat."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...errors import MoorCheckError
from ...language import tr
from ...plan.frame import WGS84
from ...progress import Progress, no_progress
from ...results.results import Results
from ...results.summary import export_caution
from ..atomic import atomic_folder
from ..plans.plan_contents import write_caution
from .moordyn_boats import moored_boats
from .moordyn_model import Body, floating_bodies
from .moordyn_text import input_text, plain

_LONGEST_NAME = 40


def write_moordyn(
    folder: Path | str,
    results: Results,
    *,
    inputs: Iterable[Path | str] = (),
    progress: Progress = no_progress,
) -> list[str]:
    """Returns a sentence for each body that is left out."""
    drawn, density = results.analysis.situation, results.settings["water.density"]
    floats, refusals = floating_bodies(drawn)
    boats, refused_boats = moored_boats(drawn)
    refusals += refused_boats
    if not floats and not boats:
        nothing = tr("The plan has no pontoon, buoy or boat that can be written for MoorDyn.")
        raise MoorCheckError(" ".join([nothing, *refusals]))
    with atomic_folder(folder, inputs) as draft:
        files = [*_named(floats, draft), *_named(boats, draft / "boats")]
        for done, (body, path) in enumerate(files):
            progress(done / len(files))
            path.parent.mkdir(exist_ok=True)
            path.write_text(input_text(body, density, _head(results, body)), encoding="ascii")
        if refusals:
            (draft / "NOT_WRITTEN.txt").write_text("\n".join([*refusals, ""]), encoding="utf-8")
        write_caution(draft, results)
    return refusals


def _named(bodies: list[Body], folder: Path) -> Iterator[tuple[Body, Path]]:
    """The number keeps apart names that differ only in what a file's name cannot hold."""
    for number, body in enumerate(bodies, start=1):
        name = re.sub(r"[^\w-]+", "_", plain(body.names[0]))[:_LONGEST_NAME]
        yield body, folder / f"{number:0{len(str(len(bodies)))}}-{name}.dat"


def _head(results: Results, body: Body) -> list[str]:
    longitude, latitude = results.plan.frame.from_local(WGS84, body.centre[None])[0]
    place = tr(
        "{names}, written by MoorCheck. Its centre is at latitude {latitude}, longitude "
        "{longitude}, and high water is {level} m above the datum.",
        names=", ".join(body.names),
        latitude=f"{latitude:.7f}",
        longitude=f"{longitude:.7f}",
        level=f"{results.analysis.situation.cases.levels.max():g}",
    )
    return [place] if results.all_pass else [place, export_caution(results)]
