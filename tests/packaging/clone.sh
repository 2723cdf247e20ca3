#!/usr/bin/env bash
# clone.sh [COMMAND]: the README's two commands, or this one, in a clone of the last commit, on a
# Debian that has only git and make. The tree stays in $CACHE, and AGAIN=1 uses it as it was left.
set -euo pipefail
# shellcheck source=tests/packaging/tree.sh
source "$(dirname "$0")/tree.sh"

add_layer tools "git, make"
upper=$cache/clone
[[ ${AGAIN:-} ]] || rm -rf "$upper"
open_tree
mount -t sysfs -o ro sysfs "$tree/sys"
mount -t tmpfs tmpfs "$tree/dev/shm"
mount -t devpts -o newinstance,ptmxmode=666 devpts "$tree/dev/pts"
printf '#!/bin/sh\nexit 101\n' | install -m755 /dev/stdin "$tree/usr/sbin/policy-rc.d"
echo '127.0.0.1 localhost' >"$tree/etc/hosts"

# It reaches the package index as this machine does.
passed=()
for name in PIP_INDEX_URL PIP_CERT; do
    [[ -z ${!name:-} ]] || passed+=("$name=${!name}")
done
if [[ -d /usr/local/share/ca-certificates ]]; then
    cp -r /usr/local/share/ca-certificates "$tree/usr/local/share"
fi
if [[ ${LENDPOINT_TEST_DATA:-} ]]; then
    mount --bind -o ro "$LENDPOINT_TEST_DATA" "$tree/mnt"
    passed+=(LENDPOINT_TEST_DATA=/mnt)
fi

clone=$tree/srv/lendpoint
[[ -d $clone ]] || git init --quiet "$clone"
git -C "$clone" fetch --quiet "$tests/.." HEAD
git -C "$clone" switch --quiet --discard-changes --detach FETCH_HEAD
inside env HOME=/root "${passed[@]}" bash -c "cd /srv/lendpoint && ${1:-make run && make test}"
