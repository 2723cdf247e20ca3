"""The tap on each driver, and what is worked out from the test code."""

import os
from contextlib import closing
from itertools import count
from random import Random

import pytest
import zxingcpp
from PIL import Image

from devices.scanner import ScannerSettings
from devices.scanner.base import Chunk
from kiosk.diagnostics.scanner_calibration import (
    TEST_CODE,
    ScannerTap,
    ScanTrace,
    calibrate,
    code_png,
)
from tests.devices.scanner.benches import Bench, HidBench, SerialBench, WedgeBench, keys
from tests.kiosk.diagnostics.uarts import receive

CODE = TEST_CODE.encode()


def tapped(bench):
    return ScannerTap(bench.scanner, count(step=10).__next__)  # so it has always fallen silent


def serial(data, **settings):
    chunks = (Chunk(data, 0, data),) if isinstance(data, bytes) else data
    return ScanTrace(chunks, ScannerSettings(kind="serial", port=os.devnull, **settings))


@pytest.mark.parametrize("kind", [Bench, SerialBench, HidBench, WedgeBench])
def test_every_driver_can_be_tapped_and_goes_on_delivering(tmp_path, kind):
    with closing(kind(tmp_path)) as bench:
        bench.plug()
        with tapped(bench.start()) as tap:
            assert tap.take() is None
            bench.send(b"\x02]F0A30234000517861B\x03")
            assert bench.next_label() == "]F0A30234000517861B"
            trace = tap.take()
        bench.send(b"unheard\r")
        assert (bench.next_label(), tap.take()) == ("unheard", None)
    assert trace.text == "<STX>]F0A30234000517861B<ETX>"
    assert "02 5D 46 30" in trace.hex
    assert len(trace.raw) == (64 if kind is HidBench else 21)
    assert trace.framing == "Starts with <STX>. Ends with <ETX>."
    assert trace.barcodes == ["30234000517861"]
    assert "3023" not in repr(trace)


def test_a_burst_is_given_only_once_it_has_ended_and_a_flood_is_cut_short(tmp_path):
    now = [0]
    bench = Bench(tmp_path).start(gap_ms=160)
    with closing(bench), ScannerTap(bench.scanner, lambda: now[0]) as tap:
        bench.scanner.scan("one")
        assert tap.take() is None
        now[0] = 1
        assert tap.take().labels == ["one"]
        for _ in range(9):
            bench.scanner.scan("x" * 1023)
        assert len(tap.take().raw) == 4096


@pytest.mark.parametrize(
    ("data", "now", "verdict", "changes"),
    [
        (CODE + b"\r\n", {}, "right", {}),
        (b"\x02]C0" + CODE + b"\x03\r", {"length": 4}, "right", {}),
        (CODE, {}, "right", {}),
        (b"\x02ID:]C0" + CODE + b"#\r", {}, "change", {"prefix": "ID:", "suffix": "#"}),
        (CODE + b"\t", {"suffix": "7"}, "change", {"suffix": ""}),
        (CODE + b"!" * 21 + b"\r", {}, "stuck", {}),
        (b"12\r" + CODE + b"\r", {}, "stuck", {}),
        ((CODE + b"\r") * 2, {}, "stuck", {}),
        (CODE.upper() + b"\r", {}, "stuck", {}),
        (b"30007007467409\r", {}, "stuck", {}),
    ],
)
def test_what_the_scanner_adds(data, now, verdict, changes):
    found = calibrate(serial(data, **now))
    assert (found.verdict, found.changes) == (
        verdict,
        {f"scanner.{key}": value for key, value in changes.items()},
    )


@pytest.mark.parametrize(
    ("pressed", "by_host", "layout", "gap_ms", "expected"),
    [
        (TEST_CODE, TEST_CODE, "auto", 10, "set up correctly"),
        (TEST_CODE, "Lp)Wy!Aq,&çàè", "auto", 10, {"scanner.layout": "us"}),
        (TEST_CODE, TEST_CODE.swapcase(), "host", 10, {"scanner.layout": "us"}),
        ("Lp/Yz&Qam1907", TEST_CODE, "us", 10, {"scanner.layout": "host"}),
        ("Lp/Yz&Qam1907", None, "auto", 10, "German"),
        ("Lp6Wy>Aq;!()&", None, "auto", 10, "French"),
        (TEST_CODE, None, "auto", 300, {"scanner.gap_ms": 480}),
    ],
)
def test_a_wedges_layout_and_pace(tmp_path, pressed, by_host, layout, gap_ms, expected):
    bench = WedgeBench(tmp_path).start(port="", layout=layout, gap_ms=160)
    with closing(bench), tapped(bench) as tap:
        for key in keys(f"{pressed}\r", by_host and f"{by_host}\r", gap_ms=gap_ms):
            bench.scanner.press(key)
        trace = tap.take()
    assert trace.ms == pytest.approx(len(TEST_CODE) * gap_ms)
    found = calibrate(trace)
    assert found.changes == expected if isinstance(expected, dict) else expected in found.words


@pytest.mark.parametrize(
    "scanner", [(2400, "8N1"), (9600, "7E1"), (19_200, "8N1"), (115_200, "8N1")], ids=str
)
def test_guesses_lead_to_the_speed_and_are_never_called_sure(scanner):
    random, port, verdicts = Random(3), (9600, "8N1"), []
    while len(verdicts) < 4 and "right" not in verdicts:
        chunks = receive(CODE + b"\r", scanner, port, random)
        found = calibrate(serial(chunks, baud=port[0], line=port[1]))
        verdicts.append(found.verdict)
        port = tuple(found.changes.values()) or port
    assert (set(verdicts[:-1]), verdicts[-1], port) == ({"guess"}, "right", scanner)


def test_the_drawn_code_reads_as_the_test_code(tmp_path):
    (tmp_path / "code.png").write_bytes(code_png(2))
    [read] = zxingcpp.read_barcodes(Image.open(tmp_path / "code.png"))
    assert (read.text, read.format) == (TEST_CODE, zxingcpp.BarcodeFormat.Code128)
