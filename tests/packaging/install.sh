#!/usr/bin/env bash
# Installs the last commit in two new virtual environments, from its wheel and from its git URL,
# and uses each from outside the checkout. It leaves the wheel and the sdist in dist/.
set -euo pipefail
cd "$(dirname "$0")/../.."
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git clone --quiet "$checkout" "$work/source"
.venv/bin/python -m build --outdir "$work/dist" "$work/source" | tail -1
mkdir -p dist && cp "$work"/dist/* dist
cd "$work"
unset DISPLAY WAYLAND_DISPLAY PYTHONPATH "${!LENDPOINT_@}"

try() {
    echo "From $1"
    rm -rf venv data
    "${PYTHON:-python3}" -m venv venv
    venv/bin/pip install --quiet --no-compile "$@"
    venv/bin/pip check
    venv/bin/lendpoint --version
    venv/bin/lendpoint demo --data data | sed -n 1p
    test -s data/demo/1-welcome.png
    venv/bin/lendpoint init --policy research --data data >/dev/null
    venv/bin/lendpoint notices templates copy --data data >/dev/null
    venv/bin/lendpoint backup --data data
}

try dist/*.whl --constraint source/packaging/constraints.txt
# As a user would: with the newest packages that it allows.
try "git+file://$work/source"
echo "Both installs work."
