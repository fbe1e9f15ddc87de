"""The page of Settings that sets the station's wind beside the codes'."""

from __future__ import annotations

import math
from html import escape
from typing import Any

from qgis.PyQt.QtWidgets import QTextBrowser

from ...engine.doors.basics import format_number, tr
from ...engine.doors.plans import Settings, wind_comparison
from ..reading.features import FeatureReader
from ..reading.plan_layers import WIND_ROLES, PlanLayers


class WindComparison(QTextBrowser):
    def compare(self, source: PlanLayers, settings: Settings) -> None:
        layers = {
            role: FeatureReader(role, layer, source.field_map(role)).read().layer()
            for role, layer in source.layers.items()
            if role in WIND_ROLES
        }
        headings = (tr("Source"), tr("Mean [m/s]"), tr("Design [m/s]"), tr("Pressure [Pa]"))
        head = "".join(f'<th align="right">{escape(text)}</th>' for text in headings[1:])
        rows = "".join(map(_rows, wind_comparison(layers, settings).itertuples()))
        intro = tr("The strongest wind of each source, with the values now in these pages.")
        self.setHtml(
            f'<p>{escape(intro)}</p><table width="100%" cellpadding="3">'
            f'<tr><th align="left">{escape(headings[0])}</th>{head}</tr>{rows}</table>'
        )


def _rows(wind: Any) -> str:
    label = tr("{source} (in use)", source=wind.label) if wind.in_use else wind.label
    numbers = ((wind.mean_ms, ".1f"), (wind.speed_ms, ".1f"), (wind.pressure_pa, ".0f"))
    cells = "".join(
        f'<td align="right">{"–" if math.isnan(number) else format_number(number, spec)}</td>'
        for number, spec in numbers
    )
    return (
        f'<tr><td colspan="4"><hr></td></tr><tr><td><b>{escape(label)}</b></td>{cells}</tr>'
        f'<tr><td colspan="4"><small>{escape(wind.note)}</small></td></tr>'
    )
