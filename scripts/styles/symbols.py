"""How each result looks. Shape, dash and hatch differ too, for prints in black and white."""

from __future__ import annotations

from dataclasses import dataclass
from xml.etree.ElementTree import Element

from ...engine.language import translatable
from ...engine.plan.schema import ROLES
from ...engine.plan.schema.results import FAIL, NEAR_LIMIT, PASS, STATUSES, UNCHECKED
from .qml import part, rgba, symbol, varying


def value(field: str) -> str:
    """A field in an expression: NULL, and not an error, on a layer that lacks it."""
    return f"attribute('{field}')"


def is_kind(role: str, kind: str, field: str = "kind") -> str:
    """A condition, which knows the kind's synonyms too."""
    synonyms = ROLES[role].field(field).synonyms
    words = [kind, *(word for word, meant in synonyms.items() if meant == kind)]
    listed = ", ".join(f"'{word}'" for word in words)
    return f"lower(trim(coalesce({value(field)}, ''))) IN ({listed})"


# The plugin sets the variable on a layer whose results no longer hold.
_STATUS = f"if(@moorcheck_outdated = '1', '', coalesce({value('r_status')}, ''))"
_NEAR = f"coalesce({value('r_util')}, 0) > {NEAR_LIMIT}"


@dataclass(frozen=True)
class Look:
    label: str
    condition: str
    ink: str
    colour: str
    tint: str
    shape: str
    size: float
    dash: str
    width: float
    hatch: int | None = None  # angle


NOT_VERIFIED = Look(
    translatable("Not verified"),
    f"{_STATUS} NOT IN ('{PASS}', '{FAIL}', '{UNCHECKED}')",
    ink="#46586a",
    colour="#ffffff",
    tint="#ffffff",
    shape="circle",
    size=1.7,
    dash="dash dot",
    width=0.22,
)
PASSING = Look(
    STATUSES[PASS],
    f"{_STATUS} = '{PASS}' AND NOT ({_NEAR})",
    ink="#1d5c5a",
    colour="#3a958d",
    tint="#d3e9e4",
    shape="square",
    size=1.25,
    dash="solid",
    width=0.2,
)
NOT_CHECKED = Look(
    STATUSES[UNCHECKED],
    f"{_STATUS} = '{UNCHECKED}'",
    ink="#4d4d4d",
    colour="#8c8c8c",
    tint="#e0e0e0",
    shape="cross_fill",
    size=2.8,
    dash="dot",
    width=0.45,
    hatch=0,
)
NEAR = Look(
    translatable("Pass, near the limit"),
    f"{_STATUS} = '{PASS}' AND {_NEAR}",
    ink="#8a5200",
    colour="#f2a516",
    tint="#fde9bd",
    shape="diamond",
    size=3.0,
    dash="dash",
    width=0.5,
    hatch=135,
)
FAILING = Look(
    STATUSES[FAIL],
    f"{_STATUS} = '{FAIL}'",
    ink="#7d0b10",
    colour="#dc1f26",
    tint="#fad0cd",
    shape="equilateral_triangle",
    size=4.8,
    dash="solid",
    width=0.8,
    hatch=45,
)
LOOKS = (NOT_VERIFIED, PASSING, NOT_CHECKED, NEAR, FAILING)

# A hull in the berth's rectangle, bow towards r_heading. A layer in degrees gets none.
_HULL_SHAPE = (
    "POLYGON((-0.33 -0.46, -0.39 -0.2, -0.39 0.05, -0.33 0.2, -0.2 0.35, 0 0.47, "
    "0.2 0.35, 0.33 0.2, 0.39 0.05, 0.39 -0.2, 0.33 -0.46, -0.33 -0.46))"
)
_HULL = f"""with_variable('box', oriented_bbox($geometry),
with_variable('a', distance(point_n(@box, 1), point_n(@box, 2)),
with_variable('b', distance(point_n(@box, 2), point_n(@box, 3)),
with_variable('axis', azimuth(point_n(@box, 2), point_n(@box, if(@a > @b, 1, 3))),
with_variable('ahead', cos(@axis - radians({value("r_heading")})),
if(@ahead IS NULL OR @a < 0.5, NULL, affine_transform(geom_from_wkt('{_HULL_SHAPE}'),
x(centroid(@box)), y(centroid(@box)), if(@ahead < 0, 180, 0) - degrees(@axis),
min(@a, @b), max(@a, @b))))))))""".replace("\n", " ")

# The deck about a centre line, with square ends. A layer in degrees gets none.
_WIDTH = ROLES["pontoons"].field("width_m")
_DECK = f"""with_variable('half',
coalesce(try(to_real({value(_WIDTH.name)})), {_WIDTH.default}) / 2,
if(length($geometry) < 0.5, NULL, combine(single_sided_buffer($geometry, @half, 1, 2),
single_sided_buffer($geometry, -@half, 1, 2))))""".replace("\n", " ")


def marker(shape: str, size: float, colour: str, ink: str, width: float = 0.2) -> Element:
    return part(
        "SimpleMarker",
        name=shape,
        size=round(size, 2),
        color=rgba(colour),
        outline_color=rgba(ink),
        outline_width=width,
        joinstyle="miter",
    )


def stroke(colour: str, width: float, dash: str = "solid") -> Element:
    return part(
        "SimpleLine",
        line_color=rgba(colour),
        line_width=round(width, 2),
        line_style=dash,
        capstyle="flat",
        joinstyle="round",
    )


def wash(colour: str, alpha: int = 255) -> Element:
    return part("SimpleFill", color=rgba(colour, alpha), outline_style="no")


