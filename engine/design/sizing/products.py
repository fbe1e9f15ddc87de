"""What Size can choose from, and the marina with other products in it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, Indices, Mask
from ...errors import MoorCheckError
from ...language import tr
from ...marina.marina import Marina
from ...plan.catalog import Catalog, ChainProduct, family_key, lookup
from ...plan.fields import is_empty
from ...plan.schema.structures import MATERIAL
from ...plan.settings import Settings
from ..edits import Cells

_SIZES = ("length_m", "width_m", "height_m")


@dataclass(frozen=True)
class BlockType:
    name: str
    mass_t: float
    sizes: tuple[float, ...]  # length, width and height [m]; NaN where the catalog has none
    material: str

    def cells(self) -> Cells:
        sizes = {name: None if np.isnan(s) else s for name, s in zip(_SIZES, self.sizes)}
        return {"mass_t": self.mass_t, "material": self.material, **sizes}


@dataclass(frozen=True)
class ChainSize:
    family: str
    diam_mm: float
    product: ChainProduct

    def cells(self) -> Cells:
        """The figures of the chain that it replaces must not outlive that chain."""
        figures = dict.fromkeys(("mass_kg_m", "mbl_kn", "ea_kn"))
        return {"diam_mm": self.diam_mm, "family": self.family, **figures}


def block_types(catalog: Catalog) -> list[BlockType]:
    """Lightest first. Of two as heavy, the user's own comes first."""
    types = []
    for row in reversed(catalog.blocks.to_dict("records")):
        material = MATERIAL.default if is_empty(row["material"]) else row["material"]
        sizes = tuple(float(row[name]) for name in _SIZES)
        by_volume = round(float(np.prod(sizes) * _density(material)) / 1e3, 3)
        mass = by_volume if np.isnan(row["mass_t"]) else float(row["mass_t"])
        if np.isnan(mass):
            raise MoorCheckError(
                tr(
                    'Block "{name}" of the block_catalog has no mass. '
                    "Fill in mass_t, or length_m, width_m and height_m.",
                    name=row["name"],
                )
            )
        types.append(BlockType(row["name"], mass, sizes, material))
    return sorted(types, key=lambda block: block.mass_t)


def chain_sizes(catalog: Catalog, family: str) -> list[ChainSize]:
    """The family's listed sizes, lightest first. One with only a formula has every listed size."""
    chains = catalog.chains
    own = chains[chains["family"] == family_key(family)]
    diameters = np.unique((own if len(own) else chains)["diam_mm"].to_numpy(dtype=float))
    sizes = [ChainSize(family, d, catalog.chain(family, d)) for d in diameters.tolist()]
    usable = [size for size in sizes if np.isfinite(size.product.mbl_kn)]
    return sorted(usable, key=lambda size: size.product.mass_kg_m)


def usual_sizes(catalog: Catalog, settings: Settings) -> list[ChainSize]:
    """The sizes of the family that the settings name."""
    family = settings["chain.family"]
    sizes = chain_sizes(catalog, family)
    if not sizes:
        raise MoorCheckError(
            tr(
                'The catalog has no breaking load for any chain of family "{family}". '
                "Change chain.family, or fill in mbl_kn in the chain_catalog.",
                family=family,
            )
        )
    return sizes


def usual_chain(catalog: Catalog, settings: Settings) -> ChainSize:
    """A middling size, to start from."""
    sizes = usual_sizes(catalog, settings)
    return sizes[len(sizes) // 2]


def sizes_by_chain(marina: Marina, settings: Settings) -> list[list[ChainSize]]:
    """A chain stays in its family, if the catalog has that family."""
    catalog, families = marina.catalog, marina.chains.family
    usual = usual_sizes(catalog, settings)
    by_family = {family: chain_sizes(catalog, family) or usual for family in set(families)}
    return [by_family[family] for family in families]


def with_chains(marina: Marina, chosen: Indices, sizes: Sequence[ChainSize]) -> Marina:
    """The marina with a size for each chosen chain."""
    chains = marina.chains
    mass = _filled(chains.mass, chosen, [size.product.mass_kg_m for size in sizes])
    changed = replace(
        chains,
        diameter=_filled(chains.diameter, chosen, [size.diam_mm for size in sizes]),
        mass=mass,
        weight=chains.weight * (mass / chains.mass),
        ea=_filled(chains.ea, chosen, [size.product.ea_kn * 1e3 for size in sizes]),
        breaking_load=_filled(
            chains.breaking_load, chosen, [size.product.mbl_kn * 1e3 for size in sizes]
        ),
    )
    return replace(marina, chains=changed)


def with_lengths(marina: Marina, chosen: Indices, lengths: Array) -> Marina:
    given = _filled(marina.chains.given_length, chosen, lengths)
    return replace(marina, chains=replace(marina.chains, given_length=given))


def with_blocks(marina: Marina, chosen: Mask, block: BlockType) -> Marina:
    """The marina with every chosen block of one type."""
    blocks = marina.blocks
    length, width, height = (
        _filled(old, chosen, new)
        for old, new in zip((blocks.length, blocks.width, blocks.height), block.sizes)
    )
    other_material = chosen & ~same_material(marina, block)
    density = _filled(blocks.density, other_material, _density(block.material))
    stated = _filled(blocks.mass, chosen, block.mass_t * 1e3)
    changed = replace(
        blocks,
        mass=np.fmin(stated, length * width * height * density),
        density=density,
        length=length,
        width=width,
        height=height,
        embedment=np.fmin(np.nan_to_num(blocks.items.numbers("embed_m")), height),
    )
    return replace(marina, blocks=changed)


def same_material(marina: Marina, block: BlockType) -> Mask:
    """These blocks keep a density that the user typed, such as that of their own concrete."""
    materials = marina.blocks.items.texts("material")
    return np.array([(m or MATERIAL.default) == block.material for m in materials], dtype=bool)


def _density(material: str) -> float:
    return float(lookup("materials", "material", "density", [material])[0])


def _filled(values: Array, chosen: Indices | Mask, new: Array | Sequence[float] | float) -> Array:
    filled = values.copy()
    filled[chosen] = new
    return filled
