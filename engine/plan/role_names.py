"""Guesses at a layer's role and its fields, from their English and Italian names.

A name is only taken if it is known whole. So "peso_q" is never mass_t, and "testi catene"
(the chains' labels) is not the chains.
"""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

import pandas as pd

from ..errors import MoorCheckError
from ..language import tr
from ..notes import ASSUMPTION, WARNING, Note
from .fields import Field
from .layer import Layer
from .schema import ROLES
from .unread_columns import fills_gap, is_misspelling, looks_like

_ROLE_NAMES = {
    "pontoons": "pontoon ponton floating_pontoons piers docks jetties pontili pontile "
    "pontili_galleggianti",
    "berths": "berth slips boats posti_barca posto_barca posti_di_ormeggio barche imbarcazioni",
    "anchors": "anchor blocks anchor_blocks mooring_blocks sinkers deadweights corpi_morti "
    "corpo_morto ancoraggi ancore blocchi swing_moorings mooring_register",
    "chains": "chain mooring_chains ground_chains catene catena catenarie catenaria catene_madri "
    "catena_madre",
    "ropes": "rope mooring_ropes cime cima cime_di_ormeggio",
    "piles": "pile pilings guide_piles mooring_piles pali palo pali_guida briccole",
    "buoys": "buoy mooring_buoys boe boa gavitelli gavitello",
    "fittings": "fitting quay_fittings bollards fenders bitte parabordi anelli arredi "
    "arredi_di_banchina",
    "soundings": "sounding soundg depths spot_depths scandagli punti_batimetrici "
    "rilievo_batimetrico",
    "contours": "contour depcnt depth_contours isobaths isobate batimetriche curve_batimetriche",
    "land": "lndare land_areas shore terra terraferma terre_emerse",
    "depth_areas": "depare drgare dredged_areas aree_batimetriche aree_dragate",
    "seabed": "soils sediments terreni sedimenti tipo_fondale",
    "waves": "onde moto_ondoso agitazione",
    "line_types": "tipi_di_linea tipi_linea",
    "wind_rose": "rosa_dei_venti rosa_venti",
}
# Words in a layer's name that say nothing about its content.
_FILLER = re.compile(r"\d+|v\d+|rev\d*|layer|livello|marina|porto|plan|progetto")
_ANNOTATION = re.compile(r"_(testi|testo|quote|numeri|etichette|texts?|labels?|numbers)_")

# By field, or by role.field where the word means something else on another layer.
_FIELD_NAMES = {
    "name": "nome sigla codice label etichetta objnam",
    "kind": "tipo tipologia type",
    "mass_t": "mass massa peso weight",
    "berths.mass_t": "mass massa displacement dislocamento",
    "length_m": "length len lunghezza lungh lung",
    "chains.length_m": "chain_length lunghezza_catena",
    "width_m": "width larghezza largh larg",
    "height_m": "height altezza alt",
    "loa": "lft lunghezza_fuori_tutto boat_length lunghezza_barca",
    "beam": "baglio boat_width larghezza_barca",
    "draught": "draft pescaggio immersione",
    "freeboard": "bordo_libero",
    "height": "altezza",
    "boat": "tipo_barca boat_type",
    "mooring": "ormeggio tipo_ormeggio",
    "heading": "prua",
    "material": "materiale",
    "density": "densita",
    "soil": "terreno suolo",
    "friction": "attrito",
    "embed_m": "embedment infissione interramento",
    "anchors.depth_m": "depth profondita prof",
    "depth_areas.depth_m": "depth profondita prof drval1",
    "depth_max": "drval2",
    "diam_mm": "diam diameter diametro calibro",
    "wall_mm": "wall thickness spessore",
    "hold_kn": "holding tenuta",
    "torque_knm": "torque coppia",
    "rope_mm": "rope cima",
    "family": "famiglia",
    "mbl_kn": "mbl breaking_load carico_rottura rottura",
    "rating_kn": "rating portata tiro",
    "energy_kj": "energy energia",
    "volume_m3": "volume",
    "anchors.mass_kg": "mass massa peso weight block_weight",
    "anchors.loa": "lft boat_length vessel_length lunghezza_barca",
    "buoys.mass_kg": "mass massa peso weight",
    "locked": "bloccato",
}
# A bare length may be the drawn line's rather than the chain's, or the berth's and not the boat's.
_DOUBTFUL_NAMES = {
    "chains.length_m": "length lunghezza",
    "berths.loa": "length lunghezza",
    "berths.beam": "width larghezza",
}
_UNIT_SPELLINGS = {
    "m": "m mt metri",
    "t": "t ton tonn tonnes tonnellate",
    "m³": "m3 mc",
    "kg/m³": "kg_m3 kg_mc",
    "°": "deg gradi",
}
_OTHER_UNITS = ("kg", "q", "t", "lb", "kn", "dan", "m", "cm", "mm", "in", "ft", "l")
# These are as often given in kg, t or litres, and misreading them would be on the unsafe side.
_NEEDS_UNIT = ("mbl_kn", "rating_kn", "energy_kj", "mass_kg", "volume_m3", "hold_kn", "torque_knm")
_LIKELY_KILOGRAMS = 50
_SHAPEFILE_NAME_LENGTH = 10


