"""What a pattern may give in the winds in which it has not been solved, at one water level.

The design wind jumps from one sector of the rose to the next, but a load over the square of its
speed changes smoothly with the direction. So that is interpolated between a pattern's trials.
So is the difference from the marina as drawn, which carries the narrow peaks of shelter and waves.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Array, Indices

_HOPE = 0.08  # the share by which a peak may stand above two trials that are `_GAP` to each side
_GAP = 15.0  # degrees
_FURTHEST = 45.0  # degrees from a trial, beyond which only the marina as drawn is a guide
_LEAST_SPEED = 0.1  # m/s


def forecast(directions: Array, speeds: Array, drawn: Array, tried: Indices, found: Array) -> Array:
    """(2, wind, entry): the values that are likely, and those that are just possible.

    `drawn` is by (wind, entry). `found` is by (trial, entry), in the winds `tried`.
    """
    turn = (directions[:, None] - directions[tried]) % 360
    before, after = turn.argmin(axis=1), (-turn % 360).argmin(axis=1)
    back, ahead = turn.min(axis=1)[:, None], (-turn % 360).min(axis=1)[:, None]
    share = back / np.maximum(back + ahead, 1e-9)

    def between(values: Array) -> Array:
        return values[before] + share * (values[after] - values[before])

    pressure = np.maximum(speeds, _LEAST_SPEED)[:, None] ** 2
    by_unit = found / pressure[tried]
    pressure = pressure * (np.minimum(back, ahead) <= _FURTHEST)
    by_wind, by_drawing = pressure * between(by_unit), drawn + between(found - drawn[tried])
    doubt = _HOPE * np.sqrt(back.clip(max=2 * _GAP) * ahead.clip(max=2 * _GAP)) / _GAP
    hoped = by_wind + doubt * pressure * np.maximum(by_unit[before], by_unit[after])
    return np.maximum([by_wind, hoped], by_drawing)
