"""Which layer of the files takes which role."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from ...errors import MoorCheckError
from ...language import tr
from ...notes import ASSUMPTION, WARNING, Note
from ...plan.role_names import guess_role, may_be_berths, require_role
from ...plan.schema import OUTPUT_ROLES
from .layer_map import CAUTION, LAYER_MAP
from .sources import RASTER, Source, find_sources

NOT_INPUT = (*OUTPUT_ROLES, LAYER_MAP, CAUTION, "layer_styles", "qgis_projects")


def assign_roles(
    sources: Sequence[Source],
    chosen: Mapping[str, Sequence[str]],
    stored: Mapping[str, Sequence[str]],
) -> tuple[dict[str, list[Source]], list[Note]]:
    """The user's choice beats what the plan remembers, which beats a guess from the name."""
    layers = [s for s in sources if s.kind != RASTER and s.name.lower() not in NOT_INPUT]
    roles = {
        require_role(role): list(dict.fromkeys(_find(role, n, layers) for n in names if n))
        for role, names in chosen.items()
    }
    for role, names in stored.items():
        remembered = [source for source in _free(layers, roles) if source.name in names]
        if remembered:
            roles.setdefault(role, remembered)
    guesses: dict[str, list[Source]] = {}
    for source in _free(layers, roles):
        guess = guess_role(source.name)
        if guess is not None and guess not in roles:
            guesses.setdefault(guess, []).append(source)
    notes = []
    for role, candidates in guesses.items():
        source = _only_one(role, candidates)
        roles[role] = [source]
        if source.name.lower() != role:
            text = tr('Layer "{layer}" was taken as the {role}.', layer=source.name, role=role)
            notes.append(Note(ASSUMPTION, text))
    unread = [source for source in _free(layers, roles) if source.count != 0]
    if "berths" not in {*map(require_role, chosen), *stored}:
        _refuse_unread_berths(unread)
    return roles, notes + _unread_note(unread)


def _unread_note(sources: Iterable[Source]) -> list[Note]:
    labels = ", ".join(source.label for source in sources)
    text = tr(
        "These layers were not read, so nothing in them loads or holds the moorings: {layers}. "
        "If one is part of the plan, give it a role with --layer ROLE=NAME.",
        layers=labels,
    )
    return [Note(WARNING, text)] if labels else []


def _refuse_unread_berths(unread: Sequence[Source]) -> None:
    """Anything else that is left out leaves a loose end. Boats left out just lighten the load."""
    likely = [source.label for source in unread if may_be_berths(source.name)]
    if likely:
        raise MoorCheckError(
            tr(
                "These layers may hold berths, whose boats would load the moorings: {layers}. "
                "Name each layer of berths with --layer berths=NAME, or give --layer berths= "
                "if there is none.",
                layers=", ".join(likely),
            )
        )


def _free(layers: Sequence[Source], roles: Mapping[str, list[Source]]) -> list[Source]:
    taken = {(s.path.resolve(), s.name) for sources in roles.values() for s in sources}
    return [source for source in layers if (source.path.resolve(), source.name) not in taken]


def _find(role: str, wanted: str, layers: Sequence[Source]) -> Source:
    """A layer of the plan by its name or its file's, or else another file."""
    found = [s for s in layers if wanted.lower() in (s.name.lower(), s.label.lower())]
    if not found and Path(wanted).is_file():
        found = [source for source in find_sources(Path(wanted)) if source.kind != RASTER]
        found = [source for source in found if guess_role(source.name) == role] or found
    if not found:
        raise MoorCheckError(
            tr(
                'There is no layer or file "{name}" for the {role}. The plan has: {layers}.',
                name=wanted,
                role=role,
                layers=", ".join(source.label for source in layers) or "-",
            )
        )
    return _only_one(role, found)


def _only_one(role: str, candidates: Sequence[Source]) -> Source:
    filled = [source for source in candidates if source.count != 0] or candidates[:1]
    if len(filled) > 1:
        raise MoorCheckError(
            tr(
                "More than one layer could be the {role}: {layers}. Choose with "
                "--layer {role}=NAME, or repeat that option to read several together.",
                role=role,
                layers=", ".join(source.label for source in filled),
            )
        )
    return filled[0]
