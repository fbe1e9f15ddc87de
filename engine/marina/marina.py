"""The whole plan as linked arrays."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Array, Indices, Mask, picked
from ..plan.catalog import Catalog, read_catalog
from ..plan.plan import Plan
from ..plan.settings import Settings
from ..site.depths import DepthModel
from ..site.land import Land, read_land
from .areas import Areas, read_waves
from .berths import SWING, Berths, place_berths
from .blocks import Blocks, read_blocks
from .boats import Boats, read_berth_items, read_boats
from .bow_lines import BowLines, run_bow_lines
from .buoys import Buoys, read_buoys
from .chain_ends import trace_routes
from .chains import Chains, read_chains
from .findings import Findings
from .fittings import Fittings, read_fittings
from .items import Items
from .joints import Joints, join_pontoons
from .piles import Piles, read_piles
from .pontoons import NONE, Pontoons, read_pontoons
from .quays import with_land_as_quays
from .rig import Rig, RopeFigures, fault_unknown_ropes, rig_boats, rope_figures
from .rigging import Legs, Rigging, Spans, rig_chains
from .ropes import DrawnRopes, read_ropes
from .seas import Seas, buoy_ranges, read_seas, typed_peaks
from .ties import Ties

if TYPE_CHECKING:
    from ..plan.survey import Survey


@dataclass(frozen=True, eq=False)
class Marina:
    pontoons: Pontoons
    berths: Berths
    boats: Boats
    blocks: Blocks
    piles: Piles
    joints: Joints
    chains: Chains
    buoys: Buoys
    fittings: Fittings
    waves: Areas
    seas: Seas
    rigging: Rigging
    bow_lines: BowLines
    ropes: DrawnRopes
    rig: Rig
    land: Land
    depths: DepthModel
    survey: Survey | None  # where the depths were read
    catalog: Catalog
    findings: Findings

    @property
    def legs(self) -> Legs:
        return self.rigging.legs

    @property
    def spans(self) -> Spans:
        return self.rigging.spans

    @property
    def ties(self) -> Ties:
        return self.rigging.ties

    @property
    def has_moorings(self) -> bool:
        return bool(len(self.blocks.items) or len(self.piles.items) or len(self.ties.chain))

    @cached_property
    def rope_figures(self) -> RopeFigures:
        return rope_figures(self.rig.ropes, self.boats, self.ropes, self.catalog)

    @cached_property
    def lone_buoys(self) -> Mask:
        """By buoy: it holds the bow line of one boat, and no other."""
        pairs = set(zip(self.bow_lines.buoy.tolist(), self.bow_lines.berth.tolist()))
        buoy = np.array([buoy for buoy, _ in pairs if buoy != NONE], dtype=int)
        return np.bincount(buoy, minlength=len(self.buoys.items)) == 1

    @property
    def rope_bodies(self) -> Indices:
        """By rope of the rig: the floating body that it is made fast to, or NONE."""
        ropes = self.rig.ropes
        buoy = picked(self.bow_lines.buoy, ropes.bow_line, NONE)
        on_deck = picked(self.pontoons.body, ropes.pontoon, NONE)
        return np.where(buoy == NONE, on_deck, picked(self.buoys.body, buoy, NONE))

    @property
    def body_centre(self) -> Array:
        """(body, 2): the pontoons' bodies, then the buoys."""
        return np.concatenate([self.pontoons.body_centre, self.buoys.position])

    @property
    def land_rows(self) -> range:
        """The rows of `pontoons.items` that are land, and no features of the pontoons' layer."""
        count = len(self.pontoons.items.layer)
        return range(count - sum(map(bool, self.land.shapes)), count)

    def least_block_depths(self) -> Array:
        """[m] as `blocks.depth`, but at the shallow end where only a range is known."""
        blocks = self.blocks
        if not self.depths.areas:
            return blocks.depth
        least = np.minimum(self.depths.least_at(blocks.position), blocks.depth)
        return np.where(np.isnan(blocks.items.numbers("depth_m")), least, blocks.depth)

    def items(self, role: str) -> Items:
        """The items of one of the checked roles."""
        return getattr(self, "blocks" if role == "anchors" else role).items


def link_plan(plan: Plan, depths: DepthModel, settings: Settings) -> Marina:
    """Find what holds what, from the geometry alone. Bad input is left in `findings`."""
    findings, snap = Findings(), settings["snap"]
    catalog = read_catalog(plan)
    land = read_land(plan, snap)
    findings.notes += land.notes
    pontoons = read_pontoons(with_land_as_quays(plan, land), findings)
    seabed = Areas(plan, "seabed", findings)
    blocks = read_blocks(plan, seabed, depths, settings, findings)
    piles = read_piles(plan, seabed, depths, settings, findings).guiding(pontoons, snap)
    chains = read_chains(plan, catalog, settings, findings)
    moored = np.concatenate([piles.pontoon, pontoons.deck_at(chains.ends, snap)])
    pontoons, joints = join_pontoons(
        pontoons, np.isin(np.arange(len(pontoons.items)), moored), snap
    )
    piles = replace(piles, body=picked(pontoons.body, piles.pontoon, NONE))
    buoys = read_buoys(plan, len(pontoons.body_centre), settings, findings)
    berths = place_berths(read_berth_items(plan, settings, findings), pontoons, buoys, snap)
    routes = trace_routes(chains, blocks, pontoons, buoys, berths, snap)
    rigging = rig_chains(routes, chains, blocks, pontoons, buoys, depths, snap)
    ropes = read_ropes(
        plan, berths, pontoons, blocks, piles, buoys, chains, rigging, settings, findings
    )
    roped = np.isin(np.arange(len(berths.items)), ropes.berth) & (berths.mooring != SWING)
    berths = replace(berths, has_ropes=roped)
    berths, bow_lines = run_bow_lines(
        berths, ropes, rigging, chains, blocks, piles, buoys, pontoons, settings
    )
    boats = read_boats(berths, catalog, settings)
    rig = rig_boats(berths, boats, bow_lines, ropes, rigging.spans, pontoons, settings)
    fault_unknown_ropes(rig.ropes, rope_figures(rig.ropes, boats, ropes, catalog), berths, ropes)
    waves = read_waves(plan, findings)
    typed = typed_peaks(pontoons, buoys, chains, rigging, piles, joints)
    ranges = buoy_ranges(buoys, blocks, chains, rigging, min(settings["water.low"], 0.0))
    return Marina(
        pontoons=pontoons,
        berths=berths,
        boats=boats,
        blocks=blocks,
        piles=piles,
        joints=joints,
        chains=chains,
        buoys=buoys,
        fittings=read_fittings(plan, pontoons, berths, boats, rig.ropes, settings, findings),
        waves=waves,
        seas=read_seas(waves, pontoons, buoys, berths, boats, ranges, typed, depths, settings),
        rigging=rigging,
        bow_lines=bow_lines,
        ropes=ropes,
        rig=rig,
        land=land,
        depths=depths,
        survey=plan.survey,
        catalog=catalog,
        findings=findings,
    )
