"""Where a sheet's pull comes from: the boats, and the balance of forces, in the sheet's case."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import Array, Indices, dot, norm, size_of, sum_by, unit
from ..construction.tables import Column, Table
from ..language import tr
from ..marina.berths import STERN_TO
from ..marina.pontoons import NONE
from ..mechanics.boat_ends import end_load
from ..notes import first_names
from ..results.explain import Sheet
from ..results.profiles import legs_of
from ..results.results import Results
from .balance_tables import boat_balance, bow_line_name, most_loaded_boat, span_balance
from .boat_table import Case, boat_table, force_columns
from .document import SMALL, Block, Paragraph
from .force_figures import block_picture, body_picture, deck_table
from .holder_forces import other_holds
from .wave_table import body_drift, wave_table

_NEGLIGIBLE = 0.5  # N; it would print as zero
_BOAT_CHECKS = ("rope", "boat_chain")
_BODY_CHECKS = ("movement", "yaw", "freeboard", "buoyancy", "collision")

Force = tuple[str, Array]  # a label, and (east, north) or (east, north, up) in newtons


def load_tables(results: Results, sheet: Sheet, with_figures: bool) -> Iterator[Block]:
    check = results.analysis.checks[sheet.source]
    at = Case(sheet.situation, sheet.case, with_figures)
    marina, item = at.situation.marina, int(check.item[sheet.entry])
    if check.role == "anchors":
        calm = not any(v.value for v in sheet.values if v.symbol in ("H", "V"))
        yield from [Paragraph(tr("No pull acts on it."))] if calm else _block(at, item)
        if with_figures and not calm:
            yield from block_picture({value.symbol: value.value for value in sheet.values})
    elif check.role == "chains":
        yield from _chain(at, item) if check.has_cases else ()
    elif check.role == "piles":
        yield from _pile(at, item) if check.has_cases else ()
    elif check.role == "ropes":
        yield from _own_lines(at, marina.ropes.berth[item])
    elif check.name in _BOAT_CHECKS:
        yield from _own_lines(at, item)
    elif check.name == "pull":
        yield boat_table(at, marina.fittings.lines.berth[[sheet.entry]])
    elif check.name in _BODY_CHECKS and check.role != "berths":
        yield from _body(at, getattr(marina, check.role).body[item])


def _own_lines(at: Case, berth: int) -> Iterator[Block]:
    """With no shelter, unless the boat's lines pull harder with it."""
    yield boat_table(at, np.array([berth]))
    if at.situation.marina.rig.on_lines[berth]:
        own = at.situation.marina.rig.ropes.berth == berth
        together, alone = (
            size_of(s.rope_pull[at.case, own]).max(initial=0) for s in at.situation.response.settled
        )
        yield from boat_balance(
            at, berth, at.situation.variation.checks_own_lines and alone >= together
        )


def _block(at: Case, block: int) -> Iterator[Block]:
    marina, response = at.situation.marina, at.situation.response
    own_legs = legs_of(at.situation, "anchors", np.array([block]))
    pulls: list[Force] = []
    if len(own_legs):
        leg = own_legs[response.legs.tension[at.case, own_legs].argmax()]
        yield from _body(at, marina.legs.body[leg], leg)
        pulls += [(_leg_name(at, leg), response.legs.block_pull[at.case, leg]) for leg in own_legs]
    lines, share = _lines_on_block(at, block)
    if at.situation.is_unsheltered and len(lines):
        yield from _own_lines(at, most_loaded_boat(at, lines))
        return
    if marina.rig.on_lines[marina.bow_lines.berth[lines]].any():
        yield from _balances(at, lines)
        pulls += _network_pulls(at, block)
    elif len(lines):
        bow_lines, delivered = marina.bow_lines, at.line_loads(lines) * share[:, None]
        rise = bow_lines.depth[lines] + at.situation.cases.levels[at.case]
        uplift = norm(delivered) * rise / bow_lines.reach[lines]
        delivered = np.column_stack([delivered, uplift])
        yield boat_table(at, bow_lines.berth[lines], delivered, share)
        along = response.ground.block_pull[at.case, block] - delivered.sum(axis=0)
        pulls += [(tr("Boats' lines"), delivered.sum(axis=0))]
        pulls += _unless_nil(tr("The ground chain's own pull, along its line"), along)
    total = response.block_pull[at.case, block]
    rest = total - sum(pull for _, pull in pulls)
    in_tandem = any(leg in marina.legs.tandem for leg in own_legs.tolist())
    label = tr("Taken by the other blocks on the line, by mass") if in_tandem else tr("Wave load")
    pulls += _unless_nil(label, rest)
    if len(pulls) > 1:
        yield _force_table(tr("Pulls on the block"), [*pulls, (tr("Total"), total)])


def _balances(at: Case, lines: Indices) -> Iterator[Block]:
    """The boats of some bow lines, the balance of the hardest pulling one, and of their spans."""
    bow_lines = at.situation.marina.bow_lines
    lines = lines[at.occupied(bow_lines.berth[lines])]
    if not len(lines):
        return
    berths = np.unique(bow_lines.berth[lines])
    yield boat_table(at, berths, at.boats[berths])
    yield from boat_balance(at, most_loaded_boat(at, lines))
    for span in np.setdiff1d(bow_lines.span[lines], NONE).tolist():
        yield from span_balance(at, span)


