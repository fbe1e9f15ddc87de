#!/bin/sh
# Install the last commit as a user without QGIS would, on the newest libraries, and run it.
set -eu
checkout="$(cd "$(dirname "$0")/.." && pwd)"
small="$checkout/sample_data/finger_marina.gpkg"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

try() {
    name="$1" source="$2"
    echo "== From the $name"
    python3 -m venv "$name"
    "$name/bin/pip" install --quiet "$source"
    "$name/bin/moorcheck" demo "$name/demo"
    "$name/bin/moorcheck" report "$small" -o "$name/report.html" --lang it > /dev/null
    "$name/bin/moorcheck" export "$small" --format dxf -o "$name/plan.dxf" > /dev/null
}

try repository "git+file://$checkout"
repository/bin/pip wheel --quiet --no-deps --wheel-dir dist "git+file://$checkout"
try wheel dist/moorcheck-*.whl
echo "Both installs work."
