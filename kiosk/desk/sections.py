"""The parts of the desk, and the tabs of each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages import (
    copies,
    fines,
    holds,
    kiosks,
    library,
    loans,
    members,
    notices,
    policy,
    reports,
    staff,
    subjects,
    titles,
    transfer,
    tray,
)
from kiosk.desk.pages.copy import CopyPage
from kiosk.desk.pages.lending import LendPage
from kiosk.desk.pages.member import MemberPage
from kiosk.desk.pages.returning import ReturnPage
from kiosk.desk.pages.title import TitlePage
from kiosk.desk.pages.today import TodayPage
from kiosk.desk.widgets.glyphs import Drawn, Glyph
from kiosk.desk.widgets.page import Page, Tabs
from kiosk.ui.art import Icon

Maker = Callable[[Desk], Page]


@dataclass(frozen=True)
class Section:
    place: Place
    name: str
    glyph: Drawn
    keys: str
    make: Maker


def _tabbed(place: Place, name: str, glyph: Drawn, keys: str, tabs: Mapping[str, Maker]) -> Section:
    return Section(place, name, glyph, keys, partial(Tabs, makers=tabs, heading=name))


_CATALOGUE: Mapping[str, Maker] = {
    "Titles": titles.TitleList,
    "Copies": copies.all_copies,
    "Subjects": subjects.SubjectTree,
}
_LOANS: Mapping[str, Maker] = {
    "On loan": loans.open_loans,
    "Fines": fines.open_fines,
    "Holds": holds.open_holds,
    "Holds to shelve": holds.to_shelve,
    "Holds to clear": holds.to_clear,
}
_TRAY: Mapping[str, Maker] = {
    "Suggestions": tray.suggestions,
    "Notices to print": notices.to_print,
    "Offline review": tray.reviews,
}
_LIBRARY: Mapping[str, Maker] = {
    "Announcements": library.announcements,
    "Closed days": library.closed_days,
    "Departments": library.departments,
    "Suppliers and binders": library.suppliers,
    "Import and export": transfer.TransferPage,
}
_ADMIN: Mapping[str, Maker] = {
    "Staff": staff.accounts,
    "Sign-ons": staff.sign_ons,
    "Audit trail": staff.audit_trail,
    "Policy": policy.PolicyPage,
    "Kiosks": kiosks.fleet,
}
SECTIONS = (
    Section(Place.TODAY, "Today", Glyph.HOME, "F2", TodayPage),
    Section(Place.LEND, "Lend", Icon.BORROW, "F3", LendPage),
    Section(Place.RETURN, "Return", Icon.RETURN, "F4", ReturnPage),
    _tabbed(Place.MEMBERS, "Members", Icon.PERSON, "F5", {"Members": members.MemberList}),
    _tabbed(Place.CATALOGUE, "Catalogue", Icon.BOOK, "F6", _CATALOGUE),
    _tabbed(Place.LOANS, "Circulation", Icon.CLOCK, "F7", _LOANS),
    _tabbed(Place.TRAY, "In-tray", Glyph.TRAY, "F8", _TRAY),
    _tabbed(Place.REPORTS, "Reports", Glyph.CHART, "F9", reports.TABS),
    _tabbed(Place.LIBRARY, "Library", Glyph.BUILDING, "F10", _LIBRARY),
    _tabbed(Place.ADMIN, "Admin", Glyph.SHIELD, "F11", _ADMIN),
)
#: The page of one record, and the section that it belongs to.
RECORDS: Mapping[Place, tuple[Place, Callable[[Desk, Any], Page]]] = {
    Place.MEMBER: (Place.MEMBERS, MemberPage),
    Place.TITLE: (Place.CATALOGUE, TitlePage),
    Place.COPY: (Place.CATALOGUE, CopyPage),
}
