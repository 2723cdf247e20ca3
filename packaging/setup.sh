#!/usr/bin/env bash
# Installs whatever is missing: system packages, then .venv. With --dev, the test tools too.
set -euo pipefail
cd "$(dirname "$0")/.."

python=${PYTHON:-python3}
read -ra packages <<<"$(grep -v '^#' packaging/system-packages.txt | xargs)"
target='.[server]'
if [[ ${1:-} == --dev ]]; then
    packages+=(git xvfb xdotool x11-xkb-utils poppler-utils zsh fish)
    compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || packages+=(postgresql)
    cc -E -include time.h - </dev/null &>/dev/null || packages+=(gcc libc6-dev)
    target='.[dev]'
fi

fail() {
    echo "$*" >&2
    exit 1
}

installed() {
    # Newer releases add t64 to some library names.
    dpkg-query -W -f='${Status}\n' "$1" "$1t64" 2>/dev/null | grep 'ok installed' >/dev/null ||
        ((PIPESTATUS[1] == 0))
}

has_python() {
    "$python" -c 'import ensurepip' 2>/dev/null
}

install_system_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu. If Qt does not start, install the like of: ${packages[*]}"
        return
    fi
    local missing=() as_root=() package
    for package in "${packages[@]}"; do
        installed "$package" || missing+=("$package")
    done
    has_python || missing+=(python3-venv)
    ((${#missing[@]})) || return 0

    echo "Installing system packages: ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || fail "That needs root. Ask for: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq || echo "Some package lists could not be refreshed; going on."
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

install_python_packages() {
    "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' ||
        fail "Lendpoint needs Python 3.11 or newer. Name one: make PYTHON=python3.12"
    local wanted
    wanted="$PWD $(cat pyproject.toml packaging/constraints.txt | cksum)"
    case $(cat .venv/.installed 2>/dev/null) in
        "$wanted $target" | "$wanted .[dev]") return ;;
    esac
    echo "Installing Lendpoint and its Python packages in .venv"
    "$python" -m venv .venv
    .venv/bin/python -m pip install --quiet --no-compile \
        --constraint packaging/constraints.txt --editable "$target"
    # On every core, where pip uses one, and without the packages' own tests.
    .venv/bin/python -m compileall -qq -j0 -x '/(tests|testing|typeshed|pip|mypyc)/' .venv/lib || true
    echo "$wanted $target" >.venv/.installed
}

if has_python; then
    # Nothing flows through this pipe. It runs the two side by side, and fails if either does.
    { install_system_packages >&3 | install_python_packages; } 3>&1
else
    install_system_packages
    install_python_packages
fi
# Where Python may not write its own cache, every start would otherwise compile the source again.
.venv/bin/python -m compileall -q -j0 kiosk devices backend_client circulation
