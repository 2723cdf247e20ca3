"""What printing a receipt costs the window, and how much it sends to the printer."""

import time

from devices.printer.commands import commands
from kiosk.installation.settings import Settings
from kiosk.printing.receipts.service import PrintService
from kiosk.ui.application import start_qt
from tests.benchmarks.figures import Figure
from tests.kiosk.printing.receipts.papers import visit

TARGET_MS = 50
TITLES = {"en": "A History of the Harbour in Winter", "zh": "红楼梦", "ar": "ألف ليلة وليلة"}


def run(folder, quick):
    application, books = start_qt(offscreen=True), 6 if quick else 60
    press = PrintService(Settings(printer={"kind": "simulated"}), folder)
    time.sleep(press.printer.poll_seconds + 2)  # it imports python-escpos in its first idle moment
    for language, title in TITLES.items():
        outcomes = []
        started, cpu = time.perf_counter(), time.thread_time()
        press.print(visit(*[title] * books, language=language), outcomes.append)
        cpu, last = time.thread_time() - cpu, time.perf_counter()
        stall = last - started
        while press.busy:
            time.sleep(0.001)
            application.processEvents()
            stall, last = max(stall, time.perf_counter() - last), time.perf_counter()
        assert outcomes[0].printed
        sent = sum(map(len, commands(press.printer.printed[-1].marks, press.printer.settings)))
        work = f"A receipt of {books} books ({language})"
        yield Figure(
            work,
            f"{cpu * 1000:.1f} ms of the UI thread's CPU, {sent / 1000:.0f} kB, "
            f"sent in {(last - started) * 1000:.0f} ms",
        )
        stall *= 1000
        yield Figure(
            f"{work}, longest stall", f"{stall:.0f} ms", f"{TARGET_MS} ms", stall <= TARGET_MS
        )
    press.stop()
