"""The hand method: a pontoon's load shared equally by straight chains."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, dot, norm, sum_by, unit

# Cosines between a chain and the load. Counting a chain that is nearly square to the
# load would thin out the share of those that really take it.
_LEADS_AGAINST = 0.5 - 1e-6
_SQUARE_ON = -0.02


def tributary_pulls(body: Indices, lead: Array, body_force: Array) -> Array:
    """(wind, chain) horizontal pull [N]; NaN on a body that no chain can hold.

    `lead` points from each chain's block to its pontoon. The load goes to the chains that
    lead within 60° of it; failing those, to all that do not lead away from it.
    """
    body_count = body_force.shape[1]
    cosine = dot(unit(body_force)[:, body], lead)
    against = cosine >= _LEADS_AGAINST
    any_against = sum_by(body, against.astype(float), body_count)[:, body] > 0
    sharing = np.where(any_against, against, cosine >= _SQUARE_ON)
    sharers = sum_by(body, sharing.astype(float), body_count)
    return (norm(body_force) / np.where(sharers > 0, sharers, np.nan))[:, body] * sharing


def straight_line_tension(horizontal: Array, slope: Array | float) -> Array:
    """[N] in a straight line that rises by `slope` per metre under a horizontal load [N]."""
    return horizontal * np.hypot(1.0, slope)
