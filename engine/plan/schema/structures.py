"""The layers that Verify checks."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field
from . import reserve, results
from .role import NAME, Role

LOCKED = Field(
    "locked", translatable("Locked"), kind=bool, help=translatable("Size leaves it as it is.")
)
BLOCK_MASS = Field("mass_t", translatable("Mass in air"), "t", limits=(0.001, 900))
BLOCK_SIZES = (
    Field("length_m", translatable("Length"), "m", limits=(0.05, 20)),
    Field("width_m", translatable("Width"), "m", limits=(0.05, 20)),
    Field("height_m", translatable("Height"), "m", limits=(0.05, 10)),
)
MATERIAL = Field(
    "material",
    translatable("Material"),
    kind=str,
    default="concrete",
    choices={
        "concrete": translatable("Concrete"),
        "granite": translatable("Granite"),
        "iron": translatable("Cast iron"),
        "steel": translatable("Steel"),
    },
    synonyms={
        "calcestruzzo": "concrete",
        "cls": "concrete",
        "granito": "granite",
        "cast_iron": "iron",
        "ghisa": "iron",
        "ferro": "iron",
        "acciaio": "steel",
    },
)
CHAIN_DIAMETER = Field("diam_mm", translatable("Diameter"), "mm", limits=(3, 200))
CHAIN_FAMILY = Field(
    "family",
    translatable("Chain family"),
    kind=str,
    help=translatable("A family of the chain catalog. Empty takes the setting chain.family."),
)
CHAIN_MASS = Field("mass_kg_m", translatable("Mass in air"), "kg/m", limits=(0.1, 900))
BREAKING_LOAD = Field("mbl_kn", translatable("Breaking load"), "kN", limits=(1, 50_000))
CHAIN_STIFFNESS = Field("ea_kn", translatable("Axial stiffness"), "kN", limits=(10, 1e9))
ROPE_FAMILY = Field(
    "rope",
    translatable("Rope material"),
    kind=str,
    choices={"polyester": translatable("Polyester"), "nylon": translatable("Nylon")},
    synonyms={"poliestere": "polyester", "polyamide": "nylon", "poliammide": "nylon"},
    help=translatable("Empty takes the setting rope.family."),
)
LINE_TYPE = Field(
    "line_type",
    translatable("Line type"),
    kind=str,
    help=translatable("A line of several parts. It stands in for the diameter."),
)
BOAT_TYPE = Field(
    "boat",
    translatable("Boat type"),
    kind=str,
    default="motor",
    choices={"motor": translatable("Motor boat"), "sail": translatable("Sailing boat")},
    synonyms={"motore": "motor", "vela": "sail", "sailing": "sail"},
)
MOORING = Field(
    "mooring",
    translatable("Mooring"),
    kind=str,
    choices={
        "stern_to": translatable("Stern to"),
        "finger": translatable("Finger"),
        "alongside": translatable("Alongside"),
        "four_point": translatable("Four-point"),
        "swing": translatable("Swing"),
    },
    synonyms={
        "di_poppa": "stern_to",
        "poppa": "stern_to",
        "in_andana": "stern_to",
        "all'inglese": "alongside",
        "di_fianco": "alongside",
        "a_quattro_punti": "four_point",
        "alla_ruota": "swing",
    },
    help=translatable("Empty is read from the drawing."),
)
_SIDE = translatable(
    "The boat length for Lay out, or 0 for no berths. A polygon's left is its west or north side."
)

PONTOONS = Role(
    "pontoons",
    translatable("Pontoons"),
    "Polygon",
    (
        NAME,
        Field(
            "kind",
            translatable("Kind"),
            kind=str,
            default="floating",
            choices={
                "floating": translatable("Floating pontoon"),
                "breakwater": translatable("Floating breakwater"),
                "fixed": translatable("Fixed pier or quay"),
                "finger": translatable("Finger"),
                "gangway": translatable("Gangway"),
            },
            synonyms={
                "galleggiante": "floating",
                "frangiflutti": "breakwater",
                "frangionde": "breakwater",
                "fisso": "fixed",
                "banchina": "fixed",
                "quay": "fixed",
                "passerella": "gangway",
            },
        ),
        Field(
            "body",
            translatable("Body"),
            kind=str,
            help=translatable("Pontoons with the same value move as one."),
        ),
        Field(
            "joint",
            translatable("Joint"),
            kind=str,
            default="rigid",
            choices={"rigid": translatable("Rigid"), "hinge": translatable("Hinge")},
            synonyms={"rigido": "rigid", "cerniera": "hinge", "hinged": "hinge"},
            help=translatable("How it is joined to the floating pieces that it touches."),
        ),
        Field(
            "width_m",
            translatable("Width"),
            "m",
            limits=(0.3, 100),
            default=2.5,
            help=translatable("For a pontoon drawn as its centre line."),
        ),
        Field(
            "freeboard",
            translatable("Freeboard"),
            "m",
            limits=(0.01, 20),
            default=0.5,
            help=translatable("For a quay, its level above the datum."),
        ),
        Field("draught", translatable("Draught"), "m", limits=(0, 20), default=0.3),
        Field("loa_left", translatable("Boats on the left"), "m", float, (0, 400), help=_SIDE),
        Field("loa_right", translatable("Boats on the right"), "m", float, (0, 400), help=_SIDE),
    ),
    noun=translatable("Pontoon"),
    named_kinds=("finger", "gangway"),
    results=results.PONTOON,
    reserve=reserve.PONTOON,
)

BERTHS = Role(
    "berths",
    translatable("Berths"),
    "Polygon",
    (
        NAME,
        Field("loa", translatable("Length overall"), "m", limits=(1, 400)),
        Field("beam", translatable("Beam"), "m", limits=(0.3, 70)),
        Field("draught", translatable("Draught"), "m", limits=(0.01, 25)),
        Field("height", translatable("Mean windage height"), "m", limits=(0.05, 70)),
        Field("mass_t", translatable("Displacement"), "t", limits=(0.01, 600_000)),
        BOAT_TYPE,
        MOORING,
        Field(
            "heading",
            translatable("Heading of the bow"),
            "°",
            limits=(-180, 360),
            help=translatable("From true north. Empty points away from the pontoon."),
        ),
        Field(
            "shield",
            translatable("Shielding factor"),
            limits=(0.01, 1),
            help=translatable("Empty is found from the neighbours, for each wind."),
        ),
        Field("cd_long", translatable("Drag coefficient, along"), limits=(0.05, 3), default=1.0),
        Field("cd_side", translatable("Drag coefficient, across"), limits=(0.05, 3), default=1.0),
        Field("rope_mm", translatable("Rope diameter"), "mm", limits=(3, 200)),
        Field("chain_mm", translatable("Chain diameter"), "mm", limits=(3, 200)),
        ROPE_FAMILY,
        Field("rope_ea_kn", translatable("Axial stiffness of the ropes"), "kN", limits=(1, 1e7)),
        Field(
            "slack_m",
            translatable("Slack of the bow line"),
            "m",
            limits=(0, 50),
            help=translatable("Empty takes the setting boat.slack."),
        ),
        Field("bow_lines", translatable("Number of bow lines"), kind=int, limits=(1, 2), default=1),
        Field("freeboard", translatable("Freeboard of the boat"), "m", limits=(0.05, 40)),
        Field("lbp", translatable("Length between perpendiculars"), "m", limits=(1, 400)),
        Field("speed_ms", translatable("Berthing speed"), "m/s", limits=(0.01, 3)),
        Field(
            "ce",
            translatable("Eccentricity coefficient"),
            limits=(0.3, 1),
            default=1.0,
            help=translatable("1 for contact amidships, 0.7 at the third point."),
        ),
        LOCKED,
    ),
    noun=translatable("Berth"),
    results=results.BERTH,
    reserve=reserve.STORM,
)

BUOYS = Role(
    "buoys",
    translatable("Buoys"),
    "Point",
    (
        NAME,
        Field("wind_m2", translatable("Area in the wind"), "m²", limits=(0, 200), default=1.0),
        Field("wet_m2", translatable("Area in the current"), "m²", limits=(0, 200), default=1.0),
        Field("cd", translatable("Drag coefficient"), limits=(0.05, 3), default=1.0),
        Field("volume_m3", translatable("Volume"), "m³", limits=(0.001, 500)),
        Field("mass_kg", translatable("Mass in air"), "kg", limits=(0, 200_000)),
    ),
    noun=translatable("Buoy"),
    results=results.COMMON,
    reserve=reserve.STORM,
)

FITTINGS = Role(
    "fittings",
    translatable("Quay fittings"),
    "Point",
    (
        NAME,
        Field(
            "kind",
            translatable("Kind"),
            kind=str,
            choices={
                "bollard": translatable("Bollard"),
                "ring": translatable("Ring"),
                "fender": translatable("Fender"),
            },
            synonyms={
                "bitta": "bollard",
                "anello": "ring",
                "anellone": "ring",
                "parabordo": "fender",
            },
        ),
        Field("rating_kn", translatable("Rated pull"), "kN", limits=(0.1, 10_000)),
        BREAKING_LOAD,
        Field("energy_kj", translatable("Rated energy"), "kJ", limits=(0.01, 20_000)),
        Field("react_kn", translatable("Rated reaction"), "kN", limits=(0.1, 50_000)),
        Field(
            "stroke_m",
            translatable("Rated deflection"),
            "m",
            limits=(0.005, 5),
            help=translatable("Gives an estimate of a fender's reaction, if that is empty."),
        ),
        Field("height_m", translatable("Height above the quay"), "m", limits=(-5, 5), default=0.0),
        Field(
            "line",
            translatable("Line that it takes"),
            kind=str,
            choices={
                "head": translatable("Head line"),
                "stern": translatable("Stern line"),
                "spring": translatable("Spring"),
                "breast": translatable("Breast line"),
            },
            synonyms={"prua": "head", "poppa": "stern", "traversino": "breast"},
            help=translatable("When given, the line's angle in plan is checked too."),
        ),
    ),
    noun=translatable("Fitting"),
    results=results.FITTING,
)
