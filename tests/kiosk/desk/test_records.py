"""The catalogue's trees, the in-tray, the library's small records, kiosks, reports and paging."""

from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QWidgetItem
from shiboken6 import getAllValidWrappers

from circulation.operations.announcements import ListAnnouncements
from circulation.operations.fleet import IsPaused, SetInService
from circulation.operations.kiosks import ListKiosks
from circulation.operations.lending import Checkout
from circulation.operations.lookup import CountTasks
from circulation.operations.notices import ListNotices
from circulation.operations.reports import GetDashboard
from circulation.operations.suggestions import ListSuggestions
from circulation.operations.transfer import ImportMembers, MemberEntry
from circulation.policies.policy import parse_policy, policy_text
from circulation.terms import NoticeState
from kiosk.desk.pages.admin.policy import rules_of
from kiosk.printing.sheets.stocks import LABEL_STOCKS
from tests.kiosk.desk.sample import TODAY
from tests.kiosk.printing.sheets.reading import places, read, text_of


def test_tab_goes_in_reading_order_and_keeps_nothing_that_qt_will_free(clerk):
    def tab():
        clerk.key("Tab")
        return clerk.window.focusWidget()

    clerk.key("F5")
    assert len({tab() for _ in range(12)}) > 2
    clerk.key("Ctrl+N")
    stops = [clerk.window.focusWidget(), tab(), tab(), tab()]
    places = [each.mapTo(clerk.window, each.rect().center()).toTuple()[::-1] for each in stops]
    assert places == sorted(set(places))
    assert not [each for each in getAllValidWrappers() if isinstance(each, QWidgetItem)]


def test_subjects_and_a_series_with_its_volumes(clerk):
    clerk.go("Catalogue", "Subjects")
    for name in "Nature", "Birds":
        clerk.press("Add subject")
        clerk.save({"Name": name})
        clerk.act(name, "Open")
    clerk.press("Up")
    assert clerk.rows == [["Birds", "Nature", ""]]
    clerk.press("Up")
    clerk.act("Nature", "Change")
    clerk.save({"Filed below": "birds"})
    assert clerk.marked == {"Filed below": "It cannot be placed below itself."}
    clerk.save({"Filed below": "", "Name": "Wildlife"})

    clerk.tab("Titles")
    clerk.press("Add title")
    clerk.save({"Title": "Field Notes", "Kind": "Series", "Editors": "Ana Voss"})
    clerk.press("Add volume")
    assert clerk.field("Part of a journal, series or larger work").finder.text() == "Field Notes"
    clerk.save({"Title": "Owls", "Subjects": "bir"})
    assert "Part of\nField Notes" in clerk.text
    clerk.more("Open what it is part of")
    assert clerk.column("Volume") == ["Owls"]
    clerk.go("Catalogue", "Titles")
    clerk.pick(clerk.table.view, "Series")
    assert clerk.column("Title") == ["Field Notes"]
    clerk.tab("Subjects")
    clerk.act("Wildlife", "Its titles")
    assert clerk.column("Title") == ["Owls"]
    clerk.act("Owls", "Change")
    clerk.press("Take off")
    clerk.press("Save")
    clerk.tab("Subjects")
    clerk.act("Wildlife", "Open")
    clerk.act("Birds", "Remove")
    clerk.press("Remove")
    assert clerk.rows == []


def test_a_letter_is_mailed_after_all(open_desk, sample):
    clerk = open_desk(sample.library, mail={"host": "127.0.0.1", "sender": "desk@example.org"})
    clerk.sign_on("rowan")
    clerk.go("In-tray", "Notices to print")
    to_print = ListNotices((NoticeState.TO_PRINT,))
    notice = next(each for each in sample.library.do(to_print) if each.to.email)
    clerk.act(notice.to.name, "Mail again")
    assert "1 notice will be mailed." in clerk.toast
    clerk.pick(clerk.table.filters[0], "Waiting to be mailed")
    assert notice.to.name in clerk.column("To")


