#!/usr/bin/env bash
# deb.sh FILE.deb: installs, uses, upgrades and purges it in a clean Debian that has no network.
set -euo pipefail
# shellcheck source=tests/packaging/tree.sh
source "$(dirname "$0")/tree.sh"
deb=$(realpath "$1")
add_layer depends "$(dpkg-deb --field "$deb" Depends)"
data=/var/lib/lendpoint

step() { printf '\n== %s\n' "$*"; }
offline() { unshare --net env -i PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 chroot "$tree" "$@"; }
apt_get() { offline apt-get -qq -y -o Dpkg::Use-Pty=0 --no-install-recommends "$@"; }
kept() { (cd "$tree$data" && find . -type f -exec cksum {} + | sort); }

step "Install, with only what it depends on"
open_tree
cp "$deb" "$tree/tmp/lendpoint.deb"
apt_get install /tmp/lendpoint.deb
test "$(inside id -Gn lendpoint)" = "lendpoint lp dialout audio video render"
inside getent passwd lendpoint | grep -q '/nologin$'
test "$(inside stat -c '%U %a' $data)" = "lendpoint 700"
inside systemctl is-enabled lendpoint-backup.timer lendpoint-nightly.timer
test "$(inside systemctl is-enabled lendpoint-kiosk lendpoint-server | sort -u)" = disabled

step "Every library that the two displays need is there"
missing=$(inside sh -c 'cd /usr/lib/lendpoint/lib/*/site-packages/PySide6/Qt/plugins &&
    ldd platforms/libqxcb.so platforms/libqwayland*.so wayland-shell-integration/libxdg*' |
    grep 'not found' || true)
[[ -z $missing ]] || { echo "$missing" && exit 1; }

step "The demo, as the service's user"
offline runuser -u lendpoint -- lendpoint demo | sed -n 1p
test -s "$tree$data/demo/1-welcome.png"

step "The units"
said=$(inside sh -c 'systemd-analyze verify --man=no /lib/systemd/system/lendpoint-*' 2>&1)
[[ -z $said ]] || { echo "$said" && exit 1; }
for file in bash-completion/completions/lendpoint zsh/vendor-completions/_lendpoint \
    fish/vendor_completions.d/lendpoint.fish; do
    grep -q _LENDPOINT_COMPLETE "$tree/usr/share/$file"
done

step "Upgrade, over a library that the first release wrote"
python3 -m zipfile -e "$tests/released/0.1.0.zip" "$work/released"
cp -r "$work/released/library/." "$tree$data"
inside chown -R lendpoint: $data
apt_get install --reinstall /tmp/lendpoint.deb
offline sh -c "lendpoint restore --check --json $data/backups/library-*.zip" | grep '"format": "0002"'
offline lendpoint nightly
offline lendpoint check
test -s "$tree$data/backups/library-format-0002.db"
test -z "$(inside find $data ! -user lendpoint)"

step "Root's commands read the services' environment"
echo "LENDPOINT_BACKUP__FOLDER='/tmp/other disk'" >"$tree/etc/default/lendpoint"
offline lendpoint backup | grep 'to /tmp/other disk/library-'
rm "$tree/etc/default/lendpoint"

step "Anyone else has a data folder of their own"
inside useradd --create-home ada
offline runuser -u ada -- lendpoint init --policy basic >/dev/null
test -s "$tree/home/ada/.local/share/lendpoint/library.db"

step "Remove and purge"
before=$(kept)
apt_get remove lendpoint
apt_get purge lendpoint
test "$(kept)" = "$before"
left=$(inside find /usr /lib/ /etc -name '*lendpoint*')
[[ -z $left ]] || { echo "$left" && exit 1; }
inside sh -c "rm -r $data && userdel lendpoint"

step "The package works"
