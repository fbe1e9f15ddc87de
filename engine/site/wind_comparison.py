"""The strongest wind of each source side by side, for the engineer to choose by."""

from __future__ import annotations

from collections.abc import Mapping

import pandas as pd

from ..errors import MoorCheckError
from ..language import tr
from ..plan.layer import Layer
from ..plan.settings import SETTINGS, Settings
from .design_wind import design_wind

_COMPARED = ("observed", "return_period", "ntc2018", "ntc2008", "cnr")


def wind_comparison(layers: Mapping[str, Layer], settings: Settings) -> pd.DataFrame:
    """The strongest wind of each source, side by side, and Tomasicchio's pressure.

    Columns: source, label, mean_ms (before the gust), speed_ms, pressure_pa, in_use, available
    and note, which describes the wind or says why there is none.
    """
    labels = SETTINGS["wind.source"].choices
    chosen, rule = settings["wind.source"], settings["wind.pressure"]
    rows = []
    for source in _COMPARED if chosen in _COMPARED else (*_COMPARED, chosen):
        own = settings.updated({"wind.source": source, "wind.pressure": "ntc"})
        row = {"source": source, "label": tr(labels[source]), "in_use": source == chosen}
        rows.append({**row, **_compared(layers, own)})
    last = _compared(layers, settings.updated({"wind.pressure": "tomasicchio"}))
    if last["available"]:
        last["note"] = tr("V²/16.3 daN/m², at the design speed in use.")
    in_use = rule == "tomasicchio"
    rows.append({"source": "tomasicchio", "label": tr("Tomasicchio"), "in_use": in_use, **last})
    numbers = ["mean_ms", "speed_ms", "pressure_pa"]
    return pd.DataFrame(rows, columns=["source", "label", *numbers, "in_use", "available", "note"])


def _compared(layers: Mapping[str, Layer], settings: Settings) -> dict[str, object]:
    try:
        wind = design_wind(layers, settings)
    except MoorCheckError as reason:
        return {"available": False, "note": str(reason)}
    return {
        "mean_ms": wind.mean_speed,
        "speed_ms": wind.speeds.max(),
        "pressure_pa": wind.pressures.max(),
        "available": True,
        "note": wind.description,
    }
