"""The plugin in QGIS without a screen."""

import re
import statistics
import zipfile

from moorcheck.scripts.build_zip import build_zip
from moorcheck.tests.bench.measure import python
from moorcheck.tests.plugin.desktop import install, run_in_desktop

_TIME_THE_START = """
import os, time
from qgis import utils
start = time.perf_counter()
started = utils.loadPlugin("moorcheck") and utils.startPlugin("moorcheck")
os.write(1, f"started {started} in {time.perf_counter() - start}\\n".encode())
os._exit(0)
"""


def loading(folder):
    """In the desktop, from the zip. The first of the starts also compiles the source."""
    with zipfile.ZipFile(build_zip(folder)) as archive:
        install(archive, folder)
    (folder / "start.py").write_text(_TIME_THE_START)
    seconds = []
    for _ in range(3):
        output = run_in_desktop(folder / "start.py", folder)
        seconds.append(float(re.search(r"started True in (\S+)", output)[1]))
    median = statistics.median(seconds)
    yield "Loading the plugin", "0.1 s", f"{median:.3f} s", median < 0.1


def live(folder):
    output = python("-m", "moorcheck.scripts.time_live").output
    for kind, work in (("mass", "a mass changed"), ("move", "a block moved")):
        median, slowest = re.search(rf"{kind}: median (\S+) s, slowest (\S+) s", output).groups()
        yield (
            f"Live checking, to the full result: {work}",
            "1 s",
            f"{median} s; slowest of 10, {slowest} s",
            float(median) < 1,
        )