def _network_pulls(at: Case, block: int) -> list[Force]:
    """Those of the spans that end at a block, and of the bow lines that are shackled to it."""
    marina, state = at.situation.marina, at.situation.response.settled.together
    ground, ropes, lines = marina.rig.ground, marina.rig.ropes, marina.bow_lines
    pulls, ends = [], np.flatnonzero(ground.block == block)
    for point in ends.tolist():
        name = marina.chains.items.name(marina.spans.chain[ground.span[point]])
        is_first = ground.lever[point] == 0
        pull = state.link_pull[at.case, point] if is_first else -state.link_pull[at.case, point - 1]
        pulls += _unless_nil(tr("A span of chain {name}", name=name), pull)
    shackled = np.flatnonzero((lines.block == block) | np.isin(ground.of_bow_line, ends))
    for rope in np.flatnonzero(np.isin(ropes.bow_line, shackled)).tolist():
        pulls += _unless_nil(
            bow_line_name(at, ropes.bow_line[rope]), state.rope_pull[at.case, rope]
        )
    rest = at.situation.response.ground.block_pull[at.case, block] - sum(pull for _, pull in pulls)
    return [*pulls, *_unless_nil(tr("Boats' lines"), rest)]


def _lines_on_block(at: Case, block: int) -> tuple[Indices, Array]:
    """The bow lines that load it, and the share of each by the lever rule."""
    lines, spans = at.situation.marina.bow_lines, at.situation.marina.spans
    share = (lines.block == block).astype(float)
    for span, end in zip(*np.nonzero(spans.blocks == block)):
        share += np.where(lines.span == span, lines.lever if end else 1 - lines.lever, 0)
    on_spans = np.isin(lines.span, np.nonzero(spans.blocks == block)[0])
    loading = np.flatnonzero(on_spans | (lines.block == block))
    return loading, share[loading]


def _pile(at: Case, pile: int) -> Iterator[Block]:
    marina = at.situation.marina
    yield from _body(at, marina.piles.body[pile])
    lines = np.flatnonzero(marina.bow_lines.pile == pile)
    lines = lines[at.occupied(marina.bow_lines.berth[lines])]
    if len(lines):
        text = tr(
            "It takes the pull of its boats together, or of one with no shelter if that is greater."
        )
        yield Paragraph(text, SMALL)
    for berth in np.unique(marina.bow_lines.berth[lines]).tolist():
        yield from _own_lines(at, berth)


def _chain(at: Case, chain: int) -> Iterator[Block]:
    marina, lines = at.situation.marina, at.situation.marina.bow_lines
    spans = np.flatnonzero(marina.spans.chain == chain)
    for leg in np.flatnonzero(marina.legs.chain == chain):
        yield from _body(at, marina.legs.body[leg], leg)
    for body in marina.ties.bodies[marina.ties.chain == chain, 1]:
        yield from _body(at, body)
    if len(spans):
        span = spans[np.nan_to_num(at.situation.response.ground.tension[at.case, spans]).argmax()]
        loading = np.flatnonzero(lines.span == span)
        if at.situation.settings["boat.model"] == "lines":
            yield from _balances(at, loading)
            return
        yield boat_table(at, lines.berth[loading], at.line_loads(loading))
        east, north = marina.spans.ends[span, 1] - marina.spans.ends[span, 0]
        bearing = float(np.degrees(np.arctan2(east, north)) % 180)
        text = tr("The most loaded span runs on a bearing of {bearing:.1f}°.", bearing=bearing)
        yield Paragraph(text, SMALL)
    for line in np.flatnonzero(lines.drawn_chain == chain):
        yield from _own_lines(at, lines.berth[line])