def test_the_in_tray_is_worked_until_it_is_empty(admin, sample, tmp_path):
    library = sample.library
    before = library.do(CountTasks())
    tiles = admin.shell.page.tiles
    assert {name: tile.number for name, tile in tiles.items()} == vars(before)
    admin.press("Suggestions")
    admin.press("Add suggestion")
    admin.scan(sample.cards[2])
    admin.save({"Title": "Tides"})
    for title, verb in ("Clouds", "Accept"), ("Tides", "Decline"):
        admin.act(title, verb)
        admin.save({"Reply to the member": "Thank you."}, verb)
    assert [each.decision for each in library.do(ListSuggestions())] == ["declined", "accepted"]

    admin.tab("Notices to print")
    admin.press("Print all")
    admin.save({"Save as": tmp_path / "letters.pdf"})
    letters = text_of(tmp_path / "letters.pdf").split("\f")[:-1]
    assert len(letters) == before.notices_to_print > 1
    assert "Tomás Lindqvist\n10 Ferry Lane" in letters[-1]
    admin.press("Mark as printed")

    admin.tab("Offline review")
    admin.act("The member was blocked.", "Settle")
    admin.save({"What you did about it": "Phoned him."}, "Settle")
    admin.pick(admin.table.filters[0], "Settled")
    assert admin.column("What is amiss") == ["Phoned him."]
    admin.key("F2")
    assert [tiles[name].number for name in ("suggestions", "notices_to_print", "reviews")] == [
        0
    ] * 3


def test_announcements_and_closed_days(clerk, public):
    clerk.go("Library", "Announcements")
    clerk.press("Add announcement")
    clerk.save({"Title": "Story hour", "Shown from": "today", "Shown through": "yesterday"})
    assert clerk.marked == {"Shown through": "It should not be before shown from."}
    clerk.save({"Shown through": ""})
    assert [each.title for each in public.do(ListAnnouncements())] == ["Story hour"]
    clerk.tab("Closed days")
    for typed in (
        {"Every week": "Monday"},
        {"First day": "2027-03-23", "On these dates every year": True},
    ):
        clerk.press("Add closed day")
        clerk.save(typed)
    assert clerk.column("When") == ["Every Monday", "23 Mar, every year"]
    assert public.do(Checkout(public.member(), public.copy())).due == date(2027, 3, 24)


def test_kiosks_are_added_paused_and_revoked(admin, sample, through_server):
    library = sample.library
    lobby = library.terminal("Lobby", kiosk=True)
    admin.go("Admin", "Kiosks")
    assert admin.rows[0][1::4] == ["Has a fault", "3"]
    assert "The scanner is unplugged." in admin.rows[0][-1]
    admin.act("Lobby", "Put out of service")
    admin.save({"Why, for other staff": "Cracked glass"}, "Put out of service")
    assert lobby.call(IsPaused()) is True
    admin.act("Cracked glass", "Put in service")
    assert lobby.call(IsPaused()) is False
    admin.press("Add kiosk or desk")
    admin.save({"Name": "Annexe"}, "Add")
    (token,) = [box.text() for box in admin.shown(QLineEdit)]
    admin.press("Done")
    assert through_server(library)[0].backend(token).call(IsPaused()) is False
    admin.act("Annexe", "Revoke")
    admin.press("Revoke")
    assert library.do(ListKiosks())[0].revoked_at


