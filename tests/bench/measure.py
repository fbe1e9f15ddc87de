"""Wall time and peak memory."""

import statistics
import subprocess
import sys
import time
from typing import NamedTuple

# A child inherits its parent's peak memory, so a small process stands between the two.
_LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
code = subprocess.run(sys.argv[1:]).returncode
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(code)
"""


class Run(NamedTuple):
    output: str
    seconds: float
    gigabytes: float

    def __str__(self):
        return f"{self.seconds:.1f} s, {self.gigabytes:.2f} GB"


def timed(work, repeats=1):
    """The median time [s], and the last result."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), result


def python(*arguments):
    command = [sys.executable, "-c", _LAUNCHER, sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode in (0, 1) and "Traceback" not in done.stderr, done.stderr
    output, _, cost = done.stdout.rstrip().rpartition("\n")
    seconds, kilobytes = map(float, cost.split())
    return Run(output, seconds, kilobytes * 1024 / 1e9)


def moorcheck(*arguments):
    """The whole command, from the start of Python."""
    return python("-m", "moorcheck.cli", *arguments)
