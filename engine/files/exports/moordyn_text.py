"""A floating body as the text of a MoorDyn 2 input file, which MoorPy reads too."""

from __future__ import annotations

import re
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ...arrays import GRAVITY
from ...language import tr, translatable
from ..moordyn_lines import LEAST_MASS, Section
from .moordyn_model import Body

# Cd, Ca, CdAx and CaAx, on the diameter of equal volume. They are our estimates: for chain, 2.4
# and 1.15 on the bar's diameter, which is that diameter over 1.8.
_CHAIN_COEFFICIENTS, _ROUND_COEFFICIENTS = (1.33, 1.0, 0.64, 0.5), (1.2, 1.0, 0.1, 0.0)
_BODY_DRAG, _BODY_ADDED_MASS = 1.0, 1.0
_DAMPING = -0.8  # MoorDyn reads a negative value as a share of each segment's critical damping
_SEGMENT, _FEWEST_SEGMENTS, _MOST_SEGMENTS = 0.75, 4, 60  # m, and counts
_COURANT = 0.25  # the time step, over the time that an axial wave takes to cross a segment
_WIDTH = 96
_FIGURES = "ID X_far Y_far Z_far Z_body Slope H_kN T_kN T_wind_kN Name"
_OF_A_FLOAT = (
    translatable(
        "The body is coupled, in its drawn position. x is east and y is north of its centre, and "
        "z is up from high water. Boats and their ropes are left out, as are wind, current and "
        "waves. The far end of a tie is fixed."
    ),
)
_OF_A_BOAT = (
    translatable(
        "The boat is coupled, where it settles with no shelter in the wind below, since its ropes "
        "are slack as drawn. x is east and y is north of its centre there, and z is up from high "
        "water. The far end of each line is fixed where it settles. The file has no wind, "
        "current or waves."
    ),
    translatable(
        "MoorCheck's ropes weigh nothing. Here they sink very slightly, so a slack one has a "
        "small tension."
    ),
)


def input_text(body: Body, density: float, head: Sequence[str]) -> str:
    """`head` has paragraphs about the whole plan."""
    notes = [*head, *_notes(body)]
    rows = ["MoorDyn v2 input file"]
    rows += [row for note in notes for row in textwrap.wrap(plain(note), _WIDTH)]
    rows += ["", *_figures(body), "", *model_rows(body, density)]
    return "\n".join(rows) + "\n"


