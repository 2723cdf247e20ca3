"""A small library with a month behind it, and something on every list. Its names are made up."""

import random
from dataclasses import dataclass
from datetime import date, timedelta
from uuid import uuid4

from circulation.operations.announcements import Announcement, SaveAnnouncement
from circulation.operations.closed_days import ClosedDay, SaveClosedDay
from circulation.operations.copies import SetCopyStatus
from circulation.operations.departments import Department, SaveDepartment
from circulation.operations.fines import ListFines, SettleFine
from circulation.operations.fleet import DeviceState, Heartbeat, Paper
from circulation.operations.hold_shelf import MarkShelved
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, ReportLost, Return
from circulation.operations.library import NightlyBatch
from circulation.operations.notices import SortNotices
from circulation.operations.offline import Event, RecordEvents
from circulation.operations.signing_in import SignIn
from circulation.operations.staff import SaveStaff, Staff
from circulation.operations.subjects import SaveSubject, Subject
from circulation.operations.suggestions import SaveSuggestion, Suggestion
from circulation.operations.suppliers import SaveSupplier, Supplier
from circulation.terms import CopyStatus, EventKind, Role, SettlementKind
from tests.kiosk.desk.clerk import PASSWORD

TODAY = date(2027, 3, 3)
PEOPLE = (
    *("Maya Okonkwo", "Tomás Lindqvist", "Priya Castellanos", "Jonah Whitlock", "Amara Feld"),
    *("Henrik Osei", "Lucía Brandt", "Kenji Marsh", "Noor Delacroix", "Oskar Mbeki"),
    *("Farah Quill", "Ines Thorne"),
)
BOOKS = {
    "The Lighthouse Keeper’s Almanac": "Ingrid Halloran",
    "A Field Guide to Imaginary Birds": "Odile Marchetti",
    "Bread, Salt and Tuesday": "Yusuf Adeyemi-Cole",
    "Pip and the Paper Submarine": "Wren Takahashi",
    "Les Jardins de l’hiver dernier": "Éloïse Vautrin",
    "Slow Trains of the Northern Coast": "Callum Abernethy",
    "The Cartographer’s Other Daughter": "Noor Vasquez",
    "Atlas of Rivers That Moved": "Benedikt Oyelaran",
    "Nine Kinds of Rain": "Sunniva Achterberg",
    "The Beekeeper’s Arithmetic": "Dario Nwosu",
    "Letters from the Salt Marsh": "Philippa Grewal",
    "A Short History of Ladders": "Anselm Kowal",
}


@dataclass
class Sample:
    cards: list
    #: The first copy of each title.
    books: list


def add_staff(library):
    library.do(
        SaveStaff(Staff("rowan", "Rowan Ashby", Role.ADMIN, job_title="Head librarian"), PASSWORD)
    )
    library.do(SaveStaff(Staff("imogen", "Imogen Sato", job_title="Library assistant"), PASSWORD))


def stock(library, busy_days=30):
    """`library` is under the public policy."""
    library.at(TODAY - timedelta(days=80))
    add_staff(library)
    do = library.do
    main = do(SaveDepartment(Department("Main library", "0001"))).id
    do(SaveDepartment(Department("Harbour branch", "0002")))
    binder = do(SaveSupplier(Supplier("Quire & Awl", "work@quire.example", binds=True))).id
    nature = do(SaveSubject(Subject("Nature"))).id
    birds = do(SaveSubject(Subject("Birds", nature))).id
    do(SaveSubject(Subject("Fiction")))
    cards = [_member(library, number, name) for number, name in enumerate(PEOPLE)]
    shelves = []
    for number, (name, author) in enumerate(BOOKS.items()):
        call_number = f"{number * 67 + 130} {author.split()[-1][:3].upper()}"
        about = {
            "publisher": "Tern Press",
            "published": str(2008 + number),
            "call_number": call_number,
        }
        title = library.title(
            name, authors=(author,), subject_ids=(birds,) * (number == 1), **about
        )
        place = {"location": "First floor", "owner_id": main, "price": 1800}
        shelves.append(
            [library.copy(title, **place) for _ in range(1 if number in (6, 7, 8) else 2)]
        )
    sample = Sample(cards, [copies[0] for copies in shelves])
    _happen(library, sample, binder)
    _borrow_daily(library, cards[5:], [copies[1] for copies in shelves[:6]], busy_days)
    _bring_up_to_today(library, sample)
    return sample


