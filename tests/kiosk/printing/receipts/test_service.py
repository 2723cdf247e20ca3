import threading
from datetime import date
from pathlib import Path

import numpy as np
import pytest
from pydantic import TypeAdapter
from PySide6.QtCore import QTranslator

from circulation.money import Currency
from circulation.operations.self_service import MailReceipt
from circulation.refusals import Item, Routing
from circulation.terms import CopyStatus, RoutingReason, SettlementKind
from devices.printer import Fault, PrinterSettings
from devices.printer.page import Picture, Text
from devices.speech import SpeechSettings
from kiosk.installation.settings import ReceiptSettings
from kiosk.printing.receipts.composer import masked
from kiosk.printing.receipts.layout import drawn
from kiosk.printing.receipts.papers import (
    PaymentReceipt,
    PrinterTestPage,
    ReceiptEntry,
    Slip,
    samples,
)
from kiosk.printing.receipts.rows import ReceiptRow
from tests.kiosk.printing.receipts.papers import CARD, MOMENT, visit

ITEM = Item("30007007467409", "Emma", ("Austen, Jane",), CopyStatus.ON_HOLD_SHELF, "", "823 AUS")


class Shouting(QTranslator):
    def translate(self, context, text, *_):
        return f"{text.upper()}!" if context == "Receipt" else text


def dots(text, *, right_to_left=False):
    picture = drawn(ReceiptRow(text), 384, right_to_left=right_to_left)
    return np.unpackbits(np.frombuffer(picture.bits, np.uint8)).reshape(picture.height, -1)


def strokes(text):
    """The widths of the marks that white space parts, from the left."""
    inked = "".join(map(str, dots(text).any(axis=0).astype(int)))
    return [len(run) for run in inked.split("0") if run]


def test_a_visit_lists_what_failed_first_and_masks_the_card(counter):
    receipt = visit(
        "Emma", "Persuasion", failed=(ReceiptEntry("Ulysses", "3001", "On hold."),), offline=True
    )
    assert counter.lines(receipt) == [
        *("Riverside", "Monday, 1 March 2027", "00:30", "Library card ****0018"),
        *("Not completed 1", "Please ask at the desk before you leave."),
        *("Ulysses", "On hold.", "3001", "Borrowed 2"),
        *("Emma", "Due soon", "30007007467409", "Persuasion", "Due soon", "30007007467409"),
        *("The kiosk was offline. Your account will show", "this visit once it reconnects."),
        "Thank you",
    ]
    mail = counter.press.mail(receipt)
    assert mail.subject == "Your receipt: Riverside"
    assert "Library card: ****0018\n" in mail.text
    assert "\nEmma\nDue soon\n30007007467409\n\nPersuasion\n" in mail.text
    assert CARD not in mail.text + repr(receipt)


@pytest.mark.parametrize(
    ("card", "shown"), [("", ""), ("7", "****"), ("1234", "****34"), ("A12345678", "****5678")]
)
def test_a_short_card_is_not_given_away(card, shown):
    assert masked(card) == shown


def test_slips_say_where_the_copy_goes_and_never_a_whole_card(counter):
    hold = counter.lines(
        Slip(MOMENT, ITEM, Routing(RoutingReason.HOLD, "", CARD, date(2027, 3, 8)))
    )
    assert hold[:8] == [
        *("ON HOLD", "****0018", "Collect by", "Monday, 8 March 2027", "Emma", "Austen, Jane"),
        *("Call number 823 AUS", "Barcode 30007007467409"),
    ]
    transfer = counter.lines(Slip(MOMENT, ITEM, Routing(RoutingReason.OTHER_DEPARTMENT, "Law")))
    assert transfer[:3] == ["SEND TO", "Law", "Emma"]
    assert counter.lines(Slip(MOMENT, ITEM, Routing(RoutingReason.STAFF)))[0] == "FOR STAFF"


def test_payments_and_waivers_are_in_local_money(counter):
    euro, yen = Currency("EUR", 2), Currency("JPY", 0)
    paid = PaymentReceipt(MOMENT, CARD, SettlementKind.PAYMENT, 123450, euro, 0, language="de")
    assert counter.lines(paid)[1:] == [
        *("Montag, 1. März 2027", "00:30", "Library card ****0018"),
        *("Paid 1.234,50 €", "Still to pay 0,00 €", "Thank you"),
    ]
    waived = PaymentReceipt(
        MOMENT, CARD, SettlementKind.WAIVER, 500, yen, fines=(ReceiptEntry("Emma"),)
    )
    assert counter.lines(waived)[4:] == ["Fines", "Emma", "Waived ¥500", "Thank you"]


def test_accents_use_the_code_page_and_anything_else_is_drawn(counter):
    printout = counter.printout(visit("Les Mise\u0301rables — l’été", "Łódź", "红楼梦"))
    typed = [mark.text for mark in printout.marks if isinstance(mark, Text)]
    assert "Les Misérables - l'été" in typed
    assert not set("?Ł红") & set("".join(typed))
    assert {"Łódź", "红楼梦"} <= set(printout.text.splitlines())


def test_arabic_is_joined_and_runs_from_the_right(qapp):
    assert len(strokes("سلم")) == 1
    assert len(strokes("س\u200cل\u200cم")) == 3
    word, alef = strokes("ا سلم")
    assert word > 4 * alef
    assert np.flatnonzero(dots("سلم", right_to_left=True).any(axis=0)).min() > 300


