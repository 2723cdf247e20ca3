"""Scans and keys: wherever the focus is, and never one taken for the other."""

import pytest
from PySide6.QtWidgets import QAbstractButton

from circulation.operations.accounts import GetAccount
from circulation.operations.cards import ReportCardLost
from circulation.operations.credentials import GetCredentials
from circulation.operations.members import ListMembers
from kiosk.desk.widgets.layout import tab_stops
from tests.end_to_end.rigs import Cable

LICENCE = "@\n\x1e\rANSI 636000090002DL00410278DLDAQT64235789\nDCSSAMPLE\nDACMICHAEL\r"


def heading(clerk):
    return clerk.shell.page.heading.text()


def test_a_scan_opens_its_record_wherever_the_focus_is(clerk, public):
    card = public.member("Ada Lee")
    clerk.key("F5")
    for place in range(len(tab_stops(clerk.shell))):
        if place not in range(1, 11):  # one of the sidebar's is enough
            clerk.key("F5")
            tab_stops(clerk.shell)[place].setFocus()
            clerk.scan(card)
            assert heading(clerk) == "Ada Lee"
    clerk.key("F5")
    assert clerk.table.words.text() == ""


def test_the_search_box_opens_the_right_record(clerk, public):
    lost = public.member("Ada Lee", email="ada@example.org")
    public.do(ReportCardLost(lost))
    book = public.copy(public.title("Nine Kinds of Rain", isbns=("0306406152",)))
    for number in range(6):
        public.member(f"Robin Number{number}")
    for text, page in (
        ("0-306-40615-2", "Title"),
        (book, "Copy"),
        ("kinds rain", "Title"),
        ("ada@example.org", "Member"),
    ):
        clerk.search(text)
        assert type(clerk.shell.page).__name__ == f"{page}RecordPage"
    clerk.scan(lost)
    assert clerk.toast == f"Card {lost} was reported lost."
    clerk.scan("999999")
    assert clerk.toast == "No member, title or copy answers to “999999”."
    clerk.type("robin\r")
    clerk.key("Down")
    clerk.key("Return")
    assert heading(clerk) == "Robin Number1"
    clerk.type("robin\r")
    clerk.key("Up")
    clerk.key("Return")
    assert len(clerk.rows) == 6
    clerk.key("Alt+Left")
    assert heading(clerk) == "Robin Number1"


@pytest.mark.parametrize(("suffix", "every_ms"), [("", 4), ("\t", 4), ("\r\n", 30), ("\r", 90)])
def test_wedges_with_other_suffixes_and_slow_ones(clerk, public, suffix, every_ms):
    card, book = public.member(), public.copy()
    clerk.key("F3")
    clerk.table.setFocus()
    for label in card, book:
        clerk.type(label + suffix, every_ms)
    assert len(public.do(GetAccount(card)).loans) == 1


def test_a_scan_in_a_form_goes_to_its_field_and_quick_typing_is_no_scan(clerk, public):
    clerk.key("F5")
    clerk.key("Ctrl+N")
    clerk.type("Ada L", every_ms=10)
    clerk.scan("20555")
    for rolled in "ee", " 2n", "d":
        clerk.type(rolled, every_ms=5)
    assert clerk.dialog
    clerk.key("Return")
    assert [(each.name, each.card) for each in public.do(ListMembers())] == [
        ("Ada Lee 2nd", "20555")
    ]


def test_of_a_licence_only_its_number_is_taken(clerk, public):
    card = public.member("Ada Lee")
    clerk.scan(card)
    clerk.more("Link an ID")
    clerk.type(LICENCE, every_ms=2)
    assert clerk.field("The barcode on the ID").typed() == "licence:636000:T64235789"
    clerk.press("Link")
    clerk.key("F2")
    clerk.type(LICENCE, every_ms=2)
    assert heading(clerk) == "Ada Lee"
    clerk.more("Unlink the ID")
    clerk.press("Unlink")
    assert not public.do(GetCredentials(card)).has_id


def test_a_serial_scanner_and_what_is_said_while_it_is_unplugged(public, open_desk, tmp_path):
    card, cable = public.member("Ada Lee"), Cable(tmp_path / "scanner")
    clerk = open_desk(public, scanner={"kind": "serial", "port": str(cable.path)})
    clerk.sign_on("imogen")
    clerk.until(lambda: clerk.window.scanner.health.ok)
    cable.send(f"{card}\r".encode())
    clerk.until(lambda: "Ada Lee" in clerk.text)
    cable.unplug()
    clerk.until(lambda: "Labels can be typed." in clerk.text)


def test_a_form_is_filled_by_tab_in_reading_order_and_keeps_the_focus(clerk):
    clerk.go("Library", "Suppliers and binders")
    clerk.key("Ctrl+N")
    reached = []
    for _ in range(9):
        focused = clerk.window.focusWidget()
        reached.append(
            focused.text() if isinstance(focused, QAbstractButton) else focused.accessibleName()
        )
        clerk.key("Tab")
    assert reached == [
        *("Name", "E-mail", "Phone", "Address", "It supplies books", "It binds and repairs"),
        *("Cancel", "Save", "Name"),
    ]
    clerk.key("F5")
    assert clerk.dialog.title == "Add firm"


def test_a_record_is_added_changed_and_removed_with_no_mouse(clerk):
    for keys in "F10", "Ctrl+Tab", "Ctrl+Tab", "Ctrl+N":
        clerk.key(keys)
    clerk.type("Annexe\r")
    clerk.key("Return")
    clerk.type("Attic\t")
    clerk.type("0042\r")
    assert clerk.rows == [["Attic", "0042"]]
    clerk.key("Del")
    clerk.key("Return")
    assert clerk.rows, "Enter alone must not confirm a removal"
    for keys in "Del", "Tab", "Return":
        clerk.key(keys)
    assert clerk.rows == []
