"""`moorcheck wind`: read a station's files, and show what was made of them."""

from __future__ import annotations

import argparse
import contextlib
import io
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engine.errors import MoorCheckError
from ..engine.language import tr
from .wind_options import add_wind_options, wind_options
from .wind_summary import wind_data, wind_text

if TYPE_CHECKING:
    from ..engine.files.wind import WindImport

_PLOT_FORMATS = (".png", ".svg", ".pdf")


def add_parser(subparsers: Any) -> None:
    summary = tr("Read wind records or frequency tables, and show the rose and its extremes.")
    parser = subparsers.add_parser("wind", help=summary, description=summary)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--json", action="store_true", help=tr("print the result as JSON"))
    parser.add_argument(
        "-o", "--output", type=Path, metavar="ROSE.csv", help=tr("save the wind_rose table")
    )
    parser.add_argument(
        "--plot",
        type=Path,
        metavar="ROSE.png",
        help=tr("draw the rose, and beside that file the return periods; PNG, SVG or PDF"),
    )
    add_wind_options(parser, prefix="")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..engine.files.atomic import require_suffix
    from ..engine.files.wind import read_wind

    if args.output:
        require_suffix(args.output, ".csv")
    if args.plot:
        require_suffix(args.plot, *_PLOT_FORMATS)
    wind = read_wind(args.files, wind_options(args))
    outputs = _plots(wind, args.plot) if args.plot else {}
    if args.output:
        outputs[args.output] = wind.layers[0].attributes.to_csv(index=False).encode()
    _save(outputs, args.files)
    print(json.dumps(wind_data(wind), indent=2) if args.json else wind_text(wind))
    for path in outputs:
        print(tr("Saved {file}", file=str(path)), file=sys.stderr if args.json else sys.stdout)
    return 0


def _plots(wind: WindImport, path: Path) -> dict[Path, bytes]:
    from ..engine.results.wind_figures import return_period_figure, rose_figure

    figures = {path: rose_figure(wind.rose)}
    with contextlib.suppress(MoorCheckError):  # the printed result says why there is no fit
        beside = path.with_name(f"{path.stem}_return_period{path.suffix}")
        figures[beside] = return_period_figure(wind.station.fit())
    images = {}
    for target, figure in figures.items():
        image = io.BytesIO()
        figure.savefig(image, format=path.suffix[1:].lower(), dpi=150)
        images[target] = image.getvalue()
    return images


def _save(outputs: dict[Path, bytes], inputs: list[Path]) -> None:
    from ..engine.files.atomic import atomic_file

    with contextlib.ExitStack() as drafts:
        for path, content in outputs.items():
            drafts.enter_context(atomic_file(path, inputs)).write_bytes(content)
