#!/bin/sh
# Run the quicker tests that need no QGIS, on Python 3.9 and the oldest libraries that we support.
# MOORCHECK_OLDEST_ENV names the folder of that environment. Any arguments go to pytest.
set -eu
cd "$(dirname "$0")/.."

if ! command -v micromamba > /dev/null; then
    echo "This needs micromamba, which installs the old libraries from conda-forge." >&2
    exit 2
fi

prefix="${MOORCHECK_OLDEST_ENV:-${XDG_CACHE_HOME:-$HOME/.cache}/moorcheck/oldest}"
if ! cmp -s scripts/oldest-libraries.yml "$prefix/installed.yml"; then
    micromamba create --yes --quiet --prefix "$prefix" --file scripts/oldest-libraries.yml
    cp scripts/oldest-libraries.yml "$prefix/installed.yml"
fi

# The checkout may have any name, so Python finds it through a link.
links="$(mktemp -d)"
trap 'rm -rf "$links"' EXIT
ln -s "$PWD" "$links/moorcheck"

# These reach every part of the engine and every file format, but verify no large plan in full.
[ $# -gt 0 ] || set -- -n 2 --dist loadfile \
    tests/plan tests/site tests/stored tests/checks tests/kinds tests/files \
    tests/output/test_front_matter.py tests/output/test_drawings.py \
    tests/output/test_wind_figures.py tests/waves/test_wave_loads.py \
    tests/design/test_editing.py tests/design/test_design_commands.py \
    --ignore tests/files/test_commands.py --ignore tests/files/test_damaged_files.py
PYTHONPATH="$links" micromamba run --prefix "$prefix" \
    python -m pytest -q --ignore tests/plugin --ignore tests/test_packaging.py "$@"
