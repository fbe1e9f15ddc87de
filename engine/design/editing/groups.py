"""What goes along when one feature is moved."""

from __future__ import annotations

from collections import defaultdict

from ...marina.pontoons import NONE
from .board import LINE_ROLES, POINT_ROLES, Board, Feature

_AFLOAT_ROLES = ("pontoons", "berths", "buoys")


def group_of(board: Board, grabbed: Feature, with_anchors: bool = False) -> set[Feature]:
    """The features that move whole. Lines are not among them: they follow their fixings."""
    if grabbed.role == "pontoons":
        group = _dock(board, grabbed)
        group |= _berths_at(board, group)
        group |= _fixtures(board, group)
    elif grabbed.role in ("anchors", "buoys"):
        group = {grabbed} | _over_each_other(board, grabbed)
        group |= _swinging_at(board, group)
    else:
        group = {grabbed}
    return group | _own_anchors(board, group) if with_anchors else group


def _dock(board: Board, grabbed: Feature) -> set[Feature]:
    """One floating body, with the pieces that touch it and have no mooring of their own."""
    pontoons = board.marina.pontoons
    bodies = defaultdict(set)
    for row, body in zip(pontoons.items.row.tolist(), pontoons.body.tolist()):
        if body != NONE and board.cell(Feature("pontoons", row), "kind") != "gangway":
            bodies[body].add(Feature("pontoons", row))
    body_of = {piece: pieces for pieces in bodies.values() for piece in pieces}
    dock = set(body_of.get(grabbed, {grabbed}))
    is_held = grabbed not in body_of or _is_moored(board, dock)
    waiting = sorted(dock)
    while waiting:
        for piece in board.near(board.outline(waiting.pop()), board.snap, ["pontoons"]):
            if piece in dock or piece not in body_of:
                continue
            is_moored = _is_moored(board, body_of[piece])
            if not (is_held and is_moored):
                is_held |= is_moored
                waiting += sorted(body_of[piece] - dock)
                dock |= body_of[piece]
    return dock


def _is_moored(board: Board, pieces: set[Feature]) -> bool:
    has_chain = any(line.role == "chains" for piece in pieces for line in board.lines_of(piece))
    return has_chain or bool(_guide_piles(board, pieces))


def _guide_piles(board: Board, group: set[Feature]) -> set[Feature]:
    piles, decks = board.marina.piles, board.marina.pontoons.items
    return {
        Feature("piles", row)
        for row, deck in zip(piles.items.row.tolist(), piles.pontoon.tolist())
        if deck != NONE and Feature("pontoons", decks.row[deck]) in group
    }


def _berths_at(board: Board, dock: set[Feature]) -> set[Feature]:
    berths, decks = board.marina.berths, board.marina.pontoons.items
    return {
        Feature("berths", row)
        for row, deck in zip(berths.items.row.tolist(), berths.pontoon().tolist())
        if deck != NONE and Feature("pontoons", decks.row[deck]) in dock
    }


def _fixtures(board: Board, group: set[Feature]) -> set[Feature]:
    """Bollards and piles at the decks and berths, but for those on another deck."""
    roles = [role for role in POINT_ROLES if role not in ("anchors", "buoys")]
    touching = {
        fixture
        for feature in group
        for fixture in board.near(board.outline(feature), board.snap, roles)
    }
    # A thick pile is linked by its side, while its middle lies further off.
    served = _boats_by_holder(board).items()
    touching |= {holder for holder, boats in served if holder.role == "piles" and boats <= group}
    return _guide_piles(board, group) | {
        fixture
        for fixture in touching
        if board.at(board.centre(fixture), board.snap, ["pontoons"]) in (None, *group)
    }


def _over_each_other(board: Board, grabbed: Feature) -> set[Feature]:
    """A buoy that is drawn on its own anchor could not be told apart from it."""
    return set(board.near(board.outline(grabbed), board.snap, ["anchors", "buoys"])) & {
        holder for line in board.lines_of(grabbed) for holder in board.holders(line)
    }


def _swinging_at(board: Board, group: set[Feature]) -> set[Feature]:
    berths, buoys = board.marina.berths, board.marina.buoys.items
    return {
        Feature("berths", row)
        for row, buoy in zip(berths.items.row.tolist(), berths.buoy.tolist())
        if buoy != NONE and Feature("buoys", buoys.row[buoy]) in group
    }


def _own_anchors(board: Board, group: set[Feature]) -> set[Feature]:
    """The anchors and buoys that hold this group and nothing else.

    Those that lines join go together, so a ground chain that two pontoons share stays put.
    """
    served = _boats_by_holder(board)
    starts = {line for feature in group for line in board.lines_of(feature)}
    starts |= {
        holder for holder, boats in served.items() if boats & group and holder.role != "piles"
    }
    own: set[Feature] = set()
    seen: set[Feature] = set()
    for start in sorted(starts):
        if start not in seen:
            tackle, held = _tackle(board, start, group)
            seen |= tackle
            held |= {boat for part in tackle for boat in served[part]}
            if held <= group:
                own |= {part for part in tackle if part.role not in LINE_ROLES}
    return own


def _tackle(board: Board, start: Feature, group: set[Feature]) -> tuple[set[Feature], set[Feature]]:
    """The lines, anchors and buoys that are joined to `start`, and what floats at their ends."""
    tackle, held, waiting = set(), set(), [start]
    while waiting:
        part = waiting.pop()
        if part in tackle or part in group:
            continue
        if part.role in LINE_ROLES:
            waiting += board.holders(part)
        elif part.role in ("anchors", "buoys"):
            waiting += board.lines_of(part)
        else:
            if part.role in _AFLOAT_ROLES and board.cell(part, "kind") != "fixed":
                held.add(part)
            continue
        tackle.add(part)
    return tackle, held


def _boats_by_holder(board: Board) -> dict[Feature, set[Feature]]:
    """The berths whose bow lines reach each ground chain, block, pile and buoy."""
    marina, lines = board.marina, board.marina.bow_lines
    served = defaultdict(set)
    holders = {
        "chains": lines.ground_chain,
        "anchors": lines.block,
        "piles": lines.pile,
        "buoys": lines.buoy,
    }
    for role, items in holders.items():
        for berth, item in zip(lines.berth.tolist(), items.tolist()):
            if item != NONE:
                holder = Feature(role, int(marina.items(role).row[item]))
                served[holder].add(Feature("berths", int(marina.berths.items.row[berth])))
    return served