def _body(at: Case, body: int, leg: int | None = None) -> Iterator[Block]:
    """The loads on a floating body, and the chains that hold them."""
    if body == NONE:
        return
    marina, loads, response = at.situation.marina, at.situation.loads, at.situation.response
    berths, delivered = _boats_on_body(at, body)
    yield deck_table(at, body)
    yield boat_table(at, berths, delivered)
    own = loads.pontoons[at.wind, marina.pontoons.body == body].sum(axis=0)
    own = own + loads.buoys[at.wind, marina.buoys.body == body].sum(axis=0)
    yield from wave_table(at, body)
    drift, peak = body_drift(at, body), at.variation.peak
    forces = [(tr("Boats"), delivered.sum(axis=0))]
    forces += [(tr("Wind and current on the float"), own - drift)]
    forces += _unless_nil(tr("Drift of the waves on the float"), drift)
    legs = np.flatnonzero(marina.legs.body == body)
    holding = -response.legs.horizontal[at.case, legs, None] * response.legs.lead[at.case, legs]
    by_hand = at.situation.settings["sharing"] == "tributary" and body not in marina.buoys.body
    others = other_holds(at, body)
    by_hand = by_hand and peak is None and len(legs) > 0
    if by_hand:
        count = int(np.count_nonzero(response.legs.horizontal[at.case, legs]))
        last = tr("Total, shared equally by this many chains: {count}", count=count)
        forces.append((tr("Total") if leg is None else last, response.body_force[at.case, body]))
    else:
        forces += [(_leg_name(at, own), pull) for own, pull in zip(legs, holding)]
        forces += [(label, force) for label, _, _, force in others]
        if body in marina.joints.clamped:
            forces.append((tr("Its quay"), -np.sum([force for _, force in forces], axis=0)))
        net = np.sum([force for _, force in forces], axis=0)
        if peak is not None and peak.force[0, body].any():
            heading = unit(peak.force[0, body])
            wave = -dot(net, heading) * heading
            forces.append((tr("The greatest wave's push"), wave))
            net = net + wave
        forces.append((tr("Out of balance"), net))
    yield _force_table(tr("Forces on {name}", name=_body_name(at, body)), forces)
    if (
        at.with_figures
        and not by_hand
        and body in marina.pontoons.body
        and body not in marina.joints.clamped
    ):
        lines = zip(
            map(marina.chains.items.name, marina.legs.chain[legs]),
            marina.legs.attachment[legs],
            holding,
        )
        load = forces[-1][1] - holding.sum(axis=0) - sum(hold[3] for hold in others)
        holds = [*lines, *(hold[1:] for hold in others)]
        yield body_picture(at, body, _body_name(at, body), load, holds)
    if by_hand and leg is not None:
        yield _straight_leg(at, leg)


def _straight_leg(at: Case, leg: int) -> Paragraph:
    marina = at.situation.marina
    depth = marina.blocks.ring_depth[marina.legs.block[leg]]
    text = tr(
        "{chain} is taken as straight: V = H·h/l, with h = {rise:.3f} m and l = {span:.3f} m.",
        chain=_leg_name(at, leg),
        rise=float(depth + at.situation.cases.levels[at.case]),
        span=float(marina.legs.span[leg]),
    )
    return Paragraph(text, SMALL)


def _boats_on_body(at: Case, body: int) -> tuple[Indices, Array]:
    marina = at.situation.marina
    berths, lines = marina.berths, marina.bow_lines
    own_buoys = np.flatnonzero(marina.buoys.body == body)
    made_fast = np.isin(berths.pontoon(), np.flatnonzero(marina.pontoons.body == body))
    berth = np.flatnonzero(made_fast | np.isin(berths.buoy, own_buoys))
    force = at.boats[berth]
    at_stern = end_load(force, -berths.lie.axis[berth])
    delivered = np.where((berths.mooring[berth] == STERN_TO)[:, None], at_stern, force)
    line = np.flatnonzero(np.isin(lines.buoy, own_buoys))
    berth, delivered = (
        np.append(berth, lines.berth[line]),
        np.concatenate([delivered, at.line_loads(line)]),
    )
    by_hand = ~marina.rig.on_lines[berth]
    pulls = _pulls_of_boats_on_lines(at, body)
    tied = np.flatnonzero(
        marina.rig.on_lines & (np.isin(np.arange(len(pulls)), berth) | pulls.any(axis=1))
    )
    return np.append(berth[by_hand], tied), np.concatenate([delivered[by_hand], pulls[tied]])


def _pulls_of_boats_on_lines(at: Case, body: int) -> Array:
    """(berth, 2): what each boat's ropes and fenders do to a floating body."""
    marina, state = at.situation.marina, at.situation.response.settled.together
    ropes, contacts, count = marina.rig.ropes, marina.rig.contacts, len(marina.berths.items)
    pressing = np.where(marina.pontoons.body[contacts.pontoon] == body, contacts.berth, NONE)
    pulled = sum_by(
        np.where(marina.rope_bodies == body, ropes.berth, NONE),
        state.rope_pull[[at.case], :, :2],
        count,
    )
    return (pulled - sum_by(pressing, state.fender_push[[at.case]], count))[0]


def _body_name(at: Case, body: int) -> str:
    marina = at.situation.marina
    names = [
        f"{tr(floats.items.layer.schema.noun).lower()} {floats.items.name(item)}"
        for floats in (marina.pontoons, marina.buoys)
        for item in np.flatnonzero(floats.body == body)
    ]
    return first_names(names, shown=2)


def _leg_name(at: Case, leg: int) -> str:
    marina = at.situation.marina
    return tr("Chain {name}", name=marina.chains.items.name(marina.legs.chain[leg]))


def _unless_nil(label: str, force: Array) -> list[Force]:
    return [(label, force)] if np.abs(force).max() > _NEGLIGIBLE else []


def _force_table(caption: str, forces: list[Force]) -> Table:
    east, north, up = force_columns()
    columns = [Column(tr("Force")), east, north, Column(tr("Horizontal"), "kN", 3), up]
    rows = [
        (
            label,
            *force[:2] / 1e3,
            float(norm(force)) / 1e3,
            force[2] / 1e3 if force[2:].size else "",
        )
        for label, force in forces
    ]
    return Table(columns, rows, caption, has_total=True).without_blank_columns()
