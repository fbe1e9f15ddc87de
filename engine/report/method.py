"""The chapter on the method: only what the settings in use, and this plan, call for."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..checks.titles import check_title
from ..construction.tables import Column, Table
from ..language import tr, translatable
from ..marina.berths import FOUR_POINT, STERN_TO, SWING
from ..marina.marina import Marina
from ..plan.schema.results import BROKEN, BUILT, DRAWN, EMPTY, WAVES
from ..plan.settings import Settings
from ..results.results import Results
from ..results.scenario_text import scenario_title
from ..results.steps import PLAIN_RATIO, weight_formula
from .document import FORMULA, Block, Bullets, Heading, Paragraph
from .holder_methods import holder_methods
from .wording import local_formula, scenarios_tried

_WIND_MODELS = {
    "drag": (
        translatable(
            "The drag model of BS 6349 is used. Cx and Cy are 1, unless a sheet shows them."
        ),
        "p = 0.613·V²\nFx = p·Cx·B·h·cos θ\nFy = p·Cy·L·h·sin θ",
    ),
    "nichol": (
        translatable("Nichol's formula is used. The force F acts downwind, with D = {factor}."),
        "F = 0.72·(0.33·B·h)·D·V²\nFx = F·cos θ\nFy = F·sin θ",
    ),
    "pressure": (
        translatable("The design wind's pressure p acts on the end and on the side."),
        "Fx = p·B·h·cos θ\nFy = p·L·h·sin θ",
    ),
    "projected": (
        translatable("The force F on the projected area acts at an angle φ to the boat's axis."),
        "p = 0.613·V²\nF = 1.3·1.45·p·(B·h·cos²θ + L·h·sin²θ)\ntan φ = (L/B)·tan θ\n"
        "Fx = F·cos φ\nFy = F·sin φ",
    ),
}
_BLOCK_METHODS = {
    "friction": translatable("A block holds by friction on the bed."),
    "embedded": translatable(
        "A block holds by friction, with μ = tan φ where the soil's angle is given, and by the "
        "passive force P on its buried face."
    ),
    "undrained": translatable(
        "In clay a block holds by the undrained resistance Ru. Where a friction is stated too, "
        "the smaller governs."
    ),
}
_FITTINGS = translatable(
    "A bollard or ring takes the force on its boat, unshielded, along a line whose slope follows "
    "the water level. A fender takes the boat's berthing energy, by PIANC 2002, with a factor "
    "for an abnormal impact."
)
_NOT_COVERED = (
    translatable(
        "The strength of pontoons and quays is not checked. Shackles, swivels and the blocks' "
        "rings are checked only where the plan gives their ratings."
    ),
    translatable("Bearing capacity, settlement, scour and fatigue are not checked."),
)
_ONE_SHORT_LINE = translatable(
    "Only one chain of each pontoon is taken as too short at a time. In trials, a second one "
    "loaded a block up to 38 % more. A block that is so overloaded drags until the other chains "
    "share its load, but a screw or a rock anchor cannot."
)
_SEARCH = translatable(
    "A scenario is solved in chosen patterns and winds, and not in every possible one. A rare "
    "worse case can be missed. In trials a block's pull was seldom more than 3 % low, and at "
    "worst 19 %, for a small pull with a chain broken."
)


def method(results: Results) -> Iterator[Block]:
    marina, settings = results.analysis.situation.marina, results.settings
    yield Paragraph(
        tr(
            'The basis is "{basis}"; the last annex lists every setting. A case is one wind '
            "direction at one water level. Loads meet as vectors within a case, and maxima from "
            "different cases are never added. Each check divides a capacity by a demand to give "
            "a safety factor sf, which must reach the required one in every case.",
            basis=settings["basis"],
        )
    )
    yield Heading(tr("Wind and current"))
    yield from _loads(settings)
    if marina.seas.in_use.any():
        yield Heading(tr("Wave loads"))
        yield from _waves(settings)
    yield Heading(tr("Load path"))
    if marina.rig.on_lines.any():
        yield from _boats_on_lines(marina, settings)
    yield from _load_path(marina, settings)
    tried = scenarios_tried(results)
    if len(tried) > 1:
        yield Heading(tr("Scenarios"))
        yield from _scenarios(settings, tried)
    if len(marina.legs.chain):
        yield Heading(tr("Hanging chains"))
        yield from _catenary(settings)
    if marina.blocks.is_block.any():
        yield Heading(tr("Blocks"))
        yield from _blocks(settings)
    yield from holder_methods(marina, settings)
    if len(marina.fittings.items):
        yield Heading(tr("Bollards, rings and fenders"))
        yield Paragraph(tr(_FITTINGS))
    yield Heading(tr("Checks made"))
    yield Paragraph(_line_capacity(settings))
    yield _checks(results)
    yield Heading(tr("What is not covered"))
    static = (
        tr("Loads are static. Snatch and resonance in waves need a dynamic study.")
        if marina.seas.in_use.any()
        else tr("Loads are static. Waves load a chain only through the wave load given for it.")
    )
    searched = [tr(_SEARCH)] if {EMPTY, BUILT, BROKEN} & set(tried) else []
    searched += [tr(_ONE_SHORT_LINE)] if BUILT in tried and len(marina.legs.chain) else []
    yield Bullets([static, *(tr(text) for text in _NOT_COVERED), *searched])


def _formula(text: str) -> Paragraph:
    return Paragraph(local_formula(text), FORMULA)


def _loads(settings: Settings) -> Iterator[Block]:
    text, formula = _WIND_MODELS[settings["wind.model"]]
    yield Paragraph(
        tr(
            "A boat of length L, beam B and windage height h meets the design speed V at an angle "
            "θ off its bow. In the open it takes Fx along its axis and Fy across it."
        )
        + f" {tr(text, factor=settings['wind.nichol_d'])}"
    )
    if settings["wind.model"] == "pressure":
        by_tomasicchio = settings["wind.pressure"] == "tomasicchio"
        formula = f"p = {'10·V²/16.3' if by_tomasicchio else '0.625·V²'}\n{formula}"
    yield _formula(formula)
    yield Paragraph(
        tr(
            "That force is multiplied by a shielding factor S, found from the plan for each "
            "direction. The part of a boat that the wind sees counts 1, the part behind one boat "
            "{one:g}, and behind two or more {many:g}. A boat shelters up to its own height, for "
            "{reach:g} heights downwind. A boat's own lines are checked with S = 1, since the next "
            "berth may be empty. Pontoons and buoys take the wind on their own areas above water.",
            one=settings["shield.one"],
            many=settings["shield.many"],
            reach=settings["shield.reach"],
        )
    )
    if settings["current.speed"] > 0:
        yield Paragraph(
            tr(
                "The current Vc acts, unshielded, on each immersed section A. Cc is {along:g} "
                "along a hull, {across:g} across it, and 1 for pontoons and buoys.",
                along=settings["current.cc_long"],
                across=settings["current.cc_side"],
            )
        )
        yield _formula("Fc = ρw·Cc·Vc²·A / 2")


def _waves(settings: Settings) -> Iterator[Block]:
    yield Paragraph(
        tr(
            "This is a screening estimate, by linear waves. The 50-year waves, of height Hs and "
            "period T, go with each wind within {spread:g}° of their direction, or with every wind "
            "if they have none. k is their wave number in the depth d at low water. They meet a "
            "width b and a draught D; a buoy is taken as a half-immersed ball. The drift Fd, of "
            "full reflection, acts in every scenario, and on a boat is multiplied by S. In the "
            "greatest wave, a float that is held still takes Fp, and a free one moves by a. "
            "A wave load that is given for a chain replaces that peak.",
            spread=settings["waves.spread"],
        )
    )
    yield _formula(
        "(2π/T)² = g·k·tanh kd\nFd = b·ρw·g·Hs²/16·(1 + 2kd/sinh 2kd)\n"
        "Fp = b·ρw·g·1.86·Hs·(sinh kd − sinh k(d − D))/(k·cosh kd)\na = 0.93·Hs/tanh kd"
    )


def _boat_paths(marina: Marina, settings: Settings) -> Iterator[str]:
    moorings = set(marina.berths.mooring.tolist())
    if moorings - {STERN_TO, FOUR_POINT, SWING}:
        yield tr(
            "A boat on fingers or alongside passes its whole load to the pontoon, unless its ropes "
            "are drawn."
        )
    if SWING in moorings:
        yield tr(
            "A boat on a swing mooring passes its load to its buoy, and is taken to sheer "
            "{sheer:g}° off the wind.",
            sheer=settings["swing.sheer"],
        )
    yield tr(
        "On the sheets, each row of boats gives one boat's force in the open, their mean S, and "
        "what they all deliver to the feature that is checked."
    )


def _load_path(marina: Marina, settings: Settings) -> Iterator[Block]:
    in_equilibrium, split = settings["sharing"] == "equilibrium", settings["boat.model"] == "split"
    yield Paragraph(" ".join(_boat_paths(marina, settings)))
    if split and np.isin(marina.berths.mooring, (STERN_TO, FOUR_POINT)).any():
        yield Paragraph(
            tr(
                "By the hand method, any other boat passes half of the cross force to each end, "
                "and the force along it to the end that it is pushed away from. A bow line of span "
                "l and rise h delivers its horizontal load H and an uplift H·h/l. The extra "
                "tension of a line that swings aside is left out."
            )
        )
    if len(marina.spans.chain) and split:
        yield Paragraph(
            tr(
                "A span of ground chain passes each line's load to its two blocks by the lever "
                "rule: this is the share on the sheets. Under a cross load F it sags by "
                "α = {sag:g}°, and its tension is:",
                sag=settings["ground.sag"],
            )
        )
        yield _formula("T0 = F / sin α" if settings["ground.whole_load"] else "T0 = F / (2·sin α)")
        if in_equilibrium:
            yield Paragraph(
                tr(
                    "Each block also takes T0·cos α along the chain, which largely cancels at "
                    "inner blocks. A load along the chain goes wholly to the block behind it."
                )
            )
    if not (marina.pontoons.floating.any() or len(marina.buoys.items)):
        return
    if in_equilibrium:
        yield Paragraph(
            tr(
                "Each floating pontoon and buoy is a rigid body, free to shift and to turn until "
                "its chains balance its loads. The loads keep the size and direction that they "
                "have in the drawn position."
            )
        )
    else:
        yield Paragraph(
            tr(
                "A floating pontoon's load is shared equally by the chains that lead within 60° "
                "of it, each taken as a straight line; failing those, by all that do not lead "
                "away from it. Movements, and buoys, are found by equilibrium on catenaries."
            )
        )


def _boats_on_lines(marina: Marina, settings: Settings) -> Iterator[Block]:
    yield Paragraph(
        tr(
            "Boats, floating pontoons and ground chains settle together, as one network. A "
            "stern-to boat has a line from each quarter to the deck, and a bow line with "
            "{slack:g} m of slack, unless its berth gives another. The wind acts e ahead of "
            "amidships, γ being its angle from the bow in radians. A hull that reaches a deck "
            "pushes on it through a fender of {fender:g} kN/m. A rope of length L0, whose ends "
            "lie c apart, is straight and weightless, and never pushes:",
            slack=settings["boat.slack"],
            fender=settings["boat.fender"],
        )
    )
    yield _formula(f"T = EA·(c/L0 − 1)\ne = {settings['wind.centre']:g}·L·(π/2 − γ)")
    if len(marina.spans.chain) and settings["boat.model"] == "lines":
        yield Paragraph(
            tr(
                "A ground chain has its real length, and is straight between its bow lines. It "
                "lies on a bed with no friction, from which it can lift. The boats are tied up at "
                "high water, each hauling on it with {haul:g} kN.",
                haul=settings["boat.haul"],
            )
        )


def _scenarios(settings: Settings, tried: list[str]) -> Iterator[Block]:
    yield Paragraph(
        tr(
            "Each scenario is checked by itself. The marina as drawn needs the required factors. "
            "The others need {anchors:g} for anchors and {lines:g} for lines, on unfactored loads, "
            "and never more than that. These reduced factors are our own judgement.",
            anchors=settings["scenario.required"],
            lines=settings["scenario.chain"],
        )
    )
    rules = {
        DRAWN: tr("Every berth is full, and all is built exactly as drawn."),
        EMPTY: tr(
            "Rows, halves of rows, alternate groups or all but one group of a row are empty, as "
            "is worst for each anchor. An anchor that holds one boat takes it with no shelter, "
            "and needs the required factor."
        ),
        BUILT: tr(
            "One line is {error:g} m too short, and the others of its float or ground chain as "
            "much too long; or the bow lines have no slack.",
            error=settings["build.tolerance"],
        ),
        WAVES: tr(
            "Each pontoon and buoy in a wave area is pushed from its mean position with the "
            "greatest wave's force, or until it has moved as far as a free float would, whichever "
            "comes first. It is pulled back likewise."
        ),
        BROKEN: tr("One chain of each float is gone. A factor of 1 is needed."),
    }
    yield Bullets([f"{scenario_title(s)}: {rules[s]}" for s in tried])


def _catenary(settings: Settings) -> Iterator[Block]:
    yield Paragraph(
        tr(
            "A hanging chain is an elastic catenary from its block's ring to the water's surface, "
            "on a straight, frictionless bed. With no length given, a pontoon's chain gets the "
            "one that pulls {pull:g} kN horizontally at high water, and a buoy's the one that does "
            "not lift its block. For a mass q per metre in air, and pulls H and V at the top:",
            pull=settings["chain.pretension"],
        )
    )
    yield _formula("w = q·g·(1 − ρw/7850)\nT = √(H² + V²)")
    yield Paragraph(
        tr(
            "As a cross-check, the sheets give the arc length of the parabola that has the same "
            "pull H, over the span l and rise h of the part that hangs. It comes close to the "
            "catenary's when the chain is taut, and less so when it is slack."
        )
    )
    yield _formula("y = w·x²/(2·H) + (h/l − w·l/(2·H))·x")


def _blocks(settings: Settings) -> Iterator[Block]:
    sentences = [
        tr(_BLOCK_METHODS[settings["block.method"]]),
        tr(
            "The pulls of all its lines add up to H and V. With the weight W′, they are resolved "
            "into N, normal to a bed of slope β, and T, along it. The pulls are multiplied by "
            "γF = {load:g} and the resistance divided by γR = {resistance:g}. A block that lifts "
            "off has a factor of 0. Overturning is checked where its sizes are known.",
            load=settings["block.load_factor"],
            resistance=settings["block.resistance_factor"],
        ),
    ]
    departures = (
        (not settings["block.buoyancy"], tr("This basis counts the weight in air.")),
        (not settings["block.uplift"], tr("This basis leaves out the uplift.")),
        (settings["block.chain_weight"], tr("Half of each span beside it adds to its weight.")),
        (not settings["block.wave_load"], tr("The chains' wave loads do not reach the blocks.")),
    )
    yield Paragraph(" ".join([*sentences, *(text for applies, text in departures if applies)]))
    yield _formula(weight_formula(settings))


def _line_capacity(settings: Settings) -> str:
    if settings["chain.capacity"] == "working":
        capacity = tr(
            "A chain's capacity R is its working load, at {stress:g} N/mm² on both sides of "
            "a link.",
            stress=settings["chain.working_stress"],
        )
    else:
        capacity = tr("A chain's capacity R is its breaking load.")
    rest = tr(
        "Wear reduces it with the square of the diameter. Each sheet defines its own symbols; "
        "Ed is a demand and Rd a capacity. Checks of space allow a small drawing tolerance."
    )
    return f"{capacity} {rest}"


def _checks(results: Results) -> Table:
    columns = (Column(tr("Check")), Column(tr("Formula")), Column(tr("Required"), decimals=2))
    rows = [
        (check_title(check.name), local_formula(check.formula or PLAIN_RATIO), check.required)
        for check, situation in zip(results.analysis.checks, results.analysis.situations)
        if len(check.item)
        and situation.scenario == DRAWN
        and (check.omitted is None or not check.omitted.all())
    ]
    return Table(columns, list(dict.fromkeys(rows)))
