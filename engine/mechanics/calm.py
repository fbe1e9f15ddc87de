"""The marina with no wind, current or waves, where its lines pull only against each other."""

from __future__ import annotations

from dataclasses import fields, replace

import numpy as np

from ..arrays import Array, norm
from .cases import Cases
from .loads import Loads
from .settlement import Job, settle_marina
from .variation import Variation


def calm_pulls(job: Job, level: float) -> Array:
    """[N] horizontally, by hanging line, once the floats have settled at a water level [m]."""
    still = Loads(*(np.zeros_like(getattr(job.loads, f.name)) for f in fields(job.loads)))
    case = Cases(job.cases.wind, np.zeros(1, dtype=int), np.array([level]))
    calm = replace(
        job, cases=case, loads=still, variation=Variation(checks_own_lines=False), start=None
    )
    return norm(settle_marina(calm).together.hanging_pull[0])
