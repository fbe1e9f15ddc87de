"""The steps that lead up to a check's own terms, so that its sheet starts from the inputs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import GRAVITY
from ..checks.block_support import block_support
from ..checks.chains import working_load
from ..checks.check import Check, Situation
from ..language import tr
from ..plan.settings import Settings

PLAIN_RATIO = "sf = Rd / Ed"  # for a check that only sets one figure against another
_EITHER_RESISTANCE = "min(μ·N + P, Ru)"


@dataclass(frozen=True)
class Value:
    symbol: str
    label: str
    unit: str
    value: float


class Working:
    """One entry of a check, in one case: its values, and the equations that tie them."""

    def __init__(self, situation: Situation, check: Check, entry: int, case: int) -> None:
        self.situation, self.check, self.entry, self.case = situation, check, entry, case
        self.item = int(check.item[entry])
        self._inputs: list[Value] = []
        self._steps: list[str] = []
        self._terms = [
            Value(term.symbol, term.label, term.unit, value)
            for term in check.terms()
            if not np.isnan(value := self.at(term.values))  # NaN is for the other entries
        ]
        self._formula = check.formula
        if not check.formula:
            _demand_and_capacity(self)
        elif check.name in _STEPS:
            _STEPS[check.name](self)

    @property
    def values(self) -> tuple[Value, ...]:
        return (*self._inputs, *self._terms)

    @property
    def formula(self) -> str:
        return "\n".join(filter(None, [*self._steps, self._formula]))

    def at(self, values: np.ndarray | float) -> float:
        return float(np.broadcast_to(values, self.check.factor.shape)[self.case, self.entry])

    def value(self, symbol: str) -> float:
        return next((value.value for value in self.values if value.symbol == symbol), np.nan)

    def has(self, symbol: str) -> bool:
        return not np.isnan(self.value(symbol))

    def given(self, symbol: str, label: str, unit: str, value: float) -> None:
        if not self.has(symbol):
            self._inputs.append(Value(symbol, label, unit, float(value)))

    def step(self, equation: str) -> None:
        self._steps.append(equation)

    def rewrite(self, general: str, particular: str) -> None:
        self._formula = self._formula.replace(general, particular)


def weight_formula(settings: Settings) -> str:
    weight = "W′ = m·g·(1 − ρw/ρ)" if settings["block.buoyancy"] else "W′ = m·g"
    return f"{weight} + Wc" if settings["block.chain_weight"] else weight


def _demand_and_capacity(working: Working) -> None:
    check = working.check
    working.given("Ed", tr("Demand"), check.unit, working.at(check.demand))
    working.given("Rd", tr("Capacity"), check.unit, working.at(check.capacity))
    working.step(PLAIN_RATIO)


def _water(working: Working, symbol: str) -> None:
    working.given("g", tr("Gravity"), "m/s²", GRAVITY)
    working.given(symbol, tr("Water density"), "kg/m³", working.situation.settings["water.density"])


def _block_weight(working: Working) -> None:
    marina, settings = working.situation.marina, working.situation.settings
    _water(working, "ρw")
    if settings["block.chain_weight"]:
        chain = block_support(marina, settings).chain_weight[working.item] / 1e3
        working.given("Wc", tr("Weight of the ground chain beside it"), "kN", chain)
    working.step(weight_formula(settings))


def _sliding(working: Working) -> None:
    _block_weight(working)
    blocks, block = working.situation.marina.blocks, working.item
    passive = working.value("P") > 0
    if passive or working.has("Ru"):
        unit_weight = np.nan_to_num(blocks.soil.unit_weight[block]) / 1e3
        working.given("γ′", tr("Submerged unit weight"), "kN/m³", unit_weight)
        working.given("z", tr("Embedment"), "m", blocks.embedment[block])
        working.given("B", tr("Narrower side"), "m", min(blocks.length[block], blocks.width[block]))
    if passive:
        working.step("P = γ′·z²·Kp·B / 2")
    if working.value("N") <= 0:  # it lifts off, and the soil beside it holds nothing
        working.rewrite(working.formula.splitlines()[-1], "sf = 0")
    if not working.has("Ru"):
        working.rewrite(_EITHER_RESISTANCE, "(μ·N + P)")
        return
    strength = blocks.soil.shear_strength[block] / 1e3
    working.given("su", tr("Undrained shear strength"), "kPa", strength)
    working.given("A", tr("Area of the base"), "m²", blocks.length[block] * blocks.width[block])
    working.step("Ru = su·A + (2·su·z + γ′·z²/2)·B")
    if not working.has("μ"):
        working.rewrite(_EITHER_RESISTANCE, "Ru")


def _strength(working: Working, diameter: float, loss: float, breaking_load: float) -> None:
    settings = working.situation.settings
    stress = settings["chain.working_stress"]
    by_stress = settings["chain.capacity"] == "working" and working.check.name != "wave_tension"
    by_stress = by_stress and not breaking_load < working_load(diameter, stress)
    if by_stress or loss > 0:
        working.given("d", tr("Diameter"), "mm", diameter)
        working.given("Δd", tr("Diameter lost to wear"), "mm", loss)
    left = "d − Δd" if loss < diameter else "0"
    if by_stress:
        working.given("σ", tr("Working stress"), "N/mm²", stress)
        working.step(f"R = 2·σ·π·({left})² / 4000")
    elif loss > 0:
        working.given("R0", tr("Breaking load when new"), "kN", breaking_load / 1e3)
        working.step(f"R = R0·(({left})/d)²")


def _chain_strength(working: Working) -> None:
    chains, chain = working.situation.marina.chains, working.item
    _strength(working, chains.diameter[chain], chains.loss[chain], chains.breaking_load[chain])


def _boat_chain(working: Working) -> None:
    boats, berth = working.situation.marina.boats, working.item
    loss = working.situation.settings["chain.loss"]
    _strength(working, boats.chain_mm[berth], loss, boats.chain_breaking_load[berth])


def _tension(working: Working) -> None:
    _chain_strength(working)
    situation = working.situation
    if working.has("V"):
        working.step("T = √(H² + V²)")
    elif working.has("Fa"):
        _span_tension(working)
    elif situation.settings["boat.model"] == "split" and not working.has("Ht"):
        (line, *_) = np.flatnonzero(situation.marina.bow_lines.drawn_chain == working.item)
        _straight_line(working, line)


def _span_tension(working: Working) -> None:
    settings = working.situation.settings
    working.given("α", tr("Sag of a ground chain"), "°", settings["ground.sag"])
    from_sag = "F / sin α" if settings["ground.whole_load"] else "F / (2·sin α)"
    if settings["sharing"] == "equilibrium":
        working.step(f"T0 = {from_sag}\nT = √((T0·cos α + Fa)² + (T0·sin α)²)")
    else:
        working.step(f"T = max({from_sag}, Fa)")


def _straight_line(working: Working, line: int) -> None:
    situation, lines = working.situation, working.situation.marina.bow_lines
    pull = situation.response.bow_line_load[working.case, line] / 1e3
    level = situation.cases.levels[working.case]
    working.given("H", tr("Horizontal pull"), "kN", pull)
    working.given("l", tr("Span"), "m", lines.reach[line])
    working.given("h", tr("Rise"), "m", lines.depth[line] + level if lines.to_bed[line] else 0)
    working.step("T = H·√(l² + h²) / l")


def _rope(working: Working) -> None:
    if working.check.role == "ropes":
        return
    if working.has("Tb"):
        working.step("T = max(Tb, Ts)")
        return
    response, case = working.situation.response, working.case
    lines = np.flatnonzero(working.situation.marina.bow_lines.berth == working.item)
    tensions = response.bow_line_tension[case, lines]
    if len(lines) and tensions.max() >= response.stern_line_load[case, working.item]:
        _straight_line(working, lines[tensions.argmax()])
    else:
        pull = response.stern_line_load[case, working.item] / 1e3
        working.given("H", tr("Horizontal pull"), "kN", pull)
        working.step("T = H")


def _buoyancy(working: Working) -> None:
    _water(working, "ρ")
    working.rewrite("m)·g\n", "m)·g / 1000\n")


def _freeboard(working: Working) -> None:
    _water(working, "ρ")
    working.rewrite("= ΣV /", "= 1000·ΣV /")


def _holding(working: Working) -> None:
    if working.has("Mt"):
        working.step("R = Kt·Mt")


def _pile_soil(working: Working) -> None:
    in_sand, in_clay = "γ′·D·L³·Kp / (2·(e + L))", "9·su·D·(√(b² + (L − 1.5·D)²) − b)"
    if working.has("su"):
        working.step("b = L + 2·e + 1.5·D")
    working.step(f"Hu = {_by_soil(working, 'min', in_sand, in_clay)}")


def _pile_bending(working: Working) -> None:
    in_sand, in_clay = "H·(e + 2·√(H / (1.5·γ′·D·Kp)) / 3)", "H·(e + 1.5·D + H / (18·su·D))"
    working.step(f"M = {_by_soil(working, 'max', in_sand, in_clay)}")


def _by_soil(working: Working, worse: str, in_sand: str, in_clay: str) -> str:
    if working.has("Kp") and working.has("su"):
        return f"{worse}({in_sand}, {in_clay})"
    return in_clay if working.has("su") else in_sand


_STEPS = {
    "holding": _holding,
    "pile_soil": _pile_soil,
    "pile_bending": _pile_bending,
    "buoyancy": _buoyancy,
    "freeboard": _freeboard,
    "sliding": _sliding,
    "uplift": _block_weight,
    "overturning": _block_weight,
    "tension": _tension,
    "wave_tension": _chain_strength,
    "boat_chain": _boat_chain,
    "rope": _rope,
}
