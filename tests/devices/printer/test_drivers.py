"""What is particular to one driver, or the same for all and so tried on one."""

import errno
import logging
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from PIL import Image
from pydantic import ValidationError

from devices.printer import Fault, Paper, PrinterSettings, Status, open_printer
from devices.printer.base import CODE_PAGES
from devices.printer.commands import commands
from devices.printer.link import CLEAR_BUFFERS
from devices.printer.page import Feed, Picture, Text
from devices.printer.simulated import LONGEST_RECORD, PrinterMechanism
from tests.devices.waiting import wait_until


def on(*kinds):
    return pytest.mark.parametrize("kind", kinds)


def fed(page, **values):
    """The mechanism after that page, and whatever it answered."""
    mechanism = PrinterMechanism()
    return mechanism, mechanism.receive(b"".join(commands(page, PrinterSettings(**values))))


def test_the_bytes_are_those_of_the_esc_pos_reference():
    sent = b"".join(commands([Text("é€"), Picture(8, b"\x80\x01")], PrinterSettings()))
    assert sent.startswith(b"\x1b@\x1c.\x1bt\x13")
    assert b"\x82\xd5\n" in sent
    assert b"\x1dv0\x00\x01\x00\x02\x00\x80\x01" in sent
    assert sent.endswith(b"\x1dVB\x00")


def test_code_pages_have_the_numbers_that_python_escpos_knows():
    from escpos.capabilities import get_profile

    known = get_profile("TM-T88V").codePages
    assert {known[str(number)].lower(): number for number in CODE_PAGES.values()} == CODE_PAGES


@settings(max_examples=40)
@given(st.text(st.characters(max_codepoint=255) | st.characters()), st.sampled_from([*CODE_PAGES]))
@example("a\x1bp\x00\x19\xfa\x1dV\x00\x10\x04\x01\n红", "cp858")
def test_no_text_is_ever_a_command(text, code_page):
    mechanism, answers = fed([Text(text)], code_page=code_page)
    assert [type(mark) for mark in mechanism.sheets[-1]] == [Text, Feed]
    assert (answers, mechanism.cuts, mechanism.strays) == (b"", 1, 0)


def test_no_picture_is_ever_a_real_time_command():
    bits = b"\x10\x04\x01\x10\x05\x02\x1b=\0\0\0\0\0\0" + CLEAR_BUFFERS
    assert PrinterMechanism().receive(bits)
    mechanism, answers = fed([Picture(64, bits)])
    printed = mechanism.sheets[-1][0].bits
    assert answers == b""
    assert (int.from_bytes(printed) ^ int.from_bytes(bits)).bit_count() == 4


@pytest.mark.parametrize(
    ("answers", "fault", "paper"),
    [
        ("12 12 12 12", None, Paper.FINE),
        ("16 12 12 1E", None, Paper.LOW),
        ("12 12 12 72", Fault.PAPER_OUT, Paper.OUT),
        ("1A 32 12 7E", Fault.PAPER_OUT, Paper.OUT),
        ("1A 32 12 32", Fault.PAPER_OUT, Paper.OUT),
        ("12 12 12 52", None, Paper.FINE),  # a presenter's sensor
        ("1A 1A 12 12", None, Paper.FINE),  # the feed button
        ("1A 16 12 72", Fault.COVER_OPEN, Paper.OUT),
        ("1A 52 1A 12", Fault.JAMMED, Paper.FINE),
        ("1A 52 52 12", Fault.ERROR, Paper.FINE),
        ("1A 12 12 12", Fault.ERROR, Paper.FINE),
    ],
)
def test_answers_to_dle_eot(answers, fault, paper):
    status = Status.from_answers(*bytes.fromhex(answers))
    assert (status.fault, status.paper) == (fault, paper)


@on("simulated")
def test_paper_that_runs_out_after_the_last_byte_fails_the_job(bench):
    printer, outcomes = bench.start(), []
    printer.dots_a_second = 1
    printer.print([Text("still on its way")], outcomes.append)
    wait_until(bench.lines)
    printer.fail(Fault.PAPER_OUT)
    wait_until(lambda: outcomes)
    assert (outcomes[0].fault, printer.printed) == (Fault.PAPER_OUT, [])


@on("simulated")
def test_a_job_that_is_too_long_or_has_waited_too_long_is_dropped(bench):
    printer = bench.start()
    assert bench.print(*["line"] * 1400).fault == Fault.TOO_LONG
    printer.longest_wait_seconds = 0
    assert bench.print("late").fault == Fault.BUSY
    assert bench.lines() == []


@on("simulated")
def test_a_bug_in_a_job_or_its_listener_stops_nothing_and_logs_no_title(bench, caplog):
    printer = bench.start()
    printer.print([Text("first")], lambda outcome: int("Secret title"))
    assert bench.print(Feed(999)).fault == Fault.ERROR
    assert bench.print("last").printed
    assert [record.levelno for record in caplog.records] == [logging.ERROR] * 2
    assert "Secret" not in caplog.text


