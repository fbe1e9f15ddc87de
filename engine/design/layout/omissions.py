"""What Lay out could not place, and why."""

from __future__ import annotations

from collections import defaultdict

from ...language import tr
from ...notes import WARNING, Note
from ..proposal import listed


class Omissions:
    """Gathers by reason, since one cause leaves gaps on many pontoons."""

    def __init__(self) -> None:
        self._sides: dict[str, dict[int, float]] = defaultdict(lambda: defaultdict(float))

    def side(self, pontoon: int, metres: float, reason: str) -> None:
        """`reason` is translatable."""
        self._sides[reason][pontoon] += metres

    def forget(self, pontoons: list[int]) -> None:
        """Those that get no berths at all, for a cause that is told by itself."""
        for metres in self._sides.values():
            for pontoon in pontoons:
                metres.pop(pontoon, None)

    def notes(self, names: list[str]) -> list[Note]:
        """`names` are by pontoon."""
        return [
            Note(
                WARNING,
                tr(
                    "Pontoons {names}: about {metres:.0f} m of side got no berths. {reason}",
                    names=listed(names[pontoon] for pontoon in sorted(metres)),
                    metres=float(sum(metres.values())),
                    reason=tr(reason),
                ),
                "pontoons",
            )
            for reason, metres in self._sides.items()
            if metres
        ]
