"""Lists the sections of the sidebar, and the tabs of each. A new page is named here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from kiosk.desk.context import Desk, Place
from kiosk.desk.pages import reports
from kiosk.desk.pages.admin import kiosks, policy, staff
from kiosk.desk.pages.catalogue import copies, subjects, titles
from kiosk.desk.pages.catalogue.copies import CopyRecordPage
from kiosk.desk.pages.catalogue.titles import TitleRecordPage
from kiosk.desk.pages.circulation import fines, holds, loans
from kiosk.desk.pages.circulation.lend import LendPage
from kiosk.desk.pages.circulation.returns import ReturnsPage
from kiosk.desk.pages.in_tray import notices, reviews, suggestions
from kiosk.desk.pages.library import import_export, records
from kiosk.desk.pages.members import member_list
from kiosk.desk.pages.members.member_page import MemberRecordPage
from kiosk.desk.pages.today import TodayPage
from kiosk.desk.widgets.page import DeskPage, Tabs
from kiosk.ui.art import Icon

Maker = Callable[[Desk], DeskPage]


@dataclass(frozen=True)
class SidebarSection:
    """Describes one entry of the sidebar, and makes its page."""

    place: Place
    name: str
    icon: Icon
    keys: str
    make: Maker


def _tabbed(
    place: Place, name: str, icon: Icon, keys: str, tabs: Mapping[str, Maker]
) -> SidebarSection:
    return SidebarSection(place, name, icon, keys, partial(Tabs, makers=tabs, heading=name))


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
    "Suggestions": suggestions.suggestions,
    "Notices to print": notices.to_print,
    "Offline review": reviews.reviews,
}
_LIBRARY: Mapping[str, Maker] = {
    "Announcements": records.announcements,
    "Closed days": records.closed_days,
    "Departments": records.departments,
    "Suppliers and binders": records.suppliers,
    "Import and export": import_export.ImportExportPage,
}
_ADMIN: Mapping[str, Maker] = {
    "Staff": staff.accounts,
    "Sign-ons": staff.sign_ons,
    "Audit trail": staff.audit_trail,
    "Policy": policy.PolicyPage,
    "Kiosks": kiosks.fleet,
}
SECTIONS = (
    SidebarSection(Place.TODAY, "Today", Icon.HOME, "F2", TodayPage),
    SidebarSection(Place.LEND, "Lend", Icon.BORROW, "F3", LendPage),
    SidebarSection(Place.RETURN, "Return", Icon.RETURN, "F4", ReturnsPage),
    _tabbed(Place.MEMBERS, "Members", Icon.PERSON, "F5", {"Members": member_list.MemberList}),
    _tabbed(Place.CATALOGUE, "Catalogue", Icon.BOOK, "F6", _CATALOGUE),
    _tabbed(Place.LOANS, "Circulation", Icon.CLOCK, "F7", _LOANS),
    _tabbed(Place.TRAY, "In-tray", Icon.TRAY, "F8", _TRAY),
    _tabbed(Place.REPORTS, "Reports", Icon.CHART, "F9", reports.TABS),
    _tabbed(Place.LIBRARY, "Library", Icon.BUILDING, "F10", _LIBRARY),
    _tabbed(Place.ADMIN, "Admin", Icon.SHIELD, "F11", _ADMIN),
)
#: The page of one record, and the section that it belongs to.
RECORDS: Mapping[Place, tuple[Place, Callable[[Desk, Any], DeskPage]]] = {
    Place.MEMBER: (Place.MEMBERS, MemberRecordPage),
    Place.TITLE: (Place.CATALOGUE, TitleRecordPage),
    Place.COPY: (Place.CATALOGUE, CopyRecordPage),
}