@on("simulated")
def test_the_simulator_keeps_the_latest_text_and_saves_the_paper(bench, tmp_path):
    (tmp_path / "receipt-0007.png").touch()
    printer = bench.start(folder=str(tmp_path), paper_mm=58)
    assert bench.print("Emma", Feed(8), Picture(8, b"\xff" * 100, "红楼梦"), "Due").printed
    assert printer.printed[0].text == "Emma\n红楼梦\nDue"
    with Image.open(tmp_path / "receipt-0008.png") as paper:
        assert paper.width == 384 + 64
        assert paper.crop((32, 32, 80, 56)).getextrema() == (0, 255)
        assert paper.crop((32, 70, 40, 170)).getextrema() == (0, 0)
    printer.settings = PrinterSettings(kind="simulated")
    for number in range(LONGEST_RECORD + 1):
        bench.print(str(number))
    assert [each.text for each in printer.printed] == [str(n + 1) for n in range(LONGEST_RECORD)]


@on("serial", "file")
def test_a_port_that_takes_no_bytes_has_a_deadline(bench):
    bench.start(status=False, timeout=0.05)
    bench.deaf = True
    assert bench.print(Picture(576, bytes(72 * 2000))).fault == Fault.SILENT


@on("serial", "file", "network")
def test_only_a_network_printer_is_shared(bench):
    first, heard = bench.start(), []
    second = open_printer(first.settings)
    second.start(heard.append)
    wait_until(lambda: heard)
    second.stop()
    assert heard[0].fault == (None if bench.kind == "network" else Fault.BUSY)
    assert bench.print("mine").printed


@on("file")
def test_an_ordinary_file_is_not_written_over(bench, tmp_path):
    (path := tmp_path / "notes").write_text("mine")
    assert "not a device" in bench.start(port=str(path)).health.detail
    assert path.read_text() == "mine"


@on("usb")
@pytest.mark.parametrize(
    ("change", "values", "words"),
    [
        ({}, {"port": "04B8:0e28"}, ""),
        ({}, {"port": "04b8:0202"}, "unplugged"),
        ({"refusal": errno.EACCES}, {}, "lp group"),
        ({"refusal": errno.EBUSY}, {}, "other program"),
        ({"endpoints": [0x01]}, {}, "printer.status"),
        ({"endpoints": [0x01]}, {"status": False}, ""),
    ],
)
def test_a_usb_printer_is_found_or_the_reason_is_given(bench, change, values, words):
    vars(bench).update(change)
    bench.start(**values)
    outcome = bench.print("hello")
    assert outcome.printed == (not words)
    assert words in outcome.detail


def test_no_printer_is_healthy_and_prints_nothing():
    printer, news = open_printer(PrinterSettings()), []
    printer.start(news.append)
    printer.print([Text("never")], news.append)
    assert [each.fault for each in news] == [Fault.OFF] * 2
    assert printer.health.ok


def test_python_escpos_is_imported_late_and_leaves_no_trace(tmp_path):
    script = """
import logging, sys
from devices.printer import PrinterSettings, open_printer
from devices.printer.commands import commands
from devices.printer.page import Picture
printer = open_printer(PrinterSettings(kind="simulated"))
assert "escpos" not in sys.modules
assert list(commands([Picture(8, b"1")], printer.settings))
assert not logging.getLogger().handlers
"""
    environment = {"TMPDIR": str(tmp_path), "PYTHONPATH": str(Path(__file__).parents[3])}
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, env=environment)
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, b"", b"")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("values", "key", "words"),
    [
        ({"kind": "laser"}, "kind", "off, usb, file, serial, network, simulated"),
        ({"kind": "serial"}, "port", "/dev/ttyUSB0"),
        ({"kind": "usb", "port": "/dev/usb/lp0"}, "port", "04b8:0e28"),
        ({"kind": "network"}, "port", "a host"),
        ({"kind": "network", "port": "http://printer.example"}, "port", "a host"),
        ({"kind": "network", "port": "printer.example:70000"}, "port", "a host"),
        ({"paper_mm": "76"}, "paper_mm", "58 or 80"),
        ({"code_page": "utf-8"}, "code_page", "cp858"),
    ],
)
def test_a_wrong_setting_names_its_key_and_what_it_accepts(values, key, words):
    with pytest.raises(ValidationError) as raised:
        PrinterSettings(**values)
    (problem,) = raised.value.errors()
    assert problem["loc"] == (key,)
    assert words in problem["msg"]


def test_an_address_has_the_usual_port_unless_it_says():
    assert PrinterSettings(port="printer.example").address == ("printer.example", 9100)
    assert PrinterSettings(port="[2001:db8::7]:9101").address == ("2001:db8::7", 9101)
