"""Runs `lendpoint` on a simulated machine: one whose clock is wrong, or with a bug planted."""

import os
from datetime import timedelta
from pathlib import Path

from kiosk.cli.main import main


def wrong_clock(error_file, boot):
    from kiosk.installation import clock

    true_clock = clock.read_system_clock

    def read():
        wall, _, ticks = true_clock()
        return clock.Reading(wall + timedelta(seconds=float(error_file.read_text())), boot, ticks)

    clock.read_system_clock = read


def without_deduplication():
    from circulation.engine import once

    once.remember = lambda *_: True


if __name__ == "__main__":
    if boot := os.environ.get("TEST_BOOT"):
        wrong_clock(Path(os.environ["LENDPOINT_DATA"]) / "clock-error", boot)
    if os.environ.get("TEST_WITHOUT_DEDUPLICATION"):
        without_deduplication()
    main()
