"""The method's sections on line types, ties, joints, piles and anchors other than blocks."""

from __future__ import annotations

from collections.abc import Iterator

from ..construction.tables import Column, Table
from ..language import tr
from ..marina.holding import piles_in_use
from ..marina.marina import Marina
from ..plan.line_types import LineType
from ..plan.settings import Settings
from .document import FORMULA, Block, Heading, Paragraph
from .wording import local_formula


def holder_methods(marina: Marina, settings: Settings) -> Iterator[Block]:
    types = {own.name.casefold(): own for own in marina.chains.line_type if own}
    if types:
        yield Heading(tr("Lines of several parts"))
        yield Paragraph(
            tr(
                "Each part hangs as a catenary of its own weight and stiffness, and any may lie "
                "on the bed. Each is checked against its own strength. A tether follows its "
                "curve, and must neither pass the end of that nor go slack in a calm at low water."
            )
        )
        yield from map(_parts, types.values())
    pontoons = marina.pontoons
    if len(marina.ties.chain) or len(marina.joints.point) or pontoons.gangway.any():
        yield Heading(tr("Ties, hinges and gangways"))
        yield Paragraph(
            tr(
                "A tie is a catenary between two decks, with its weight in air. A strut pushes "
                "too. A hinge carries a force in plan, but no moment. A gangway carries no "
                "mooring load. The fixings of ties, the hinges and the gangway's rollers are not "
                "checked: the tables give their greatest force or travel in any scenario."
            )
        )
    if not marina.blocks.is_block.all():
        yield Heading(tr("Screw, rock and drag anchors"))
        yield Paragraph(
            tr(
                "The holding is that of a test or of the maker. A screw with none holds {factor:g} "
                "per metre times its installing torque. The pull on a drag anchor may rise no "
                "more than {angle:g}°.",
                factor=settings["anchor.torque_factor"],
                angle=settings["anchor.drag_angle"],
            )
        )
    if piles_in_use(marina).any():
        yield Heading(tr("Piles"))
        yield Paragraph(
            tr(
                "A pile takes its load at the water level, e above the bed. The soil's resistance "
                "and the greatest moment are by Broms's formulas for a free head, known to us "
                "second-hand. Among the moorings it is a spring of stiffness k, clamped at a "
                "depth zf, in sand or else in clay. Corrosion and uplift are not checked."
            )
        )
        formula = "k = 3·EI/(e + zf)³\nzf = 1.8·(EI/nh)^0.2\nzf = 1.4·(EI/(67·su))^0.25"
        yield Paragraph(local_formula(formula), FORMULA)


def _parts(line_type: LineType) -> Table:
    columns = (
        Column(tr("Part, from the anchor")),
        Column(tr("Length"), "m", 2),
        Column(tr("Mass in air"), "kg/m", 2),
        Column(tr("Breaking load"), "kN", 0),
        Column("EA", "kN", 0),
        Column(tr("Curve of a tether"), "%: kN"),
    )
    rows = [
        (line_type.part_title(number), "", "", "", "", "")
        if part.is_point
        else (
            line_type.part_title(number),
            part.length if part.length > 0 else tr("the rest"),
            part.mass,
            part.breaking_load / 1e3,
            "" if part.curve else part.ea / 1e3,
            "; ".join(
                tr("{stretch:g}: {load:g}", stretch=100 * x, load=y / 1e3)
                for x, y in part.curve[1:]
            ),
        )
        for number, part in enumerate(line_type.parts)
    ]
    return Table(columns, rows, tr("Line type {name}", name=line_type.name)).without_blank_columns()
