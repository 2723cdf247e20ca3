import termios
import threading
import time
from types import SimpleNamespace

import pytest
import serial
from serial.tools import list_ports
from serial.tools.list_ports_common import ListPortInfo

from tests.devices.scanner.benches import SerialBench


@pytest.fixture
def bench_type():
    return SerialBench


def test_a_scanner_absent_at_the_start_is_found_later(bench):
    bench.unplug()
    assert f"{bench.port} is unplugged" in bench.start().scanner.health.detail
    bench.plug()
    bench.send(b"1234\r")
    assert bench.next_label() == "1234"


def test_bytes_that_arrive_as_the_port_opens_are_kept(bench):
    bench.send(b"1234\r")
    assert bench.start().next_label() == "1234"


def test_half_a_scan_does_not_outlive_an_unplug(bench):
    bench.start().send(b"1111\r3023")
    assert bench.next_label() == "1111"
    bench.unplug()
    bench.wait_for_health(ok=False)
    bench.plug()
    bench.send(b"2222\r")
    assert bench.next_label() == "2222"


def test_a_slow_scanner_is_one_scan(bench):
    bench.start()
    for byte in b"123\r":
        bench.send(bytes([byte]))
        time.sleep(0.1)
    assert bench.next_label() == "123"


def test_a_reader_held_up_for_longer_than_the_gap_splits_no_scan(bench):
    held, resume = threading.Event(), threading.Event()
    scans = bench.scans
    bench.scans = SimpleNamespace(put=lambda scan: (scans.put(scan), held.set(), resume.wait(10)))
    bench.send(b"1111\r3023")
    bench.start(gap_ms=20).scans = scans
    assert held.wait(10)
    bench.send(b"4000\r")
    time.sleep(0.1)
    resume.set()
    assert [bench.next_label(), bench.next_label()] == ["1111", "30234000"]


def test_the_port_is_set_to_the_baud_and_line(bench):
    bench.start(baud="115200", line="8N2")
    _, _, flags, _, speed, *_ = termios.tcgetattr(bench.descriptor)
    assert speed == termios.B115200
    assert flags & termios.CSTOPB


def test_a_port_that_another_program_holds_is_busy_until_let_go(bench):
    with serial.Serial(str(bench.port), exclusive=True):
        assert "busy" in bench.start().scanner.health.detail
    bench.wait_for_health(ok=True)


def test_a_file_that_is_no_serial_port_is_named(bench, tmp_path):
    (notes := tmp_path / "notes").write_text("1234\r")
    assert f"{notes} cannot be used" in bench.start(port=str(notes)).scanner.health.detail


def test_a_usb_id_finds_the_port_whatever_it_is_called(bench, monkeypatch):
    printer, scanner = ListPortInfo(f"{bench.port}-not"), ListPortInfo(str(bench.port), True)
    printer.vid, printer.pid, scanner.vid, scanner.pid = 0x0C2E, 0x0001, 0x0C2E, 0x0B6A
    attached = [printer]
    monkeypatch.setattr(list_ports, "comports", attached.copy)
    assert "0C2E:0b6a is unplugged" in bench.start(port="0C2E:0b6a").scanner.health.detail
    attached.append(scanner)
    bench.send(b"1234\r")
    assert bench.next_label() == "1234"
