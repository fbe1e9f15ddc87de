#!/bin/sh
# Run the tests on QGIS 3.44, the long-term release, in an environment from conda-forge.
# MOORCHECK_RECENT_ENV names its folder. Any arguments go to pytest.
set -eu
cd "$(dirname "$0")/.."
export QT_QPA_PLATFORM=offscreen

packages="qgis=3.44 geopandas jinja2 matplotlib-base openpyxl pip rasterio scipy"
prefix="${MOORCHECK_RECENT_ENV:-${XDG_CACHE_HOME:-$HOME/.cache}/moorcheck/qgis-3.44}"
if ! manager="$(command -v micromamba || command -v mamba || command -v conda)"; then
    echo "This needs micromamba, mamba or conda. make test-debian13 needs none of them." >&2
    exit 2
fi

# The editable install points at this folder, so another checkout needs a new one.
wanted="$(pwd; echo "$packages"; cat pyproject.toml requirements-dev.txt)"
if [ "$wanted" != "$(cat "$prefix/installed" 2>/dev/null)" ]; then
    [ -d "$prefix/conda-meta" ] && verb=install || verb=create
    "$manager" "$verb" --yes --quiet --prefix "$prefix" --override-channels -c conda-forge $packages
    "$prefix/bin/python" -m pip install --quiet -r requirements-dev.txt
    "$prefix/bin/python" -m pip install --quiet --no-deps --editable .
    printf '%s\n' "$wanted" > "$prefix/installed"
fi
exec "$manager" run --prefix "$prefix" python -m pytest -q "$@"