def test_chinese_has_its_own_shapes_and_not_boxes(qapp):
    shapes = {dots(character).tobytes() for character in "图书馆\U000e0fff"}
    assert len(shapes) == 4


@pytest.mark.parametrize("printer", [{"paper_mm": 58}, {"dots": 512}])
def test_nothing_is_wider_than_the_paper(counter, printer):
    press = counter.open(**printer)
    press.library = "Stadtbibliotheksverwaltungsgemeinschaft"
    width = press.printer.settings.width
    long = [visit("W" * 90, "梦" * 60, "ليلة " * 20, language=each) for each in ("de", "ar")]
    for paper in [*long, *samples(MOMENT, "en").values(), PrinterTestPage(MOMENT)]:
        for mark in counter.printout(paper).marks:
            if isinstance(mark, Text):
                assert len(mark.text) <= mark.size.columns(width)
            elif isinstance(mark, Picture):
                assert mark.width <= width


@pytest.mark.parametrize(
    ("language", "lettering", "day"),
    [("zh", "printer", "2027年3月1日"), ("ar", "printer", "مارس"), ("fr", "drawn", "1 mars 2027")],
)
def test_some_receipts_are_drawn_throughout(counter, language, lettering, day):
    counter.open({"lettering": lettering})
    printout = counter.printout(visit("Emma", language=language))
    assert day in printout.text
    assert not any(isinstance(mark, Text) for mark in printout.marks)


def test_a_title_is_only_ever_text(counter):
    counter.write("visit.txt", "Subject: {library}\n{borrowed}\n[item] {title}")
    press = counter.open()
    press.library = "A\r\nBcc: x@example.org\x00"
    titles = "a\x1bp\x00\x01\x1dV\x00\nb\u2028c\ud800", "[large] {card} | x", "---", "{borrowed}"
    assert counter.lines(visit(*titles)) == ["a p V b c", *titles[1:]]
    assert (press.printer.mechanism.cuts, press.printer.mechanism.strays) == (1, 0)
    mail = press.mail(visit(*titles, "\u202egnp.exe"))
    assert mail.subject == "A Bcc: x@example.org"
    assert mail.text.split("\n\n") == ["a p V b c", *titles[1:], "gnp.exe\n"]


def test_a_huge_visit_is_refused_on_paper_and_still_fits_an_e_mail(counter):
    receipt = visit(*["long " * 1000] * 1200)
    assert counter.outcome(receipt).fault == Fault.TOO_LONG
    mail = counter.press.mail(receipt)
    fields = {"member": 1, "subject": mail.subject, "text": mail.text}
    assert TypeAdapter(MailReceipt).validate_python(fields).text.endswith("…\n")


def test_words_are_taken_at_once_and_slips_keep_the_library_s_language(counter, qapp, qtbot):
    press, translator = counter.open(), Shouting()
    qapp.installTranslator(translator)
    try:
        press.print(visit("Emma"))
        press.print(Slip(MOMENT, ITEM, Routing(RoutingReason.STAFF)))
    finally:
        qapp.removeTranslator(translator)
    qtbot.waitUntil(lambda: not press.busy, timeout=20_000)
    receipt, slip = press.printer.printed
    assert "THANK YOU!" in receipt.text
    assert "Barcode" in slip.text


def test_a_fault_reaches_the_ui_thread_and_e_mail_still_works(counter, qtbot):
    press, threads = counter.open(), []
    qtbot.waitUntil(lambda: press.ready)
    press.status_changed.connect(lambda: threads.append(threading.current_thread()))
    press.printer.fail(Fault.JAMMED)
    press.print(visit("Emma"), lambda outcome: threads.append(threading.current_thread()))
    assert (threads, press.busy) == ([], True)
    assert counter.outcome(visit("Emma")).fault == Fault.JAMMED
    assert len(threads) >= 2
    assert set(threads) == {threading.current_thread()}
    assert (press.configured, press.ready) == (True, False)
    assert "Emma" in press.mail(visit("Emma")).text


def test_with_no_printer_a_job_is_told_so(counter):
    press = counter.open(kind="off")
    assert (press.configured, press.ready) == (False, False)
    assert counter.outcome(visit("Emma")).fault == Fault.OFF


def test_nothing_is_heard_or_left_running_after_stop(counter, qapp):
    threads, outcomes = set(threading.enumerate()), []
    press = counter.open()
    press.print(visit("Emma"), outcomes.append)
    press.stop()
    press.print(visit("Emma"), outcomes.append)
    qapp.processEvents()
    assert (outcomes, press.busy) == ([], False)
    counter.qtbot.waitUntil(lambda: set(threading.enumerate()) <= threads)


@pytest.mark.parametrize(
    ("section", "model"),
    [("printer", PrinterSettings), ("receipts", ReceiptSettings), ("speech", SpeechSettings)],
)
def test_every_setting_is_described_and_in_the_manual(section, model):
    manual = (Path(__file__).parents[4] / "docs/settings.md").read_text(encoding="utf-8")
    for name, field in model.model_fields.items():
        assert field.description
        assert f"`{section}.{name}`" in manual
