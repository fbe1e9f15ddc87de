#!/bin/sh
# Install what is missing on Debian 12 or 13, and make .venv on top of QGIS's Python.
set -eu
cd "$(dirname "$0")/.."

missing=""
while read -r package; do
    if ! dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q "ok installed"; then
        missing="$missing $package"
    fi
done < scripts/debian-packages.txt

if [ -n "$missing" ]; then
    as_root=""
    [ "$(id -u)" -eq 0 ] || as_root="sudo"
    echo "Installing:$missing"
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends $missing
fi

# The editable install points at this folder, so a moved checkout needs a new one.
wanted="$(pwd; /usr/bin/python3 --version; cat pyproject.toml requirements-dev.txt)"
if [ "$wanted" != "$(cat .venv/installed 2>/dev/null)" ]; then
    # PyQGIS belongs to /usr/bin/python3, which need not be the python3 on PATH.
    /usr/bin/python3 -m venv --system-site-packages .venv
    # Debian's pyproj looks for its database under the Python prefix, which is now .venv.
    mkdir -p .venv/share
    ln -sfn /usr/share/proj .venv/share/proj
    .venv/bin/python -m pip install --quiet -r requirements-dev.txt
    .venv/bin/python -m pip install --quiet --no-deps --editable .
    printf '%s\n' "$wanted" > .venv/installed
fi