def hatch(colour: str, angle: int, spacing: float = 1.3, width: float = 0.15) -> Element:
    lines = symbol("line", stroke(colour, width))
    return part("LinePatternFill", lines, angle=angle, distance=spacing)


def derived(expression: str, drawn: Element) -> Element:
    kind = drawn.attrib["type"].capitalize()
    return part("GeometryGenerator", drawn, geometryModifier=expression, SymbolType=kind)


def block(look: Look) -> Element:
    return symbol("marker", marker(look.shape, look.size, look.colour, look.ink))


ANCHOR_FRAMES = {"screw": "star", "rock": "hexagon", "drag": "arrow"}


def anchor_frame(shape: str, size: float = 5.5) -> Element:
    return marker(shape, size, "#ffffff", "#1c2329", 0.3)


def anchor(look: Look) -> Element:
    """The result, in a frame for a kind other than block."""
    kinds = {is_kind("anchors", kind): shape for kind, shape in ANCHOR_FRAMES.items()}
    shapes = " ".join(f"WHEN {condition} THEN '{shape}'" for condition, shape in kinds.items())
    frame = varying(
        anchor_frame("square", 0),
        name=f"CASE {shapes} ELSE 'square' END",
        size=f"if({' OR '.join(kinds)}, {look.size + 4:g}, 0)",
    )
    return symbol("marker", frame, *block(look))


def pile(look: Look) -> Element:
    """The result, inside a thick ring like the end of a tube."""
    tube = marker("circle", look.size * 0.8 + 1.6, "#ffffff", "#1c2329", 0.6)
    return symbol("marker", tube, marker(look.shape, look.size * 0.7, look.colour, look.ink))


def buoy(look: Look) -> Element:
    ring = marker("circle", look.size * 0.8 + 1.8, "#ffffff", look.ink, 0.3)
    return symbol("marker", ring, marker(look.shape, look.size * 0.8, look.colour, look.ink))


def fitting(look: Look) -> Element:
    """The result, on a dark disc for a bollard, a white one for a ring, a square for a fender."""
    dark = "#1c2329"
    base = varying(
        marker("circle", look.size * 0.75 + 1.3, dark, dark, 0.3),
        name=f"if({is_kind('fittings', 'fender')}, 'square', 'circle')",
        fillColor=f"if({is_kind('fittings', 'ring')}, '#ffffff', '{dark}')",
    )
    return symbol("marker", base, marker(look.shape, look.size * 0.75, look.colour, "#ffffff"))


def line(look: Look, weight: float = 1.0) -> Element:
    colour = look.ink if look in (NOT_VERIFIED, PASSING) else look.colour
    return symbol("line", stroke(colour, look.width * weight, look.dash))


IS_TIE = f"{value('r_fix_kn')} IS NOT NULL"  # only Verify knows what a chain's ends are on
HAS_PARTS = f"trim(coalesce({value('line_type')}, '')) <> ''"
IS_HINGED = is_kind("pontoons", "hinge", "joint")


def marks_along(shape: str, placement: str, condition: str = "") -> Element:
    """Small white marks on a line or an outline, of those features that meet the condition."""
    size = 1.8
    mark = marker(shape, 0 if condition else size, "#ffffff", "#1c2329", 0.25)
    marks = part("MarkerLine", symbol("marker", mark), placement=placement, rotate=0)
    if not condition:
        return marks
    varying(mark, size=f"if({condition}, {size}, 0)")  # so that the legend shows no mark
    return varying(marks, enabled=condition)


def fixings(condition: str = "") -> Element:
    return marks_along("square", "vertex", condition)


def shackle(condition: str = "") -> Element:
    return marks_along("diamond", "centralpoint", condition)


def pins(condition: str = "") -> Element:
    return marks_along("circle", "vertex", condition)


def chain(look: Look) -> Element:
    return symbol("line", *line(look), fixings(IS_TIE), shackle(HAS_PARTS))


def mooring(look: Look) -> Element:
    if look is PASSING:
        return symbol("line", stroke("#8fb5b6", 0.1))
    return line(look, 0.6)


def _hatched(look: Look) -> list[Element]:
    return [] if look.hatch is None else [hatch(look.colour, look.hatch)]


def pontoon(look: Look, hinged: str = IS_HINGED) -> Element:
    deck = {PASSING: "#6fa9a2", NOT_VERIFIED: "#d9dfe5"}.get(look, look.tint)
    edge = stroke(look.ink, min(look.width + 0.05, 0.5), look.dash)
    return symbol("fill", wash(deck), *_hatched(look), edge, pins(hinged))


def quay() -> Element:
    return symbol("fill", wash("#e4ddcf"), hatch("#b3a891", 45, 1.8), stroke("#5c5546", 0.45))


def about_centre_line(deck: Element, look: Look) -> Element:
    """The line itself shows only where the deck cannot be drawn, and in the legend."""
    return symbol("line", *line(look, 2), derived(_DECK, deck))


def berth(look: Look) -> Element:
    calm = look.hatch is None
    hull = symbol("fill", wash("#ffffff"), stroke("#4f7f82" if calm else look.ink, 0.14))
    edge = stroke("#a5c6c6", 0.1) if look is PASSING else stroke(look.ink, 0.2, look.dash)
    return symbol("fill", wash(look.tint, 190), derived(_HULL, hull), *_hatched(look), edge)


def swing_circle(look: Look) -> Element:
    return symbol("fill", wash(look.tint, 70), *line(look, 0.7))
