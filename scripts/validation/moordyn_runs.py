"""Write moordyn_peaks.csv: python -m moorcheck.scripts.validation.moordyn_runs"""

from __future__ import annotations

import csv
import tempfile
from pathlib import Path

import moordyn
import numpy as np

from ...engine.files.exports.write_moordyn import write_moordyn
from ...engine.site.waves import free_rise
from .waves import HEIGHTS, LINES, PERIOD, RECORD, our_peak

_STEP = 0.01  # s
_RISING, _MEASURED = 2, 3  # periods in which the motion grows, and in which the peak is then read


def moordyn_peak(line: str, height: float, in_orbit: bool) -> float:
    """[kN] in the windward line of the exported float, moved to and fro as far as we found."""
    ours = our_peak(line, height)
    time = np.arange(0, (_RISING + _MEASURED) * PERIOD + 2 * _STEP, _STEP)
    phase = 2 * np.pi * time / PERIOD
    grown = np.sin(np.pi / 2 * np.minimum(time / PERIOD / _RISING, 1)) ** 2
    pose = np.zeros((len(time), 6))
    pose[:, 0] = grown * (ours.mean_shift + ours.motion * np.sin(phase))
    pose[:, 2] = grown * in_orbit * free_rise(np.array(height)) * np.cos(phase)
    speed = np.diff(pose, axis=0) / _STEP
    with tempfile.TemporaryDirectory() as folder:
        write_moordyn(Path(folder) / "out", ours.results)
        system = moordyn.Create(str(next(Path(folder).glob("out/*.dat"))))
        moordyn.Init(system, [0.0] * 6, [0.0] * 6)
        tensions = []
        for now, position, velocity in zip(time, pose.tolist(), speed.tolist()):
            moordyn.Step(system, position, velocity, now, _STEP)
            tensions.append(moordyn.GetLineFairTen(moordyn.GetLine(system, 1)))
        moordyn.Close(system)
    return max(tensions[round(_RISING * PERIOD / _STEP) :]) / 1e3


def main() -> None:
    rows = [
        (line, height, *(f"{moordyn_peak(line, height, orbit):.2f}" for orbit in (False, True)))
        for line in LINES
        for height in HEIGHTS
    ]
    with RECORD.open("w", encoding="utf-8", newline="") as stream:
        table = csv.writer(stream, lineterminator="\n")
        table.writerows([("line", "hs_m", "sideways_kn", "orbit_kn"), *rows])


if __name__ == "__main__":
    main()
