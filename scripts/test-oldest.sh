#!/bin/sh
# Run the tests that need no QGIS on Python 3.9 and the oldest libraries that MoorCheck supports.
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

[ $# -gt 0 ] || set -- -n 2 --dist loadfile
PYTHONPATH="$links" micromamba run --prefix "$prefix" \
    python -m pytest -q --ignore tests/plugin --ignore tests/test_packaging.py "$@"
