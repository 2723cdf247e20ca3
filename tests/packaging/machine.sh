#!/usr/bin/env bash
# machine.sh FILE.deb: boots a virtual machine that has it installed, and tries the locked kiosk.
set -euo pipefail
command -v qemu-system-x86_64 >/dev/null ||
    { echo "This needs: apt-get install qemu-system-x86" >&2 && exit 1; }
# shellcheck source=tests/packaging/tree.sh
source "$(dirname "$0")/tree.sh"
deb=$(realpath "$1")
add_layer depends "$(dpkg-deb --field "$deb" Depends)"
add_layer machine "$(dpkg-deb --field "$deb" Recommends), linux-image-amd64, systemd-sysv, dbus,
    kmod, procps, xauth, xinit, xserver-xorg-core, xserver-xorg-input-libinput"
open_tree
cp "$deb" "$tree/root/lendpoint.deb"
inside dpkg --force-unsafe-io --install /root/lendpoint.deb >/dev/null
python3 -m zipfile -e "$tests/released/0.1.0.zip" "$tree/root/released"
# A shell on the second serial port, for machine.py to give its orders to.
cat >"$tree/etc/systemd/system/orders.service" <<'UNIT'
[Unit]
After=multi-user.target
[Service]
ExecStart=/bin/sh -c 'stty -F /dev/ttyS1 raw -echo; exec </dev/ttyS1 >/dev/ttyS1 2>&1; echo; PS1= PS2= exec sh -s'
[Install]
WantedBy=multi-user.target
UNIT
inside systemctl --quiet enable orders
cp "$tree"/boot/vmlinuz-* "$work/kernel"
cp "$tree"/boot/initrd.img-* "$work/initrd"
umount "$tree/proc"
mkfs.ext4 -q -d "$tree" "$work/disk" 6G >/dev/null
python3 "$tests/packaging/machine.py" "$work" "$(dirname "$deb")"
