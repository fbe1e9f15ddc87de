"""What the network must leave out, as masks."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Mask
from ..marina.marina import Marina
from ..marina.unknowns import BAD_SPANS, BOATS, BODIES, SPANS, Causes, spread


@dataclass(frozen=True, eq=False)
class Unknown:
    causes: Causes
    bodies: Mask
    boats: Mask  # the load on each
    lines: Mask  # by berth, the pull in its boat's lines
    spans: Mask  # the load on each
    bad_spans: Mask  # that cannot hold a boat
    chains: Mask

    @classmethod
    def of(cls, marina: Marina, causes: Causes | None = None) -> Unknown:
        """By default, what bad input leaves unknown."""
        found = marina.findings.unknown_loads if causes is None else causes

        def mask(role: str, count: int) -> Mask:
            return np.isin(np.arange(count), list(found.get(role, ())))

        berths, spans = len(marina.berths.items), len(marina.spans.chain)
        return cls(
            causes=found,
            bodies=mask(BODIES, len(marina.body_centre)),
            boats=mask(BOATS, berths),
            lines=mask("berths", berths),
            spans=mask(SPANS, spans),
            bad_spans=mask(BAD_SPANS, spans),
            chains=mask("chains", len(marina.chains.items)),
        )

    def at_best(self, marina: Marina) -> Unknown:
        """With every float that has a sound line taken as known, and on those lines alone."""
        legs = marina.legs
        faulty = ~marina.chains.items.sound()
        faulty[legs.chain[np.isnan(marina.blocks.depth[legs.block])]] = True
        held = np.isin(np.arange(len(self.bodies)), legs.body[~faulty[legs.chain]])
        return replace(self, bodies=self.bodies & ~held, chains=faulty)

    def widened(self, marina: Marina, bodies: Mask, boats: Mask, spans: Mask) -> Unknown:
        """With the neighbourhoods of parts that found no balance."""
        causes = {role: dict(items) for role, items in self.causes.items()}
        for role, failed in ((BODIES, bodies), (BOATS, boats), (BAD_SPANS, spans)):
            causes.setdefault(role, {}).update(dict.fromkeys(np.flatnonzero(failed).tolist(), ""))
        return Unknown.of(marina, spread(marina, causes))
