"""What holds for every scanner driver."""

import logging
import threading
import time

import pytest

from devices.scanner.framing import LONGEST_SCAN
from tests.devices.scanner.benches import Bench, HidBench, SerialBench, WedgeBench
from tests.devices.waiting import wait_until

BOOK = "30234000517861"
LICENCE = "@\n\x1e\rANSI 636000100002DL00410278DLDAQT64235789\nDCSSAMPLE\n" + "DAG1 MAIN ST\n" * 150


@pytest.fixture(params=[Bench, SerialBench, HidBench, WedgeBench], ids=lambda bench: bench.kind)
def bench_type(request):
    return request.param


def assert_nothing_else_was_scanned(bench):
    bench.send(b"THE END\r")
    assert bench.next_label() == "THE END"


@pytest.mark.parametrize(
    "framing",
    ["%\r", "%\n", "%\r\n", "%\t", "%\x04", "\x02%\x03", "\x02%\x03\r", "\x02%\r", "\0%\0\x07\r\0"],
)
def test_terminated_scans_arrive_at_once_and_apart(bench, framing):
    bench.start()
    before = time.perf_counter()
    bench.send((framing.replace("%", BOOK) + framing.replace("%", "007")).encode())
    first = bench.scans.get(timeout=1.9)  # sooner than silence could end it
    assert first.labels == (BOOK,)
    assert before <= first.ended_at <= time.perf_counter()
    assert bench.scans.get(timeout=1.9).labels == ("007",)
    assert_nothing_else_was_scanned(bench)


def test_silence_ends_a_scan_with_no_suffix(bench):
    bench.start(gap_ms=20)
    for label in (BOOK, "0042"):
        bench.send(label.encode())
        bench.fall_silent()
        assert bench.next_label() == label


def test_a_known_length_parts_scans_with_no_suffix_or_pause(bench):
    bench.start(length=14).send(BOOK.encode() * 2)
    assert [bench.next_label(), bench.next_label()] == [BOOK, BOOK]


@pytest.mark.parametrize(
    "label",
    ["?", "<b>", "https://example.org/?a=1&b", f"]F0{BOOK}", f"a{BOOK}n", "Ünï", "9" * 4000],
    ids=lambda label: label[:8],
)
def test_odd_labels_arrive_as_they_are(bench, label):
    bench.start().send(f"{label}\r".encode())
    assert bench.next_label() == label


def test_a_huge_scan_is_cut_and_arrives_once(bench):
    bench.start().send(b"7" * 10_000 + b"\r")
    assert bench.next_label() == "7" * LONGEST_SCAN
    assert_nothing_else_was_scanned(bench)


def test_binary_noise_is_one_scan(bench):
    bench.start().send(b"\xff\xfe\r\x80\x02\x81\n1\t\x9f\x03\r")
    assert "\N{REPLACEMENT CHARACTER}" in bench.next_label()
    assert_nothing_else_was_scanned(bench)


def test_a_driving_licence_is_one_scan(bench):
    bench.start().send(f"\x02{LICENCE}\x03".encode())
    assert bench.next_label() == LICENCE.rstrip()
    assert_nothing_else_was_scanned(bench)


def test_an_unplugged_scanner_shows_and_comes_back(bench):
    assert bench.start().scanner.health.ok
    for _ in range(2):
        bench.unplug()
        assert "unplugged" in bench.wait_for_health(ok=False).detail
        bench.plug()
        bench.wait_for_health(ok=True)
        assert_nothing_else_was_scanned(bench)
    assert [health.ok for health in bench.reports] == [True, False, True, False, True]


def test_stop_is_final_and_leaves_no_thread(bench):
    threads = set(threading.enumerate())
    bench.start().scanner.stop()
    bench.scanner.stop()
    bench.send(b"1234\r")
    wait_until(lambda: set(threading.enumerate()) <= threads)
    assert bench.scans.empty()
    assert not bench.scanner.health.ok


def test_a_listeners_bug_neither_stops_the_driver_nor_logs_a_label(bench, caplog):
    def listener(scan):
        bench.scans.put(scan)
        raise OSError(scan.labels)

    bench.start().scanner.start(listener, bench.reports.append)
    wait_until(lambda: len(bench.reports) == 2)
    with caplog.at_level(logging.DEBUG):
        bench.send(f"{BOOK}\r".encode())
        scan = bench.scans.get(timeout=10)
        assert_nothing_else_was_scanned(bench)
    assert "OSError" in caplog.text
    assert BOOK not in caplog.text + repr(scan)
