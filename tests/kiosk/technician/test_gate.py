"""Who gets into diagnostics, and what becomes of the kiosk meanwhile."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest

from circulation.operations.copies import GetCopy
from circulation.operations.staff import ListSignOns, SaveStaff, Staff
from circulation.terms import Role
from kiosk.borrower.window.bars import Logo
from kiosk.diagnostics.technician_code import set_code
from tests.kiosk.technician.hosts import CODE

PASSWORD = "Tall é ship #9"


def sign_in(login, password=PASSWORD):
    return "tap staff", f"type {login}", "tap field:password", f"type {password}", "tap ok"


def test_holding_the_logo_ends_the_visit_and_no_scan_gets_past(qtbot, start_rig, library, ada):
    rig, book = start_rig(), library.copy()
    rig(*ada)
    logo = rig.bench.station.screens.scene.findChild(Logo)
    logo.findChild(QTimer).setInterval(1)
    QTest.mousePress(logo, Qt.MouseButton.LeftButton)
    qtbot.waitUntil(lambda: rig.bench.console is not None)
    QTest.mouseRelease(logo, Qt.MouseButton.LeftButton)

    rig(f"scan {book}", "expect screen gate", "expect text has no technician’s code")
    rig("pin 000000", "expect screen gate", "wait 15", "expect text Closes in")
    assert "Ada" not in rig("wait 15", "expect screen welcome")["text"]
    assert library.do(GetCopy(book)).times_lent == 0
    rig(*ada, f"scan {book}", "expect outcome ok")


def test_wrong_codes_lock_it_even_against_the_right_one(start_rig, library, caplog):
    set_code(library.folder, CODE)
    rig = start_rig()
    rig("key f12", "pin 21234000000018", "expect text That is not a code")
    rig(*["pin 111222", "expect text That is not the code"] * 4, "pin 111222")
    rig("tap cancel", "key f12", f"pin {CODE}", "expect text Too many", "expect screen gate")
    assert CODE not in caplog.text


def test_staff_sign_in_and_only_an_admin_may_pause_or_leave(start_rig, library):
    library.do(SaveStaff(Staff("rowan", "Rowan Ashby", Role.ADMIN), PASSWORD))
    library.do(SaveStaff(Staff("imo", "Imogen Sato"), PASSWORD))
    rig = start_rig()
    rig("key f12", *sign_in("imo", "no"), "expect text password is wrong")
    typed = rig(f"type {PASSWORD}")
    assert "ship" not in str(typed)
    rig("tap ok", "expect text Imogen Sato, librarian")
    for button in "pause", "leave":
        rig(f"tap {button}", "expect text Only an admin", "expect screen diagnostics")
    rig("wait 300", "expect screen welcome")
    assert [bool(each.ended_at) for each in library.do(ListSignOns())] == [True]

    rig("key f12", *sign_in("rowan"), "tap leave", "tap confirm", "expect screen left")
    assert "has been left" in rig.attempt("tap return")["error"]


def test_a_pause_outlasts_a_restart_and_is_lifted_here(inside, library, ada):
    rig = inside()
    rig("tap pause", "expect text It was paused here", "tap close", ada[0])
    rig("wait 60", "expect screen out_of_service")
    rig = inside()
    rig("tap resume", "tap close", "expect screen welcome", *ada, "expect screen borrow")


def test_it_can_be_worked_by_keys_alone(inside):
    rig = inside()
    rig(*["key down"] * 4, "expect focus printer", "key enter", "expect screen printer_test")
    assert rig("key enter")["printed"]
    rig("key escape", "expect screen diagnostics", "key escape", "expect screen welcome")
