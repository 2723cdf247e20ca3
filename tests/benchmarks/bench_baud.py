"""How many guesses it takes to find a serial scanner's speed, on a modelled port."""

from collections import Counter
from random import Random

from devices.scanner import ScannerSettings
from kiosk.diagnostics.scanner_calibration import (
    BAUDS,
    TEST_CODE,
    CalibrationVerdict,
    ScanTrace,
    calibrate,
)
from tests.benchmarks.figures import Figure
from tests.kiosk.diagnostics.uarts import receive

MOST_SCANS = 6


def guesses_needed(scanner, port, random):
    """Following each guess in turn. None if it got nowhere."""
    suffix, pause = random.choice([b"\r", b"\r\n", b""]), random.choice([0, 0, 0, 0.5, 2])
    for guesses in range(MOST_SCANS):
        chunks = receive(TEST_CODE.encode() + suffix, scanner, port, random, pause)
        if not chunks:
            return None
        settings = ScannerSettings(kind="serial", port="/dev/null", baud=port[0], line=port[1])
        found = calibrate(ScanTrace(chunks, settings))
        if found.verdict is not CalibrationVerdict.GUESS:
            return None if found.verdict is CalibrationVerdict.STUCK else guesses
        port = found.changes["scanner.baud"], found.changes["scanner.line"]
    return None


def run(folder, quick):
    random, port, trials = Random(2), (9600, "8N1"), 1 if quick else 10
    for name, bauds in (
        ("slower than", [baud for baud in BAUDS if baud < port[0]]),
        ("faster than", [baud for baud in BAUDS if baud > port[0]]),
    ):
        scanners = [(baud, line) for baud in bauds for line in ("8N1", "7E1")] * trials
        needed = Counter(guesses_needed(scanner, port, random) for scanner in scanners)
        counts = (f"{needed[n]} after {n}" for n in range(MOST_SCANS) if needed[n])
        yield Figure(
            f"Guesses for a scanner {name} a port at 9600 baud, of {len(scanners)}",
            f"{', '.join(counts)}, {needed[None]} never",
        )
