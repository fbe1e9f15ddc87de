"""QGIS's own programs, on a profile that has the plugin and nothing else."""

import os
import subprocess

OFFLINE = r"""[core]
NewsFeed\httpsfeedqgisorg\disabled=true
[app]
news-feed\items\httpsfeedqgisorg\disabled=true
[plugin-manager]
automatically-check-for-updates=false
[fonts]
downloadMissingFonts=false
"""
# By these, the QGIS of a conda environment finds its own files.
CONDA_VARIABLES = (
    *("PATH", "CONDA_PREFIX", "PYTHONPATH", "QGIS_PREFIX_PATH", "QT_PLUGIN_PATH"),
    *("PROJ_DATA", "GDAL_DATA", "GDAL_DRIVER_PATH"),
)


def install(archive, profiles, folder="moorcheck"):
    """Unpack the zip into the default profile of the folder `profiles`."""
    plugins = profiles / "profiles" / "default" / "python" / "plugins"
    archive.extractall(plugins)
    (plugins / "moorcheck").rename(plugins / folder)
    settings = plugins.parents[1] / "QGIS" / "QGIS3.ini"
    settings.parent.mkdir()
    settings.write_text(OFFLINE)
    return profiles


def conda_variables():
    if not os.environ.get("QGIS_PREFIX_PATH", "").startswith(os.environ.get("CONDA_PREFIX", "?")):
        return {}
    return {name: os.environ[name] for name in CONDA_VARIABLES if name in os.environ}


def run(command, profiles, **variables):
    """Outside the checkout and its virtual environment."""
    environment = {
        "PATH": "/usr/bin:/bin",
        "HOME": str(profiles),
        "LANG": "C.UTF-8",
        "QT_QPA_PLATFORM": "offscreen",
        "QGIS_CUSTOM_CONFIG_PATH": str(profiles),
        **conda_variables(),
        **variables,
    }
    done = subprocess.run(
        command, cwd=profiles, env=environment, capture_output=True, text=True, timeout=600
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def run_in_desktop(script, profiles, **variables):
    """On an X server of our own, since the desktop of QGIS 3.22 crashes off screen."""
    xvfb = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x900x24"]
    qgis = ["qgis", "--nologo", "--noversioncheck", "--profiles-path", profiles, "--code", script]
    with subprocess.Popen(xvfb, stdout=subprocess.PIPE, text=True) as server:
        try:
            screen = {"DISPLAY": f":{int(server.stdout.readline())}", "QT_QPA_PLATFORM": "xcb"}
            return run(qgis, profiles, **screen, **variables)
        finally:
            server.terminate()
