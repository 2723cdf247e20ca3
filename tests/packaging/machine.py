"""Tries the installed units under a real systemd, kernel and screen. See machine.sh."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, suppress
from pathlib import Path

PATIENCE = 600  # an emulated processor is slow
# Emulated unless told, since a nested host may offer a KVM that cannot boot Debian's kernel.
ACCEL = os.environ.get("ACCEL", "tcg")
DATA = "/var/lib/lendpoint"
KIOSK = "pgrep -u lendpoint -f 'bin/lendpoint run'"
CONSOLE = "cat /sys/class/tty/tty0/active"
WAYS_OUT = (
    *("ctrl-alt-f1", "ctrl-alt-f2", "alt-f2", "alt-left", "alt-f4", "alt-tab", "alt-esc"),
    *("ctrl-alt-backspace", "ctrl-alt-delete", "alt-sysrq-r", "alt-f1", "alt-sysrq-b"),
)

# The kernel plays a USB device by a scanner's maker: a serial port, a HID and a printer in one.
PLUG_IN = r"""modprobe -a dummy_hcd libcomposite && cd /sys/kernel/config/usb_gadget &&
    mkdir it && cd it && echo 0x0c2e >idVendor && echo 1 >idProduct &&
    mkdir configs/c.1 functions/acm.0 functions/hid.0 functions/printer.0 &&
    echo 1 >functions/hid.0/report_length &&
    printf '\5\214\11\2\241\1\165\10\225\1\11\376\201\2\300' >functions/hid.0/report_desc &&
    ln -s functions/* configs/c.1 && ls /sys/class/udc >UDC"""


class Machine(ExitStack):
    """It has no network. Qt refuses QEMU's usual processor, and cage its usual screen."""

    def __init__(self, folder):
        super().__init__()
        command = f"""qemu-system-x86_64 -machine accel={ACCEL} -m 2048 -nic none -no-reboot
            -cpu Nehalem -vga virtio -display none -kernel kernel -initrd initrd
            -serial file:{folder}/console -drive file=disk,format=raw,if=virtio,cache=unsafe
            -serial unix:orders,server=on,wait=off -qmp unix:qmp,server=on,wait=off -append"""
        options = "root=/dev/vda rw quiet mitigations=off"
        qemu = self.enter_context(subprocess.Popen([*command.split(), options], cwd=folder))
        self.callback(qemu.kill)
        self._shell, self._qmp = (self._connect(folder / name) for name in ("orders", "qmp"))
        self._ask("qmp_capabilities")
        self._shell.readline()

    def run(self, command, *, must=True):
        self._shell.write(f"({command}) </dev/null; printf '\\n=%d\\n' $?\n")
        self._shell.flush()
        lines = []
        while not (line := self._shell.readline()).startswith("="):
            assert line, "The machine has shut down."
            lines.append(line)
        said = "".join(lines).strip()
        assert not must or line.strip() == "=0", f"{command}\n{said}"
        return said

    def until(self, command, wanted):
        deadline = time.monotonic() + PATIENCE
        while (said := self.run(command, must=False)) != wanted:
            assert time.monotonic() < deadline, f"{command} says {said!r}, not {wanted!r}"
            time.sleep(2)

    def press(self, *chords):
        for chord in chords:
            keys = [{"type": "qcode", "data": key} for key in chord.split("-")]
            self._ask("send-key", keys=keys, **{"hold-time": 5})

    def picture(self, path):
        self._ask("screendump", filename=str(path), format="png")

    def _ask(self, order, **arguments):
        self._qmp.write(json.dumps({"execute": order, "arguments": arguments}) + "\n")
        self._qmp.flush()
        while "return" not in (answer := json.loads(self._qmp.readline())):
            assert "error" not in answer, answer

    def _connect(self, path):
        line = self.enter_context(socket.socket(socket.AF_UNIX))
        for _ in range(600):
            with suppress(FileNotFoundError, ConnectionRefusedError):
                line.connect(str(path))
                break
            time.sleep(0.1)
        line.settimeout(PATIENCE)
        return line.makefile("rw", errors="replace")


def step(what):
    sys.stdout.write(f"== {what}\n")
    sys.stdout.flush()


def state(unit, *names):
    return "; ".join(f"systemctl show --value -p {name} {unit}" for name in names)


def first_start(machine, pictures):
    step("With no settings the kiosk opens its wizard")
    machine.run("systemctl enable --now lendpoint-kiosk")
    time.sleep(15)
    machine.picture(pictures / "wizard.png")

    step("With broken settings it stays up, and names the cause")
    machine.run(f"printf '[scanner]\\nknid = 1\\n' >{DATA}/lendpoint.toml")
    machine.run("systemctl restart lendpoint-kiosk")
    machine.until("journalctl -u lendpoint-kiosk | grep -q scanner.knid && echo named", "named")
    time.sleep(15)
    machine.picture(pictures / "broken-settings.png")
    assert machine.run(state("lendpoint-kiosk", "ActiveState", "NRestarts")) == "active\n0"
    machine.run("systemctl disable --now lendpoint-kiosk; systemctl reset-failed")


def devices(machine):
    step("A scanner and a printer get their names, and the kiosk's user may open them")
    machine.run(PLUG_IN)
    machine.until("echo $(ls /dev/lendpoint)", "hid-scanner serial-scanner")
    machine.run("udevadm settle")
    machine.run(
        "for each in /dev/lendpoint/*; do runuser -u lendpoint -- test -w $each || exit; done"
    )
    machine.run("runuser -u lendpoint -- find /dev/bus/usb -type c -writable | grep .")


def locked_kiosk(machine, unit, pictures):
    step(f"{unit} starts, and no key leads out of it")
    machine.run(f"systemctl start {unit}")
    process = machine.run(KIOSK)
    for chord in WAYS_OUT:
        machine.press(chord)
        time.sleep(0.5)
        assert (machine.run(CONSOLE), machine.run(KIOSK)) == ("tty7", process), chord
    time.sleep(35)
    assert machine.run(KIOSK) == process, "The watchdog ended a kiosk that was well."
    machine.picture(pictures / f"{unit}.png")

    step("When it hangs it is started afresh, and the console stays locked meanwhile")
    machine.run(f"kill -STOP {process}")
    machine.until(state(unit, "NRestarts"), "1")
    machine.press("alt-f1", "ctrl-alt-f1")
    machine.until(state(unit, "ActiveState"), "active")
    assert (machine.run(CONSOLE), machine.run(KIOSK) != process) == ("tty7", True)

    step("When it is left it stays stopped, at the login prompt")
    machine.run(f"kill $({KIOSK})")
    machine.until(state(unit, "ActiveState", "Result"), "inactive\nsuccess")
    assert machine.run(f"{CONSOLE}; cat /proc/sys/kernel/sysrq") == "tty1\n438"


def giving_up(machine, pictures):
    step("One that keeps dying is given up, and the console says so")
    machine.run("systemctl reset-failed; systemctl start lendpoint-kiosk")
    machine.until(f"kill -9 $({KIOSK}) 2>/dev/null; systemctl is-active lendpoint-kiosk", "failed")
    machine.until("grep -c 'out of service' /dev/vcs1", "1")
    assert machine.run(CONSOLE) == "tty1"
    machine.picture(pictures / "gave-up.png")


def services(machine):
    step("The timers are set, and their jobs and the server run")
    machine.run("systemctl is-active lendpoint-nightly.timer lendpoint-backup.timer")
    machine.run("systemctl start lendpoint-server lendpoint-nightly lendpoint-backup")
    machine.until("journalctl -u lendpoint-server | grep -c 'Serving the library'", "1")
    machine.run("journalctl -u lendpoint-nightly | grep Took")

    step("An upgrade backs up, and starts again what was running")
    machine.run("systemctl reset-failed; systemctl start lendpoint-kiosk")
    machine.run("dpkg --force-unsafe-io --install /root/lendpoint.deb")
    machine.until("systemctl is-active lendpoint-kiosk lendpoint-server", "active\nactive")
    assert machine.run(f"ls {DATA}/backups/*.zip | wc -l; {CONSOLE}") == "2\ntty7"

    step("A second kiosk is refused")
    machine.run("lendpoint run 2>&1 | grep 'A kiosk (process'")

    step("It backs up beside a running kiosk, and restores only once that has stopped")
    machine.run("lendpoint backup --to /tmp/safe")
    restore = "lendpoint restore /tmp/safe/*.zip"
    machine.run(f"{restore} 2>&1 | grep 'Stop it first'")
    machine.run(f"systemctl stop lendpoint-kiosk lendpoint-server && {restore} && lendpoint check")
    machine.run("systemctl start lendpoint-kiosk lendpoint-server")

    step("A server's kiosk has no nightly job")
    machine.run(f"cp /root/released/kiosk/lendpoint.toml {DATA}; systemctl start lendpoint-nightly")
    machine.run("journalctl -u lendpoint-nightly | grep -i 'skipped.*exec-condition'")


def removal(machine):
    step("Removing it stops everything")
    machine.run("dpkg --remove lendpoint")
    assert machine.run(f"pgrep -c -u lendpoint; {CONSOLE}") == "0\ntty1"


def main():
    folder, pictures = map(Path, sys.argv[1:])
    with Machine(folder) as machine:
        try:
            first_start(machine, pictures)
            machine.run(f"cp -r /root/released/library/. {DATA}; chown -R lendpoint: {DATA}")
            for unit in "lendpoint-kiosk", "lendpoint-kiosk-x11":
                locked_kiosk(machine, unit, pictures)
            giving_up(machine, pictures)
            services(machine)
            devices(machine)
            removal(machine)
        except AssertionError:
            machine.picture(pictures / "failed.png")
            step(machine.run(f"journalctl -n 60 -o short; tail {DATA}/logs/*", must=False))
            raise
    step(f"The machine works. Its screenshots are in {pictures}")


if __name__ == "__main__":
    main()
