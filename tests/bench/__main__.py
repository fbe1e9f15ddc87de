"""The benchmarks, as a Markdown table: python -m moorcheck.tests.bench [NAME...]

A missed target is reported. Only answers that disagree make the run fail.
"""

import os
import platform
import sys
import tempfile
from pathlib import Path

import numpy as np

from moorcheck.tests.bench import in_qgis, large_files, layouts, marinas, solvers

BENCHMARKS = (
    solvers.catenaries,
    solvers.network,
    marinas.sample,
    marinas.search,
    marinas.draws,
    marinas.tenfold,
    marinas.tools,
    layouts.placing,
    layouts.charts,
    layouts.register,
    large_files.soundings,
    large_files.wind,
    large_files.raster,
    in_qgis.loading,
    in_qgis.live,
    solvers.convergence,
)

print(
    f"{platform.machine()}, {os.cpu_count()} cores, "
    f"Python {platform.python_version()}, numpy {np.__version__}\n"
)
print("| Work | Target | Measured | |\n|---|---|---|---|")
for benchmark in BENCHMARKS:
    if benchmark.__name__ in sys.argv[1:] or not sys.argv[1:]:
        with tempfile.TemporaryDirectory() as folder:
            for work, target, measured, met in benchmark(Path(folder)):
                print(
                    f"| {work} | {target} | {measured} | {'met' if met else 'MISSED'} |", flush=True
                )
