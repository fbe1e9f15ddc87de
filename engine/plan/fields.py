"""The declaration of one value, be it a layer's field or a setting, and how it is read."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from ..errors import MoorCheckError
from ..language import tr

_YES = {"1", "1.0", "true", "t", "yes", "y", "on", "si", "sì", "vero"}
_NO = {"0", "0.0", "false", "f", "no", "n", "off", "falso"}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_GROUPED = re.compile(r"[+-]?\d{1,3}(?P<group>[.,' ])\d{3}((?P=group)\d{3})*(?!(?P=group))[.,]\d+")
_WEIGHT = re.compile(r"(?P<number>\d[\d.,' ]*?) *(?P<unit>[a-z]*)\.?")
_WHOLE_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,' ]\d{3})+")
_POUND = 0.45359237  # kg
# A "ton" is not here, as it is 907, 1000 or 1016 kg from one country to the next.
_KILOGRAMS = {
    **dict.fromkeys(("kg", "kgs", "kilo", "kilos", "kilogram", "kilograms", "chili"), 1.0),
    **dict.fromkeys(("t", "tonn", "tonne", "tonnes", "tonnellata", "tonnellate"), 1000.0),
    **dict.fromkeys(("lb", "lbs", "pounds"), _POUND),
}


@dataclass(frozen=True)
class Field:
    """Forms, templates, validation and the reference page all come from these."""

    name: str
    alias: str  # translatable
    unit: str = ""
    kind: type = float  # float, int, str or bool
    limits: tuple[float, float] = (-math.inf, math.inf)  # inclusive
    default: Any = None
    choices: Mapping[str, str] = field(default_factory=dict)  # value: translatable label
    synonyms: Mapping[str, str] = field(default_factory=dict)  # other spelling: value
    help: str = ""  # translatable
    lenient: bool = False  # a word that is none of the choices counts as empty

    def parse(self, raw: object) -> Any:
        """The typed value, or None if empty. Raises MoorCheckError with the cause."""
        if is_empty(raw):
            return None
        if self.kind is str:
            return self._parse_choice(as_text(raw)) if self.choices else as_text(raw)
        if self.kind is bool:
            return self._parse_flag(as_text(raw))
        number = self._parse_number(raw)
        if not self._within_limits(number):
            raise MoorCheckError(
                tr(
                    "{field} is {value:g}, but must be from {low:g} to {high:g}{unit}.",
                    field=self.name,
                    value=number,
                    low=float(self.limits[0]),
                    high=float(self.limits[1]),
                    unit=f" {self.unit}" if self.unit else "",
                )
            )
        if self.kind is int and not number.is_integer():
            raise MoorCheckError(
                tr("{field} is {value:g}, but must be whole.", field=self.name, value=number)
            )
        return self.kind(number)

    def _within_limits(self, number: float) -> bool:
        return math.isfinite(number) and self.limits[0] <= number <= self.limits[1]

    def _parse_number(self, raw: Any) -> float:
        if pd.api.types.is_number(raw) and not pd.api.types.is_bool(raw):
            return float(raw)
        text = str(raw).strip().replace("\u2212", "-").replace("\u00a0", " ")
        if self.unit == "mm":
            text = text.lstrip("Øø⌀∅Φφ ")  # as drawings write a diameter
        if self.unit in ("kg", "t") and (weight := _WEIGHT.fullmatch(text.lower())):
            unit = weight["unit"] or self.unit
            if _KILOGRAMS.get(unit) in (1.0, _POUND) and _WHOLE_THOUSANDS.fullmatch(
                weight["number"]
            ):
                weight_in_unit = float(re.sub(r"\D", "", weight["number"]))  # nobody gives grams
                return weight_in_unit * _KILOGRAMS[unit] / _KILOGRAMS[self.unit]
            if unit != self.unit and unit in _KILOGRAMS:
                scale = _KILOGRAMS[unit] / _KILOGRAMS[self.unit]
                limits = self.limits[0] / scale, self.limits[1] / scale
                return replace(self, unit="", limits=limits)._parse_number(weight["number"]) * scale
        if self.unit and text.lower().endswith(self.unit.lower()):
            text = text[: -len(self.unit)].strip()
        if _MAYBE_THOUSANDS.fullmatch(text):
            return self._choose_reading(text)
        grouped = _GROUPED.fullmatch(text)
        if grouped:
            text = text.replace(grouped["group"], "")
        text = text.replace(",", ".")
        if not _NUMBER.fullmatch(text):
            raise MoorCheckError(
                tr('{field} is "{value}", which is not a number.', field=self.name, value=str(raw))
            )
        return float(text)

    def _choose_reading(self, text: str) -> float:
        """Read "1,250", which is 1.25 to an Italian and 1250 to an Englishman."""
        decimal, thousands = float(text.replace(",", ".")), float(text.replace(",", ""))
        if not self._within_limits(thousands):
            return decimal
        if not self._within_limits(decimal):
            return thousands
        raise MoorCheckError(
            tr(
                '{field} is "{value}", which could mean {decimal:g} or {thousands:g}.',
                field=self.name,
                value=text,
                decimal=decimal,
                thousands=thousands,
            )
        )

    def _parse_choice(self, text: str) -> str | None:
        key = re.sub(r"[\s-]+", "_", text.lower())
        value = self.synonyms.get(key, key)
        if value not in self.choices:
            if self.lenient:
                return None
            raise MoorCheckError(
                tr(
                    '{field} is "{value}", but must be one of: {choices}.',
                    field=self.name,
                    value=text,
                    choices=", ".join(self.choices),
                )
            )
        return value

    def _parse_flag(self, text: str) -> bool:
        if text.lower() not in _YES | _NO:
            raise MoorCheckError(
                tr('{field} is "{value}", but must be true or false.', field=self.name, value=text)
            )
        return text.lower() in _YES


def is_empty(raw: object) -> bool:
    """True for None, NaN, pandas' own blanks and text of spaces alone."""
    if isinstance(raw, str):
        return not raw.strip()
    return pd.isna(raw) is True


def as_text(raw: object) -> str:
    """A cell as text. Berth 12 stays "12" where a blank made its column floating-point."""
    if isinstance(raw, float) and raw.is_integer():
        return str(int(raw))
    return str(raw).strip()
