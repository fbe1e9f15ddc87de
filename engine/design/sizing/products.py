"""What Size can choose from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from ...arrays import Mask
from ...errors import MoorCheckError
from ...language import tr
from ...marina.marina import Marina
from ...plan.catalog import Catalog, ChainProduct, family_key, lookup
from ...plan.fields import is_empty
from ...plan.schema.structures import MATERIAL
from ...plan.settings import Settings
from ..edits import Cells

_SIZES = ("length_m", "width_m", "height_m")
_NARROWEST = 1.2  # a cast block's side over its height; a narrower one tips before it slides


@dataclass(frozen=True)
class BlockType:
    name: str
    mass_t: float
    sizes: tuple[float, ...]  # length, width and height [m]; NaN where the catalog has none
    material: str
    is_cast: bool = False  # to size, so that it weighs what its own density gives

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


def casts_blocks(catalog: Catalog, settings: Settings) -> bool:
    """Whoever lists blocks of their own expects Size to use them."""
    choice = settings["size.blocks"]
    return choice == "cast" or (choice == "auto" and not catalog.has_own_blocks)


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


def cast_types(height: float, crane_t: float, density: float = 0.0) -> list[BlockType]:
    """Concrete blocks of one height [m], lightest first, each covering the one before it.

    Their sides go in steps of 0.1 m. `density` [kg/m³] is the greatest that they will be cast in.
    """
    usual, types = _density(MATERIAL.default), []
    narrowest = round(_NARROWEST * height * 10)
    for step in count(2 * narrowest):
        sizes = ((step + 1) // 2 / 10, step // 2 / 10, height)
        volume = float(np.prod(sizes))
        if volume * max(density, usual) > crane_t * 1e3 + 1e-6:
            break
        name = " × ".join(f"{size:g}" for size in sizes)
        types.append(BlockType(name, round(volume * usual / 1e3, 3), sizes, MATERIAL.default, True))
    return types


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


def with_blocks(marina: Marina, chosen: Mask, types: Sequence[BlockType]) -> Marina:
    """The marina with other blocks. `types` has one for each block, chosen or not."""
    blocks = marina.blocks
    old_sizes = np.array([blocks.length, blocks.width, blocks.height])
    new_sizes = np.reshape([block.sizes for block in types], (-1, len(_SIZES))).T
    length, width, height = np.where(chosen, new_sizes, old_sizes)
    densities = {material: _density(material) for material in {block.material for block in types}}
    other_material = chosen & ~same_material(marina, [block.material for block in types])
    density = np.where(other_material, [densities[b.material] for b in types], blocks.density)
    stated = [np.inf if block.is_cast else block.mass_t * 1e3 for block in types]
    changed = replace(
        blocks,
        mass=np.where(chosen, np.fmin(stated, length * width * height * density), blocks.mass),
        density=density,
        length=length,
        width=width,
        height=height,
        embedment=np.fmin(np.nan_to_num(blocks.items.numbers("embed_m")), height),
    )
    return replace(marina, blocks=changed)


def same_material(marina: Marina, materials: Sequence[str]) -> Mask:
    """These blocks keep a density that the user typed, such as that of their own concrete."""
    drawn = [material or MATERIAL.default for material in marina.blocks.items.texts("material")]
    return np.array([old == new for old, new in zip(drawn, materials)], dtype=bool)


def _density(material: str) -> float:
    return float(lookup("materials", "material", "density", [material])[0])
