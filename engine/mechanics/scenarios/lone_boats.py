"""The pull of one boat on its own anchor, when the berths round it are empty."""

from __future__ import annotations

import numpy as np

from ...arrays import Array, Indices, greater, norm, picked, sum_by
from ...marina.pontoons import NONE
from ..boat_ends import bow_line_loads, bow_line_slope
from ..hanging import boat_chain_lines
from ..response import Response, own_hanging_forces
from ..settlement import Job


def lone_boat_pulls(job: Job, drawn: Response) -> tuple[Array, Indices]:
    """The greatest (case, block, 3) pull with one boat unsheltered, and each block's boat count.

    Only the blocks that hold boats directly, or by a buoy, and nothing else, have a count above 0.
    """
    marina, lines, legs = job.marina, job.marina.bow_lines, job.marina.legs
    count, hanging = len(marina.blocks.items), own_hanging_forces(job, drawn.settled).block_pull

    load = bow_line_loads(marina, job.loads.lone_boats)[job.cases.wind_index]
    uplift = norm(load) * bow_line_slope(marina, job.cases.levels)
    by_line = np.concatenate([load, uplift[..., None]], axis=-1)
    rope_line, chain_line = marina.rig.ropes.bow_line, boat_chain_lines(marina)
    by_line[:, rope_line[rope_line != NONE]] = drawn.own_rope_pull[:, rope_line != NONE]
    by_line[:, chain_line] = hanging[:, len(legs.chain) : len(legs.chain) + len(chain_line)]

    direct = np.flatnonzero(lines.block != NONE)
    pairs, pair = np.unique(
        lines.block[direct] * len(marina.berths.items) + lines.berth[direct], return_inverse=True
    )
    block = pairs // max(len(marina.berths.items), 1)
    by_pair, boats = (
        sum_by(pair, by_line[:, direct], len(pairs)),
        np.bincount(block, minlength=count),
    )
    pull = np.zeros_like(drawn.block_pull)
    rank = np.arange(len(block)) - np.searchsorted(block, block)
    for turn in range(boats.max(initial=0)):
        pull = greater(pull, sum_by(np.where(rank == turn, block, NONE), by_pair, count))

    lone_leg = picked(marina.lone_buoys, legs.buoy, False)
    by_buoy = np.isin(np.arange(count), legs.block[lone_leg])
    pull[:, by_buoy] = sum_by(legs.block, hanging[:, : len(legs.chain)], count)[:, by_buoy]
    boats[by_buoy] += 1
    has_other_work = np.concatenate(
        [legs.block[~lone_leg], marina.spans.blocks.ravel(), legs.block[list(legs.tandem)]]
    )
    boats[has_other_work[has_other_work != NONE]] = 0
    return pull * (boats > 0)[:, None], boats