def _member(library, number, name):
    email = "" if number in (1, 3) else f"{name.split()[-1].lower()}@example.org"
    home = {"address": f"{number * 7 + 3} Ferry Lane", "postcode": "RV1 4AB", "city": "Riverside"}
    kind = "premium" if number % 3 == 0 else "standard"
    return library.member(name, email=email, member_class=kind, phone=f"555 01{number:02}", **home)


def _happen(library, sample, binder):
    cards, books, do = sample.cards, sample.books, library.do
    do(Checkout(cards[1], books[5]))
    do(Checkout(cards[4], books[10]))
    library.at(TODAY - timedelta(days=50))
    do(ReportLost(books[10]))
    (lost, *_) = do(ListFines(cards[4]))
    do(SettleFine(lost.id, SettlementKind.PAYMENT, 500))
    do(SetCopyStatus(books[11], CopyStatus.IN_REPAIR, binder))
    library.at(TODAY - timedelta(days=28))
    for card, book in (0, 3), (0, 4), (2, 6), (2, 7), (2, 8):
        do(Checkout(cards[card], books[book]))
    do(HoldCopy(cards[3], books[6]))
    do(HoldCopy(cards[0], books[7]))
    missed = do(HoldCopy(cards[5], books[8]))
    library.at(TODAY - timedelta(days=20))
    do(Return(books[8]))
    do(MarkShelved((missed.id,)))
    library.at(TODAY - timedelta(days=6))
    do(Checkout(cards[0], books[9]))


def _borrow_daily(library, cards, books, days):
    chance, kiosk = random.Random(7), library.terminal("Lobby", kiosk=True, pin_required=False)
    for ago in range(days - 1, -1, -1):
        day = TODAY - timedelta(days=ago)
        busy = 0 if day.weekday() == 6 else chance.randint(2, 6) + 3 * (day.weekday() == 5)
        for hour in sorted(round(chance.triangular(9, 18, 16)) for _ in range(busy)):
            library.at(f"{day}T{hour:02}:10")
            card, book = chance.choice(cards), chance.choice(books)
            if chance.random() < 0.7:
                kiosk.call(SignIn(card))
                kiosk.call(Checkout(card, book))
            else:
                library.call(Checkout(card, book))
            library.call(Return(book))


def _bring_up_to_today(library, sample):
    cards, books, do = sample.cards, sample.books, library.do
    library.at(f"{TODAY}T18:20")
    do(Return(books[7]))
    do(Return(books[4]))
    do(SaveClosedDay(ClosedDay(weekday=6)))
    do(SaveClosedDay(ClosedDay("Midwinter", None, date(2027, 12, 24), date(2027, 12, 26), True)))
    do(SaveAnnouncement(Announcement("Story hour", "Saturdays at 11, on the ground floor.")))
    do(
        SaveSuggestion(
            cards[0], Suggestion("Clouds for Beginners", "Mirela Voss", note="For my son.")
        )
    )
    lobby = library.terminal("Lobby", kiosk=True)
    lobby.call(
        Heartbeat("0.1.0", (DeviceState("scanner", True), DeviceState("printer", True)), Paper.LOW)
    )
    unplugged = DeviceState("scanner", False, "The scanner is unplugged. Plug it in.")
    library.terminal("Children’s room", kiosk=True).call(
        Heartbeat("0.1.0", (unplugged,), Paper.OK, 3)
    )
    due = TODAY + timedelta(days=21)
    lobby.call(
        RecordEvents(
            (Event(uuid4().hex, EventKind.CHECKOUT, library.now, books[2], cards[1], due),)
        )
    )
    resume = 0
    while resume is not None:
        resume = do(NightlyBatch(resume)).resume
    do(SortNotices(by_mail=False))
