"""The script between systemd and the kiosk. `make test-deb` tries it under the real cage."""

import subprocess
from pathlib import Path

import pytest

SESSION = Path(__file__).parents[2] / "packaging" / "libexec" / "session"


@pytest.mark.parametrize(
    ("display", "kiosk", "code"),
    [
        ('shift 2; "$@"; exit 0', "echo Goodbye", 0),
        ('shift 2; "$@"; exit 0', "exit 3", 3),
        ('shift 2; "$@"; exit 0', "kill -KILL $$", 137),
        ("exit 0", "exit 0", 1),
    ],
    ids=["left", "failed", "killed", "never started"],
)
def test_systemd_gets_the_kiosks_exit_code_whatever_the_displays(tmp_path, display, kiosk, code):
    scripts = {
        "cage": f"#!/bin/sh\n{display}",
        "lendpoint": f"#!/bin/sh\n{kiosk}",
        "session": SESSION.read_text().replace("/usr/bin/lendpoint", "lendpoint"),
    }
    for name, text in scripts.items():
        (tmp_path / name).write_text(text)
        (tmp_path / name).chmod(0o700)
    env = {"PATH": tmp_path, "RUNTIME_DIRECTORY": tmp_path}
    assert subprocess.run([tmp_path / "session", "cage"], env=env).returncode == code
