"""What every printer driver promises."""

import threading

import pytest

from devices.printer import Fault, Paper
from devices.printer.page import Feed, Picture, Size, Text
from tests.devices.waiting import wait_until

NEVER = 3600


def test_a_page_comes_out_as_it_was_given_and_is_cut(bench):
    bench.start()
    page = [
        Text("Bücher à 5 €", Size.LARGE, bold=True, centred=True),
        Text("¿Dónde?", Size.SMALL),
        Feed(16),
        Picture(128, bytes(range(256)) * 3),
        Text("Paid", Size.TALL, inverse=True),
        Text("plain"),
    ]
    assert bench.print(*page).printed
    assert bench.mechanism.sheets[-1][:-1] == page
    assert (bench.mechanism.cuts, bench.mechanism.strays) == (1, 0)
    assert [(status.health.ok, status.paper) for status in bench.heard] == [(True, Paper.FINE)]


def test_each_fault_is_found_while_idle_and_says_its_fix(bench):
    printer = bench.start()
    for fault, fix in [
        (Fault.PAPER_OUT, "new roll"),
        (Fault.JAMMED, "cutter"),
        (Fault.COVER_OPEN, "Close it"),
        (Fault.ERROR, "off and on"),
        (Fault.GARBLED, "ESC/POS mode"),
    ]:
        bench.mechanism.fail(fault)
        wait_until(lambda fault=fault: bench.heard[-1].fault == fault)
        assert not printer.health.ok
        assert fix in printer.health.detail
        outcome = bench.print("never")
        assert (outcome.printed, outcome.fault) == (False, fault)
        assert fix in outcome.detail
        bench.mechanism.mend()
        bench.becomes(None)
    bench.mechanism.low = True
    wait_until(lambda: printer.status.paper == Paper.LOW)
    assert bench.print("at last").printed
    assert bench.lines() == ["at last"]


def test_silence_is_not_taken_for_paper(bench):
    bench.mechanism.fail(Fault.SILENT)
    printer = bench.start(timeout=0.05)
    assert (printer.status.fault, printer.status.paper) == (Fault.SILENT, Paper.UNKNOWN)
    assert bench.print("never").fault == Fault.SILENT
    bench.mechanism.mend()
    bench.becomes(None)
    assert bench.lines() == []


@pytest.mark.parametrize("fault", [Fault.PAPER_OUT, Fault.JAMMED, Fault.GARBLED])
def test_the_rest_of_a_failed_receipt_does_not_come_out_for_the_next_borrower(bench, fault):
    bench.start(poll_seconds=NEVER)
    bench.mechanism.fail(fault, after=2)
    assert bench.print("one", "two", "private", "private").fault == fault
    assert bench.print("private").fault == fault
    bench.mechanism.mend()
    assert bench.print("next").printed
    assert bench.lines() == ["one", "two", "next"]


def test_it_starts_with_no_printer_and_finds_one_that_comes_and_goes(bench):
    bench.unplug()
    printer = bench.start()
    for _ in range(2):
        bench.becomes(Fault.UNPLUGGED)
        assert "cable" in printer.health.detail
        assert bench.print("never").fault == Fault.UNPLUGGED
        bench.plug()
        bench.becomes(None)
        assert bench.print("here").printed
        bench.unplug()
    assert bench.lines() == ["here", "here"]


def test_the_first_receipt_after_an_unseen_power_cut_prints(bench):
    bench.start(poll_seconds=NEVER)
    bench.unplug()
    bench.plug()
    assert bench.print("morning").printed


def test_a_printer_with_no_status_is_never_asked(bench):
    asked, receive = [], bench.mechanism.receive
    bench.mechanism.receive = lambda data: asked.append(data) or receive(data)
    printer = bench.start(status=False, cut=False)
    assert bench.print("blind").printed
    wait_until(lambda: bench.lines() == ["blind"])
    assert b"\x10\x04" not in b"".join(asked)
    assert (printer.status.ready, printer.status.paper) == (True, Paper.UNKNOWN)
    assert bench.mechanism.cuts == 0


def test_stopping_answers_every_job_and_leaves_no_thread(bench):
    threads = set(threading.enumerate())
    bench.mechanism.fail(Fault.SILENT)
    printer, outcomes = bench.start(timeout=0.05), []
    for _ in range(30):
        printer.print([Text("never")], outcomes.append)
    printer.stop()
    printer.stop()
    printer.print([Text("never")], outcomes.append)
    wait_until(lambda: set(threading.enumerate()) <= threads)
    assert len(outcomes) == 31
    assert not any(outcome.printed for outcome in outcomes)
    assert Fault.BUSY in {outcome.fault for outcome in outcomes}
