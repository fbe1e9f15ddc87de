#!/bin/sh
# Run the tests on Debian 13's QGIS 3.40: natively there, and elsewhere in a debootstrap root.
# MOORCHECK_RECENT_ROOT names that root. Any arguments go to pytest.
set -eu
cd "$(dirname "$0")/.."
export QT_QPA_PLATFORM=offscreen

if grep -qx "VERSION_CODENAME=trixie" /etc/os-release; then
    sh scripts/setup.sh
    exec .venv/bin/python -m pytest -q "$@"
fi

root="${MOORCHECK_RECENT_ROOT:-${XDG_CACHE_HOME:-$HOME/.cache}/moorcheck/trixie}"
if [ "$(id -u)" -ne 0 ]; then
    exec sudo env MOORCHECK_RECENT_ROOT="$root" MOORCHECK_REAL_FILES="${MOORCHECK_REAL_FILES:-}" \
        sh scripts/test-debian13.sh "$@"
fi

# debootstrap removes its own folder when it has finished, and carries on if it had not.
if [ ! -e "$root/etc/os-release" ] || [ -d "$root/debootstrap" ]; then
    if ! command -v debootstrap > /dev/null; then
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq debootstrap
    fi
    # This machine's Debian mirror, or else debootstrap's default.
    mirror="$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)"
    mkdir -p "$root"
    debootstrap --variant=minbase --include=ca-certificates trixie "$root" $mirror
fi
if ! grep -qx "VERSION_CODENAME=trixie" "$root/etc/os-release"; then
    echo "$root is not a Debian 13 root. Set MOORCHECK_RECENT_ROOT to one, or to a new folder." >&2
    exit 2
fi

# The root gets a copy of the checkout and never a mount of it, so deleting the root is safe.
copy="$(mktemp -d "$root/tmp/moorcheck.XXXXXX")"
trap 'rm -rf "$copy"' EXIT
git -c safe.directory="$PWD" ls-files -z --cached --others --exclude-standard \
    | tar --null --ignore-failed-read --files-from=- -cf - | tar -xf - -C "$copy"
if [ -n "${MOORCHECK_REAL_FILES:-}" ]; then
    cp -r "$MOORCHECK_REAL_FILES" "$copy/.real"
    export MOORCHECK_REAL_FILES=/srv/moorcheck/.real
fi
mkdir -p "$root/srv/moorcheck" "$root/srv/venv" "$copy/.venv"

# pip in the root reaches its index as this machine's does.
cp /etc/resolv.conf /etc/hosts "$root/etc/"
[ ! -e /etc/pip.conf ] || cp /etc/pip.conf "$root/etc/"
cp "${PIP_CERT:-/etc/ssl/certs/ca-certificates.crt}" "$root/etc/ssl/host-certificates.crt"
export PIP_CERT=/etc/ssl/host-certificates.crt
unset REQUESTS_CA_BUNDLE CURL_CA_BUNDLE PIP_FIND_LINKS  # they name files outside the root

# The mounts live in a private namespace, and go with it.
unshare --mount --propagation private sh -eu -c '
    root="$1" copy="$2"
    shift 2
    mount -t proc proc "$root/proc"
    mount --rbind /dev "$root/dev"
    mount --bind "$copy" "$root/srv/moorcheck"
    mount --bind "$root/srv/venv" "$root/srv/moorcheck/.venv"
    exec chroot "$root" env -u TMPDIR HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin \
        sh /srv/moorcheck/scripts/test-debian13.sh "$@"
' sh "$root" "$copy" "$@"
