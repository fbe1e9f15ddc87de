#!/bin/sh
# mypy refuses a package whose folder name is no identifier, so it reads ours through a link.
set -eu
root="$(cd "$(dirname "$0")/.." && pwd)"
links="$(mktemp -d)"
trap 'rm -rf "$links"' EXIT
ln -s "$root" "$links/moorcheck"
cd "$links"
"$root/.venv/bin/mypy" --config-file "$root/pyproject.toml" --cache-dir "$root/.mypy_cache" moorcheck
