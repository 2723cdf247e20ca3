#!/usr/bin/env bash
# Builds dist/lendpoint_VERSION_ARCH.deb from the last commit, for this machine's release of Debian.
# It needs no root. The Python packages are fetched once, and kept in $CACHE.
set -euo pipefail
umask 022
cd "$(dirname "$0")/../.."

python=/usr/bin/python3
home=/usr/lib/lendpoint
cache=${CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lendpoint}
dist=$PWD/dist
mkdir -p "$cache" "$dist"
work=$(mktemp -d "$cache/build.XXXX")
trap 'rm -rf "$work"' EXIT
root=$work/root

"$python" -c 'import ensurepip' 2>/dev/null || {
    echo "The package is built with Debian's own Python. Run: apt-get install python3-venv" >&2
    exit 1
}
minor=$("$python" -c 'import sys; print(sys.version_info.minor)')
site=$home/lib/python3.$minor/site-packages
commit=$(git rev-parse "${COMMIT:-HEAD}")
SOURCE_DATE_EPOCH=$(git log -1 --format=%ct "$commit")
export SOURCE_DATE_EPOCH
mkdir "$work/source"
git archive "$commit" | tar -x -C "$work/source"
cd "$work/source"

project() {
    "$python" -c "import tomllib; p = tomllib.load(open('pyproject.toml', 'rb'))['project']; $1"
}

pip() {
    local tools=$cache/pip-3.$minor
    [[ -x $tools/bin/pip ]] || "$python" -m venv "$tools"
    "$tools/bin/pip" --quiet "$@"
}

# Compiled here, since the kiosk's user cannot write where they are installed.
install_into() {
    pip install --no-compile --constraint packaging/constraints.txt --target "$@"
    rm -rf "${1:?}/bin"
    "$python" -m compileall -qq --invalidation-mode unchecked-hash -s "$1" -p "$site" "$1" || true
}

add_python_packages() {
    project "print(*p['dependencies'], *p['optional-dependencies']['server'], sep='\n')" >../needed
    local packages
    packages=$cache/packages-3.$minor-$(cat ../needed packaging/constraints.txt | cksum | tr ' ' -)
    if [[ ! -d $packages ]]; then
        echo "Fetching the Python packages"
        install_into "$work/packages" --requirement ../needed
        rm -rf "$cache/packages-3.$minor-"*
        mv "$work/packages" "$packages"
    fi
    install_into "$work/own" --no-deps .
    rm "$work"/own/lendpoint-*.dist-info/direct_url.json
    mkdir -p "$root$site" "$root$home/bin"
    cp -al "$packages/." "$work/own/." "$root$site"
    printf 'home = /usr/bin\ninclude-system-site-packages = false\n' >"$root$home/pyvenv.cfg"
    ln -s "/usr/bin/python3.$minor" "$root$home/bin/python"
    printf '#!%s -I\nfrom kiosk.cli.main import main\n\nif __name__ == "__main__":\n    main()\n' \
        "$home/bin/python" >"$root$home/bin/lendpoint"
    chmod 755 "$root$home/bin/lendpoint"
}

add_system_files() {
    install -Dm755 packaging/deb/lendpoint -t "$root/usr/bin"
    cp -r packaging/libexec "$root$home"
    install -Dm644 packaging/systemd/* -t "$root/lib/systemd/system"
    install -Dm644 packaging/udev/* -t "$root/lib/udev/rules.d"
    install -Dm644 packaging/deb/sysusers.conf "$root/usr/lib/sysusers.d/lendpoint.conf"
    install -Dm644 LICENSE "$root/usr/share/doc/lendpoint/copyright"
    cp -r README.md docs "$root/usr/share/doc/lendpoint"
    local each
    for each in bash:bash-completion/completions/lendpoint zsh:zsh/vendor-completions/_lendpoint \
        fish:fish/vendor_completions.d/lendpoint.fish; do
        "$root$home/bin/python" -I "$root$home/bin/lendpoint" completion "${each%:*}" >../script
        install -Dm644 ../script "$root/usr/share/${each#*:}"
    done
}

add_control_files() {
    # The bundled packages suit one version of Python, and the C library that pip saw.
    local depends=(
        "python3 (>= 3.$minor~)" "python3 (<< 3.$((minor + 1)))"
        "libc6 (>= $(getconf GNU_LIBC_VERSION | cut -d' ' -f2))" ca-certificates systemd
    ) others
    read -ra others <<<"$(grep -v '^#' packaging/system-packages.txt | xargs)"
    local list
    printf -v list '%s, ' "${depends[@]}" "${others[@]}"
    install -Dm755 packaging/deb/{postinst,prerm,postrm} -t "$root/DEBIAN"
    sed -e "s/@VERSION@/$version/; s/@ARCHITECTURE@/$architecture/; s/@DEPENDS@/${list%, }/" \
        -e "s/@SIZE@/$(du -sk "$root" | cut -f1)/" packaging/deb/control >"$root/DEBIAN/control"
    (cd "$root" && find usr lib -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
}

version=$(project "print(p['version'])")
architecture=$(dpkg --print-architecture)
add_python_packages
add_system_files
add_control_files
deb=$dist/lendpoint_${version}_$architecture.deb
dpkg-deb --root-owner-group -Zzstd -z3 --build "$root" "$deb" >/dev/null
echo "$deb"
