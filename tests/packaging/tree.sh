# shellcheck shell=bash
# A clean Debian in a folder, for the scripts beside it. Its layers are kept in $CACHE.

cache=${CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lendpoint}
suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
((EUID == 0)) || { echo "This needs root, for debootstrap and chroot." >&2 && exit 1; }
# Its mounts and processes end with it, however it ends.
[[ $$ == 1 ]] || exec unshare --mount --pid --fork --kill-child --mount-proc "$0" "$@"
# shellcheck disable=SC2034
tests=$(realpath "$(dirname "$0")/..")
mkdir -p "$cache"
work=$(mktemp -d "$cache/try.XXXX")
tree=$work/tree
upper=$work/upper
trap 'umount --quiet --recursive "$tree" || true; rm -rf --one-file-system "$work"' EXIT
layers=$cache/bootstrap

inside() {
    env -i PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive chroot "$tree" "$@"
}

# Mounts the layers so far, under $upper, which takes every change.
open_tree() {
    mkdir -p "$upper" "$work/overlay" "$tree"
    mount -t overlay overlay -o "lowerdir=$layers,upperdir=$upper,workdir=$work/overlay" "$tree"
    mount -t proc proc "$tree/proc"
}

# add_layer NAME DEPENDENCIES
add_layer() {
    local layer
    layer=$cache/$1-$(cksum <<<"$layers $2" | cut -d' ' -f1)
    if [[ ! -d $layer ]]; then
        echo "Installing the layer '$1'"
        open_tree
        printf '#!/bin/sh\nexit 101\n' | install -m755 /dev/stdin "$tree/usr/sbin/policy-rc.d"
        inside apt-get -qq update
        inside apt-get -qq -o Dpkg::Options::=--force-unsafe-io satisfy --no-install-recommends "$2" \
            >"$cache/$1.log" 2>&1 || { tail "$cache/$1.log" && exit 1; }
        inside apt-get clean
        rm "$tree/usr/sbin/policy-rc.d"
        umount --recursive "$tree"
        rm -rf "${cache:?}/$1-"*
        mv "$upper" "$layer"
    fi
    layers=$layer:$layers
}

if [[ ! -d $layers ]]; then
    debootstrap --variant=minbase "$suite" "$work/bootstrap" >"$cache/bootstrap.log"
    mv "$work/bootstrap" "$layers"
fi
