"""The settings of one run."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...errors import MoorCheckError
from ...language import tr
from .bases import BUILT_IN_BASES, read_basis
from .declared import BASIS, SETTINGS
from .parsing import parse_settings
from .scenarios import scenario_names

# Defaults that follow another setting: the key, that setting's choice, and the default under it.
_FOLLOWING_DEFAULTS = {
    "boat.model": ("sharing", "tributary", "split"),
    "wind.centre": ("boat.model", "split", 0.0),
}


class Settings:
    """A value that was given beats the basis, which beats the default.

    Values may be typed or text. An unknown key or a bad value raises MoorCheckError.
    """

    def __init__(self, given: Mapping[str, object] | None = None) -> None:
        parsed = parse_settings(given or {})
        self._given = {key: value for key, value in parsed.items() if value is not None}
        self._chosen = {**read_basis(self._given.get("basis", BASIS.default)), **self._given}
        if self["boat.model"] == "lines" and self["sharing"] == "tributary":
            del self._chosen["sharing"]  # equal shares have no place for boats that hold a pontoon
        self.scenarios = scenario_names(self["scenarios"])
        if self["water.low"] > self["water.high"]:
            raise MoorCheckError(
                tr(
                    "water.low ({low:g} m) is above water.high ({high:g} m). "
                    "A level below the datum is negative.",
                    low=self["water.low"],
                    high=self["water.high"],
                )
            )

    def __getitem__(self, key: str) -> Any:
        if key in self._chosen:
            return self._chosen[key]
        leader, choice, value = _FOLLOWING_DEFAULTS.get(key, (None, None, None))
        return value if leader and self[leader] == choice else SETTINGS[key].default

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and self._chosen == other._chosen

    def __repr__(self) -> str:
        return f"Settings({self._given!r})"

    def updated(self, changes: Mapping[str, object]) -> Settings:
        """A copy with some values changed. An empty value goes back to the basis."""
        return Settings({**self._given, **parse_settings(changes)})

    def given(self) -> dict[str, Any]:
        """What the user set, without the basis's presets."""
        return dict(self._given)

    def chosen(self) -> dict[str, Any]:
        """What the user or the basis set: everything that is not a default."""
        return dict(self._chosen)

    def portable(self) -> dict[str, Any]:
        """What to store. The user's own basis is spelled out, as its file stays behind."""
        if self["basis"].lower() in BUILT_IN_BASES:
            return self.given()
        return {key: value for key, value in self._chosen.items() if key != "basis"}