def simplified(name: object) -> str:
    """A name in lower case, without accents, with "_" between its words."""
    letters = unicodedata.normalize("NFKD", str(name))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return "_".join(re.findall(r"[^\W_]+", plain.lower()))


def guess_role(layer_name: str) -> str | None:
    """The role that a layer's name stands for: "02 Corpi Morti" gives anchors."""
    words = [word for word in simplified(layer_name).split("_") if not _FILLER.fullmatch(word)]
    if words and re.fullmatch(r"[a-z]{2}\d[a-z0-9]{5}", words[0]):  # the cell of a nautical chart
        words = words[1:]
    for role in ROLES:
        names = (role, *_ROLE_NAMES.get(role, "").split())
        if "".join(words) in (name.replace("_", "") for name in names):
            return role
    return None


def may_be_berths(layer_name: str) -> bool:
    """True for a name that only mentions berths, such as "PRG posti barca 12m"."""
    name = f"_{simplified(layer_name)}_"
    mentions = ("berths", "ormeggi", "postibarca", *_ROLE_NAMES["berths"].split())
    return any(f"_{words}_" in name for words in mentions) and not _ANNOTATION.search(name)


def may_be_own_table(file_name: str) -> bool:
    """True for a near miss of the tables that our defaults would silently stand in for."""
    tables = ("settings", "chain_catalog", "rope_catalog", "block_catalog", "line_types")
    return any(is_misspelling(simplified(file_name), table) for table in tables)


def guess_field_map(role: str, columns: Iterable[str]) -> dict[str, str]:
    """Our field: their column, for each field that has no namesake and just one candidate."""
    candidates = field_candidates(role, columns)
    return {field: found[0] for field, found in candidates.items() if len(found) == 1}


def field_candidates(role: str, columns: Iterable[str]) -> dict[str, list[str]]:
    """The columns that could hold each field that has no namesake."""
    columns = list(columns)
    present = {str(column).strip().lower() for column in columns}
    own = {field.name for field in ROLES[role].fields}
    others = [column for column in columns if str(column).strip().lower() not in own]
    candidates = defaultdict(list)
    for field in ROLES[role].fields:
        if field.name not in present:
            spellings = _spellings(role, field.name, field.unit)
            for column in others:
                if simplified(column) in spellings:
                    candidates[field.name].append(column)
    return dict(candidates)


def with_guessed_fields(layer: Layer) -> tuple[Layer, list[Note]]:
    """The layer with guesses for the fields that are not mapped, and what to tell the user."""
    mapped = {column.lower() for column in layer.field_map.values()}
    free = [column for column in layer.attributes.columns if str(column).lower() not in mapped]
    candidates = field_candidates(layer.role, free)
    guessed, notes = {}, []
    for field, found in candidates.items():
        if field in layer.field_map or (len(found) > 1 and layer.schema.field(field).lenient):
            continue
        if len(found) > 1:
            raise MoorCheckError(
                tr(
                    'Layer "{layer}" has several fields that could be {field}: {columns}. '
                    "Map {role}.{field} to one of them.",
                    layer=layer.title,
                    role=layer.role,
                    field=field,
                    columns=", ".join(found),
                )
            )
        guessed[field] = found[0]
    if layer.role == "anchors" and "mass_t" in guessed:
        _refuse_likely_kilograms(layer, guessed["mass_t"])
    if guessed:
        units = {f.name: f" [{f.unit}]" if f.unit else "" for f in layer.schema.fields}
        pairs = ", ".join(f"{column} = {field}{units[field]}" for field, column in guessed.items())
        text = tr('Layer "{layer}": fields were read as {pairs}.', layer=layer.title, pairs=pairs)
        notes.append(Note(ASSUMPTION, text))
    layer = replace(layer, field_map={**layer.field_map, **guessed})
    return layer, notes + _passed_over_notes(layer)