def plain(text: str) -> str:
    """ASCII on one line, with no run of dashes, which would start a section of the file."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    spelled = "".join(letters).encode("ascii", "backslashreplace").decode()
    return re.sub(r"-(?=-)", "- ", re.sub(r"[\x00-\x20\x7f]+", " ", spelled))


def _notes(body: Body) -> Iterator[str]:
    if body.doubt:
        yield tr("Its load is unknown. {cause}", cause=body.doubt)
    yield from map(tr, _OF_A_BOAT if body.is_boat else _OF_A_FLOAT)
    if body.omitted:
        yield tr("These hold it too, and are left out: {names}.", names=", ".join(body.omitted))
    yield tr(
        "ESTIMATED, to be replaced with the maker's figures: the body's mass (the water that it "
        "displaces), its inertia (a uniform box), its drag and added mass (coefficients of 1), and "
        "the lines' volume, damping, drag and added mass. The lines' mass and stiffness are the "
        "plan's, or else the catalog's. The bed has no friction."
    )
    yield tr(
        "A part with no mass is given {mass:g} kg/m, with its weight in water unchanged.",
        mass=LEAST_MASS,
    )
    yield tr(
        "The file has one level bed. Where the true bed slopes or its depth varies, a line's ends "
        "are moved so that its length and its forces in this position stay the same. The "
        "true ends and slopes follow, with MoorCheck's horizontal pull H and greatest tension T."
    )
    for line in body.lines:
        for curve in line.curves:
            yield tr(
                "The tether of {name} is linear here, and true only at its drawn tension. Before "
                "you move the body, give it its curve, in per cent and kN: {curve}.",
                name=line.name,
                curve="; ".join(f"{100 * strain:g} {pull / 1e3:g}" for strain, pull in curve),
            )
    if body.loaded:
        force, (east, north, yaw) = body.loaded.force / 1e3, body.loaded.pose
        yield tr(
            "T_wind is the tension with the wind from {wind:g} degrees. All but these lines then "
            "load the body with {fx} kN east, {fy} kN north and {mz} kN m anticlockwise. "
            "From its drawn position it moves {east} m east and {north} m north, and turns {yaw} "
            "degrees.",
            wind=body.loaded.wind,
            fx=f"{force[0]:.3f}",
            fy=f"{force[1]:.3f}",
            mz=f"{body.loaded.moment / 1e3:.3f}",
            east=f"{east:.3f}",
            north=f"{north:.3f}",
            yaw=f"{np.degrees(yaw):.3f}",
        )


def _figures(body: Body) -> list[str]:
    rows = [_FIGURES.split()]
    every = [(line, tension) for line in body.lines for tension in line.tensions]
    for index, (line, tension) in enumerate(every):
        in_wind = f"{body.loaded.tensions[index] / 1e3:.4f}" if body.loaded else "?"
        places = (f"{v:.3f}" for v in (*line.true_far_end, line.true_own_end[2], line.slope))
        forces = (f"{v / 1e3:.4f}" for v in (line.pull, tension))
        rows.append([str(index + 1), *places, *forces, in_wind, plain(line.name)])
    return _aligned(rows)


def model_rows(body: Body, density: float) -> list[str]:
    sections = [section for line in body.lines for section in line.sections]
    kinds = dict.fromkeys(section._replace(length=0.0) for section in sections)
    names = {kind: f"{kind.kind}{number}" for number, kind in enumerate(kinds, start=1)}
    points: list[tuple] = []
    lines: list[tuple] = []
    for line in body.lines:
        first = len(points) + 1
        holders = ["Fixed", *["Free"] * (len(line.sections) - 1), "Body1"]
        points += [(on, *j.position, j.mass, j.volume, 0, 0) for on, j in zip(holders, line.joints)]
        lines += [
            (names[s._replace(length=0.0)], point, point + 1, s.length, _segments(s), "-")
            for point, s in enumerate(line.sections, start=first)
        ]
    step = min(s.length / _segments(s) * np.sqrt(s.mass / s.ea) for s in sections) * _COURANT
    options = [(float(f"{step:.1e}"), "dtM"), (GRAVITY, "g"), (density, "rho")]
    return [
        *_table(
            "LINE TYPES",
            "TypeName Diam Mass/m EA BA/-zeta EI Cd Ca CdAx CaAx",
            "(name) (m) (kg/m) (N) (N-s/-) (N-m^2) (-) (-) (-) (-)",
            [_line_type(name, kind) for kind, name in names.items()],
        ),
        *_table(
            "BODIES",
            "ID Attachment X0 Y0 Z0 r0 p0 y0 Mass CG* I* Volume CdA* Ca*",
            "(#) (-) (m) (m) (m) (deg) (deg) (deg) (kg) (m) (kg-m^2) (m^3) (m^2) (-)",
            [_body(body, density)],
        ),
        *_table(
            "POINTS",
            "ID Attachment X Y Z Mass Volume CdA Ca",
            "(#) (-) (m) (m) (m) (kg) (m^3) (m^2) (-)",
            _numbered(points),
        ),
        *_table(
            "LINES",
            "ID LineType AttachA AttachB UnstrLen NumSegs Outputs",
            "(#) (name) (#) (#) (m) (-) (-)",
            _numbered(lines),
        ),
        _rule("OPTIONS"),
        *_aligned([(_cell(value), key) for value, key in [*options, (body.depth, "WtrDpth")]]),
        _rule("END"),
    ]


def _segments(section: Section) -> int:
    return int(np.clip(np.ceil(section.length / _SEGMENT), _FEWEST_SEGMENTS, _MOST_SEGMENTS))


def _line_type(name: str, kind: Section) -> tuple:
    coefficients = _CHAIN_COEFFICIENTS if kind.kind == "chain" else _ROUND_COEFFICIENTS
    return (name, kind.diameter, kind.mass, kind.ea, _DAMPING, 0, *coefficients)


def _body(body: Body, density: float) -> tuple:
    mass, (east, north, down), squares = density * body.volume, body.size, body.size**2
    inertia = mass / 12 * (squares.sum() - squares)
    drag = _BODY_DRAG * np.array([north * down, east * down, body.area])
    inertias, drags = ("|".join(f"{v:.4g}" for v in values) for values in (inertia, drag))
    return (1, "Coupled", *[0] * 6, mass, 0, inertias, body.volume, drags, _BODY_ADDED_MASS)


def _numbered(rows: list[tuple]) -> list[tuple]:
    return [(number, *row) for number, row in enumerate(rows, start=1)]


def _table(title: str, columns: str, units: str, rows: list[tuple]) -> list[str]:
    cells = [[_cell(value) for value in row] for row in rows]
    return [_rule(title), *_aligned([columns.split(), units.split(), *cells])]


def _rule(title: str) -> str:
    return f" {title} ".center(_WIDTH, "-")


def _cell(value: object) -> str:
    """A taut chain's tension turns on hundredths of a millimetre."""
    return f"{value + 0:.9g}" if isinstance(value, float) else str(value)


def _aligned(rows: Iterable[Sequence[str]]) -> list[str]:
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
