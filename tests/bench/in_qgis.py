"""The plugin in QGIS without a screen."""

import re
import statistics
import subprocess
import zipfile

from moorcheck.scripts.build_zip import build_zip
from moorcheck.tests.bench.measure import python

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
        archive.extractall(folder / "profiles" / "default" / "python" / "plugins")
    (folder / "start.py").write_text(_TIME_THE_START)
    command = ["qgis", "--nologo", "--noversioncheck", "--profiles-path", folder]
    command += ["--code", folder / "start.py"]
    seconds = []
    for _ in range(3):
        output = subprocess.run(command, capture_output=True, text=True, timeout=300).stdout
        seconds.append(float(re.search(r"started True in (\S+)", output)[1]))
    median = statistics.median(seconds)
    yield "Loading the plugin", "0.1 s", f"{median:.3f} s", median < 0.1


def live(folder):
    output = python("-m", "moorcheck.scripts.time_live").output
    for kind, work in (("mass", "a mass changed"), ("move", "a block moved")):
        median, slowest = re.search(rf"{kind}: median (\S+) s, slowest (\S+) s", output).groups()
        yield (
            f"Live checking, {work}",
            "0.3 s",
            f"{median} s; slowest of 10, {slowest} s",
            float(median) < 0.3,
        )