def require_role(name: str) -> str:
    role = name.strip().lower()
    if role not in ROLES:
        raise MoorCheckError(
            tr(
                'There is no role "{role}". Choose from: {roles}.',
                role=name,
                roles=", ".join(ROLES),
            )
        )
    return role


def split_field_key(key: str) -> tuple[str, str]:
    """The role and the field of "anchors.mass_t"."""
    role, _, name = key.strip().lower().partition(".")
    names = [field.name for field in ROLES[require_role(role)].fields]
    if name not in names:
        raise MoorCheckError(
            tr(
                '"{key}" is not ROLE.FIELD. The fields of the {role} are: {fields}.',
                key=key,
                role=role,
                fields=", ".join(names),
            )
        )
    return role, name


def _passed_over_notes(layer: Layer) -> list[Note]:
    """Columns that look like a field for which a default may now stand in."""
    used = {layer.column_name(field.name) for field in layer.schema.fields}
    unused = [column for column in layer.attributes.columns if column not in used]
    fields = [field for field in layer.schema.fields if layer.field_map.get(field.name) != ""]
    lacking = [f for f in fields if f.unit and f.name not in layer.field_map]
    lacking = [field for field in lacking if not layer.column_name(field.name)]
    texts = []
    for column in unused:
        reasons = [text for field in lacking if (text := _why_passed_over(layer, field, column))]
        texts += reasons[:1] or _look_alike(layer, fields, column)
    return [Note(WARNING, text) for text in texts]


def _look_alike(layer: Layer, fields: Iterable[Field], column: str) -> list[str]:
    """A misspelt column, or a second one that holds what the field's own column lacks."""
    meant = [
        field.name
        for field in fields
        if looks_like(simplified(column), field, _every_spelling(layer.role, field))
        and fills_gap(layer, field, column)
    ]
    text = tr(
        'Layer "{layer}": {column} was not read, but has values where {field} has none. '
        "If that is what it holds, map it or copy them across.",
        layer=layer.title,
        column=column,
        field=" / ".join(meant),
    )
    return [text] if meant else []


def _why_passed_over(layer: Layer, field: Field, column: str) -> str | None:
    facts = {"layer": layer.title, "column": column, "field": field.name}
    stem, _, unit = simplified(column).rpartition("_")
    doubtful = _DOUBTFUL_NAMES.get(f"{layer.role}.{field.name}", "").split()
    if simplified(column).removesuffix("_m") in doubtful:
        return tr(
            'Layer "{layer}": {column} was not read, as it may be the size of the drawn shape. '
            "If it is {field}, map it.",
            **facts,
        )
    stems = {*_stems(layer.role, field.name), field.name}
    if simplified(column) in stems or (stem in stems and unit in _OTHER_UNITS):
        return tr(
            'Layer "{layer}": {column} was not read, as its name does not say {unit}. '
            "Map {field} to it if that is its unit, or add a converted field.",
            unit=field.unit,
            **facts,
        )
    return None


def _refuse_likely_kilograms(layer: Layer, column: str) -> None:
    """A block of 500 kg that was read as 500 t would pass in any wind."""
    masses = pd.to_numeric(layer.attributes[column].astype(str).str.replace(",", "."), "coerce")
    if "_" not in simplified(column) and (masses >= _LIKELY_KILOGRAMS).any():
        raise MoorCheckError(
            tr(
                'Layer "{layer}": {column} reaches {mass:g}, which looks like kilograms. Add a '
                "field mass_t in tonnes or, if these are tonnes, map anchors.mass_t to {column}.",
                layer=layer.title,
                column=column,
                mass=float(masses.max()),
            )
        )


def _stems(role: str, field: str) -> list[str]:
    return _FIELD_NAMES.get(f"{role}.{field}", _FIELD_NAMES.get(field, "")).split()


def _every_spelling(role: str, field: Field) -> set[str]:
    """With those that are too doubtful to be read."""
    return {*_spellings(role, field.name, field.unit), *_stems(role, field.name)}


def _spellings(role: str, field: str, unit: str) -> set[str]:
    stems = _stems(role, field)
    units = _UNIT_SPELLINGS.get(unit, simplified(unit)).split()
    spellings = {field, *(f"{stem}_{spelling}" for stem in (field, *stems) for spelling in units)}
    if field in _NEEDS_UNIT:
        return spellings
    return {*spellings, *stems, *(stem[:_SHAPEFILE_NAME_LENGTH] for stem in stems)}