def test_reports_take_dates_and_scans_and_the_charts_show_the_figures(admin, sample):
    today, figures = admin.shell.page, sample.library.do(GetDashboard())
    assert [bar.loans for bar in today.by_day.bars] == list(figures.by_day)
    for chart in today.by_hour, today.by_class, today.self_service:
        assert sum(bar.loans for bar in chart.bars) == figures.loans
    assert today.self_service.bars[0].loans == figures.self_service > 0
    admin.pick(today.period, "Last 7 days")
    assert [bar.label for bar in today.by_day.bars][::6] == ["25 Feb", "3 Mar"]

    admin.go("Reports", "Last borrower")
    admin.scan(sample.books[8])
    assert admin.column("Member") == ["Priya Castellanos"]
    admin.tab("Payments")
    assert admin.column("Amount") == ["$5.00"]
    admin.enter(admin.table.boxes["first_day"], "1 Febtember")
    admin.until(lambda: not admin.rows)
    assert admin.table.grid.nothing.startswith("Write a date")
    admin.enter(admin.table.boxes["first_day"], "1 Feb 2027")
    admin.until(lambda: admin.table.grid.nothing == "Nothing was paid or waived.")
    admin.tab("With firms")
    admin.act("Quire & Awl", "Open copy")
    assert "In repair" in admin.text


def test_chosen_copies_get_labels_that_read_back(clerk, public, tmp_path):
    first, _, third = (public.copy(name) for name in ("One", "Two", "Three"))
    clerk.go("Catalogue", "Copies")
    clerk.choose("One")
    clerk.choose("Three", Qt.KeyboardModifier.ControlModifier)
    clerk.press("Print labels")
    clerk.save({"Start at place": "22", "Save as": tmp_path / "labels.pdf"})
    assert clerk.marked == {"Start at place": "This sheet has places 1 to 21."}
    clerk.save({"Start at place": "20"})
    *_, one, other = places(tmp_path / "labels.pdf", LABEL_STOCKS["a4-21"])
    assert [read(one), read(other)] == [("Code 128", (third,)), ("Code 128", (first,))]


def test_a_long_list_is_fetched_as_it_is_scrolled_and_keeps_its_place(public, open_desk):
    names = [f"Reader {number:03}" for number in range(230)]
    public.do(
        ImportMembers(tuple(MemberEntry("", f"2{n:05}", name) for n, name in enumerate(names)))
    )
    clerk = open_desk(public)
    clerk.sign_on("rowan")
    clerk.key("F5")
    for loaded in 100, 200, 230:
        assert clerk.column("Name") == names[:loaded]
        clerk.key("End")
    public.member("Aaron First")
    clerk.choose("Reader 150")
    clerk.key("Ctrl+R")
    assert [each.name for each in clerk.table.chosen] == ["Reader 150"]
    clerk.key("Ctrl+F")
    clerk.type("22")
    clerk.until(lambda: clerk.column("Name") == names[220:])

    for _ in range(110):
        public.do(ListKiosks())
    clerk.go("Admin", "Audit trail")
    assert "Import members" in clerk.column("What")
    assert not [each for each in clerk.column("What") if each.startswith("List")]
    clerk.pick(clerk.table.filters[0], "Changes, and what staff looked at")
    clerk.key("End")
    ids = [entry.id for entry in clerk.table.model.rows]
    assert ids == list(range(ids[0], 0, -1))


def test_today_names_the_kiosks_that_need_seeing_to(admin, sample):
    banner = admin.shell.page.kiosks
    assert banner.words.text().splitlines() == [
        "Children’s room: The scanner is unplugged. Plug it in.",
        "Lobby: The paper is low.",
    ]
    sample.library.do(SetInService("Children’s room", in_service=False))
    sample.library.at(f"{TODAY}T19:00")
    admin.key("Ctrl+R")
    assert banner.words.text() == "Lobby: It has fallen silent."
    admin.press("See the kiosks")
    assert admin.column("State") == ["Out of service", "Silent"]


@pytest.mark.parametrize(
    ("policy", "topic", "words"),
    [
        ("basic", "Loans", "A copy’s own period replaces the class’s. A member may not have two"),
        ("public", "Lateness", "Each day late costs $0.25."),
        ("university", "Renewals", "The last day to renew is 1 day before the due date."),
        ("university", "Lateness", "At 11 days late: a notice, 14 days of suspension."),
        ("research", "Loans", "Staff may lend for 90 days."),
    ],
)
def test_a_policy_in_words(policy, topic, words):
    assert words in rules_of(parse_policy(policy_text(policy)))[topic]
