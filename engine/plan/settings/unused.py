"""Settings that were given in the belief that they would count, but that others override."""

from __future__ import annotations

from collections.abc import Iterable

from ...language import tr
from ...notes import WARNING, Note
from .bases import BUILT_IN_BASES, method_values, read_basis
from .declared import SETTINGS
from .parsing import format_value
from .values import Settings

STATION_SOURCES = ("observed", "return_period")
_NTC = ("ntc2018", "ntc2008")
_CODE_SITE = {
    **dict.fromkeys(("wind.zone", "wind.category", "site.altitude", "wind.height"), _NTC),
    "wind.q20": ("cnr",),
}
# By the setting that chooses a method: each key, and the choices that read it. Beside a
# station's wind the codes' keys have a use too, in the report's comparison.
_READ_BY: dict[str, dict[str, tuple[str, ...]]] = {
    "wind.source": {
        "wind.speed": ("uniform",),
        "wind.return_period": ("return_period", *_NTC),
        "wind.gust_factor": STATION_SOURCES,
        "wind.floor": STATION_SOURCES,
        "wind.top_speed": STATION_SOURCES,
        **{key: (*codes, *STATION_SOURCES) for key, codes in _CODE_SITE.items()},
    },
    "wind.model": {"wind.nichol_d": ("nichol",)},
    "chain.capacity": {"chain.working_stress": ("working",)},
}


def changed_keys(settings: Settings) -> set[str]:
    """Those that the user set to something other than the default."""
    return {key for key, value in settings.given().items() if value != SETTINGS[key].default}


def unused_setting_notes(settings: Settings, *choosers: str) -> list[Note]:
    """For the keys that the method named by each of `choosers` does not read."""
    return [
        note
        for chooser in choosers
        for note in _unused(
            settings,
            chooser,
            [key for key, readers in _READ_BY[chooser].items() if settings[chooser] not in readers],
        )
    ]


def idle_change_notes(settings: Settings, keys: Iterable[str]) -> list[Note]:
    """For `keys` set for this run alone, which were surely meant to change its result."""
    changed = {key.strip().lower() for key in keys}
    notes = _overruled_basis(settings, changed) if "basis" in changed else []
    if settings["wind.source"] in STATION_SOURCES:
        notes += _unused(settings, "wind.source", [key for key in _CODE_SITE if key in changed])
    return notes


def _unused(settings: Settings, chooser: str, keys: Iterable[str]) -> list[Note]:
    changed = changed_keys(settings)
    unused = ", ".join(key for key in keys if key in changed)
    text = tr(
        "Set, but not used while {chooser} is {choice}: {keys}.",
        chooser=chooser,
        choice=settings[chooser],
        keys=unused,
    )
    return [Note(WARNING, text)] if unused else []


def _overruled_basis(settings: Settings, changed: set[str]) -> list[Note]:
    basis = Settings({"basis": settings["basis"]})
    # A saved plan spells out the user's own basis, which would outlive a change to `standard`.
    usual = {key for name in BUILT_IN_BASES for key in read_basis(name)} - {"wind.source"}
    preset = (usual | set(basis.chosen())) - changed
    stored = [
        f"{key}={format_value(value)}"
        for key, value in method_values(settings.given()).items()
        if key in preset and value != basis[key]
    ]
    text = tr(
        "The plan's own settings beat those of the basis {basis}: {settings}. "
        "Clear each with --set KEY= to follow the basis.",
        basis=settings["basis"],
        settings=", ".join(stored),
    )
    return [Note(WARNING, text)] if stored else []
