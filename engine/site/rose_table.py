"""The wind_rose table, checked and turned into a Rose. A fault never lowers the wind."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr
from ..memo import remembered
from ..notes import ASSUMPTION, WARNING, Note
from ..plan.layer import Layer
from ..plan.values import read_values
from .rose import EDGE_TOLERANCE, Rose

ROUNDING_GAP = 1.0  # degrees, as between sectors written 0–29 and 30–59
MAX_SECTORS = 1440


@remembered
def read_rose(layer: Layer, top_speed: float | None, calms: float = 0.0) -> tuple[Rose, list[Note]]:
    """The rose, covering the whole compass. `top_speed` [m/s] closes an open top class."""
    rows = _checked_rows(layer)
    rows["top"], notes = _class_tops(rows, top_speed)
    _join_split_north(rows)
    counts = rows.pivot_table("count", ["start", "width"], "v_min", "sum", fill_value=0)
    if len(counts) > MAX_SECTORS:
        raise MoorCheckError(
            tr(
                'The wind rose "{layer}" has {count} sectors, and the limit is {limit}. '
                "If it is a station's record, import it as wind.",
                layer=layer.title,
                count=len(counts),
                limit=MAX_SECTORS,
            )
        )
    sectors = rows.groupby(["start", "width"], as_index=False)["top"].max()
    notes += _empty_sector_notes(sectors)
    gaps, gap_notes = _close_gaps(sectors)
    sectors = pd.DataFrame(np.vstack([sectors.to_numpy(), gaps]), columns=sectors.columns)
    order = np.argsort(((sectors["start"] + sectors["width"] / 2) % 360).to_numpy(), kind="stable")
    upper = rows["v_max"].fillna(np.inf).groupby(rows["v_min"]).max().replace(np.inf, np.nan)
    rose = Rose(
        starts=sectors["start"].to_numpy()[order],
        widths=sectors["width"].to_numpy()[order],
        lower=upper.index.to_numpy(dtype=float),
        upper=upper.to_numpy(),
        counts=np.pad(counts.to_numpy(dtype=float), ((0, len(gaps)), (0, 0)))[order],
        top_speeds=sectors["top"].to_numpy()[order],
        calms=calms,
    )
    return rose, notes + gap_notes


def _checked_rows(layer: Layer) -> pd.DataFrame:
    values = read_values(layer)
    values.refuse_faults()
    rows = pd.DataFrame({name: values.numbers(name) for name in values.cells}).dropna(how="all")
    _refuse_lost_columns(layer)

    def refuse(faulty: pd.Series, message: Callable[[str], str]) -> None:
        if faulty.any():
            raise MoorCheckError(message(layer.describe(int(faulty.idxmax()))))

    for name in ("dir_from", "dir_to", "v_min", "count"):
        if rows[name].isna().any():
            row = layer.describe(int(rows[name].isna().idxmax()))
            raise MoorCheckError(
                tr("{row} has no {field}. Fill it in; a count may be 0.", row=row, field=name)
            )
    refuse(
        rows["v_max"] < rows["v_min"],
        lambda row: tr("{row} has v_max below v_min. Correct the class's edges.", row=row),
    )
    turn = rows["dir_to"] - rows["dir_from"]
    rows["start"] = (rows["dir_from"] % 360).round(9)
    rows["width"] = (turn % 360).where(turn < 360, 360.0).round(9)
    refuse(
        rows["width"] == 0,
        lambda row: tr(
            "{row} is a sector of no width. Give its two edges, or 0 and 360 for all directions.",
            row=row,
        ),
    )
    highest = rows.groupby(["start", "width"])["v_min"].transform("max")
    refuse(
        rows["v_max"].isna() & (rows["v_min"] < highest),
        lambda row: tr("{row} has no v_max, but is not the top class. Fill it in.", row=row),
    )
    if not ((rows["count"] > 0) & (rows["v_max"] != 0)).any():
        raise MoorCheckError(
            tr(
                'The wind rose "{layer}" holds no wind: it has no rows, or only counts or speeds '
                "of 0. Import a wind file, or set wind.source to a code's wind or to uniform.",
                layer=layer.title,
            )
        )
    return rows


def _refuse_lost_columns(layer: Layer) -> None:
    lost = [field.name for field in layer.schema.fields if layer.column_name(field.name) is None]
    if lost and len(layer):
        raise MoorCheckError(
            tr(
                'The wind rose "{layer}" lacks the fields {fields}. Map them, or import the '
                "table as wind.",
                layer=layer.title,
                fields=", ".join(lost),
            )
        )


def _class_tops(rows: pd.DataFrame, top_speed: float | None) -> tuple[pd.Series, list[Note]]:
    """The greatest speed that each row stands for, which is 0 if it has no observations."""
    occupied = rows["count"] > 0
    is_open = occupied & rows["v_max"].isna()
    tops = rows["v_max"].where(occupied, 0.0)
    notes = []
    for edge in sorted(set(rows["v_min"][is_open]), reverse=True):
        top = top_speed if top_speed is not None else edge + _class_width(rows, edge)
        if top < edge:
            raise MoorCheckError(
                tr(
                    "wind.top_speed is {top:g} m/s, but the rose's open class begins at "
                    "{edge:g} m/s. Raise it, or clear it.",
                    top=top,
                    edge=edge,
                )
            )
        if top_speed is None:
            text = tr(
                "The rose's top class, above {edge:g} m/s, is open. It is taken to end at "
                "{top:g} m/s, unless wind.top_speed gives the greatest speed on record.",
                edge=edge,
                top=top,
            )
            notes.append(Note(ASSUMPTION, text))
        tops[is_open & (rows["v_min"] == edge)] = top
    if top_speed is not None and top_speed > tops.max():
        text = tr(
            "wind.top_speed ({top:g} m/s) is not used, as no observation lies in an open class. "
            "The rose ends at {greatest:g} m/s.",
            top=top_speed,
            greatest=float(tops.max()),
        )
        notes.append(Note(WARNING, text))
    return tops, notes


def _class_width(rows: pd.DataFrame, edge: float) -> float:
    """The width of the class below an open one, or of its closed twin in another sector."""
    closed = rows[rows["v_max"] > rows["v_min"]]
    below = closed["v_min"][closed["v_min"] < edge].max()
    nearest = closed[closed["v_min"].isin([below, edge])]
    if nearest.empty:
        raise MoorCheckError(
            tr(
                "The rose's class above {edge:g} m/s is open, and no class below it shows where "
                "it might end. Set wind.top_speed.",
                edge=edge,
            )
        )
    return float((nearest["v_max"] - nearest["v_min"]).max())


def _join_split_north(rows: pd.DataFrame) -> None:
    """Make one sector of the two halves in which a table may begin and end."""
    after = rows["start"] == 0
    before = (rows["start"] + rows["width"] - 360).abs() < EDGE_TOLERANCE
    others = rows["width"][~after & ~before]
    if rows["width"][after].nunique() != 1 or rows["width"][before].nunique() != 1 or others.empty:
        return
    joined = rows["width"][after].iloc[0] + rows["width"][before].iloc[0]
    if abs(joined - others.median()) <= min(ROUNDING_GAP, joined / 10):
        rows.loc[after | before, ["start", "width"]] = rows["start"][before].iloc[0], joined


def _empty_sector_notes(sectors: pd.DataFrame) -> list[Note]:
    empty = sectors[sectors["top"] == 0]
    if empty.empty:
        return []
    text = tr(
        "The rose has no wind from {sectors}, so only the least speed (wind.floor) is applied "
        "from there. Check that the record is long enough, and that the station is exposed on "
        "that side.",
        sectors=_list_arcs(empty.to_numpy()),
    )
    return [Note(WARNING, text)]


def _close_gaps(sectors: pd.DataFrame) -> tuple[Array, list[Note]]:
    """Widen sectors over mere rounding, and return (start, width, top) for each real gap."""
    starts, widths = sectors["start"].to_numpy(), sectors["width"].to_numpy().copy()
    ends = (starts + widths) % 360
    covered = ((ends[:, None] - starts + EDGE_TOLERANCE) % 360 < widths).any(axis=1)
    lengths = np.where(covered, 0.0, ((starts - ends[:, None]) % 360).min(axis=1))
    real = lengths > ROUNDING_GAP + EDGE_TOLERANCE
    sectors["width"] = np.where(real, widths, widths + lengths)
    strongest = float(sectors["top"].max())
    gaps = np.column_stack([ends, lengths, np.full(len(ends), strongest)])[real]
    if not real.any():
        return gaps, []
    gaps = np.unique(gaps, axis=0)
    text = tr(
        "The rose says nothing of {sectors}, so its strongest wind, {speed:g} m/s, is applied "
        "from there. Add those sectors, with a count of 0 if no wind blows from them.",
        sectors=_list_arcs(gaps),
        speed=strongest,
    )
    return gaps, [Note(WARNING, text)]


def _list_arcs(arcs: Array) -> str:
    """Rows that begin (start, width), in words, with neighbours joined."""
    joined: list[list[float]] = []
    for start, width in arcs[:, :2]:
        if joined and abs(sum(joined[-1]) - start) < EDGE_TOLERANCE:
            joined[-1][1] += width
        else:
            joined.append([start, width])
    return ", ".join(
        tr("{start:g}° to {end:g}°", start=float(start), end=float(360 - (-start - width) % 360))
        for start, width in joined
    )
