"""A small library whose books, authors and members are all invented."""

from contextlib import closing
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from backend_client.backend import Backend, RefusedError, granted
from backend_client.local import LocalBackend
from circulation.operations.announcements import Announcement, SaveAnnouncement
from circulation.operations.cards import IssueCard, ReportCardLost, SetPin
from circulation.operations.copies import Copy, SaveCopy
from circulation.operations.credentials import EnrolEye
from circulation.operations.declaration import Operation
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Return
from circulation.operations.members import GetMember, Member, SaveMember
from circulation.operations.staff import SaveStaff, Staff
from circulation.operations.subjects import SaveSubject, Subject
from circulation.operations.suggestions import SaveSuggestion, Suggestion
from circulation.operations.titles import SaveTitle, Title
from circulation.policies.policy import policy_text
from circulation.refusals import Code, Refusal
from circulation.store.creation import create_library
from circulation.terms import Role
from circulation.text.labels import library_number
from devices.retina import EyeTemplate, examine
from devices.retina.generated import eye_picture
from kiosk.installation.eye_reader import EnrolledEyeCache
from kiosk.installation.eye_sighting import CONSENT
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation

PIN = "1234"
_NEWS = Announcement(
    "Story time on Saturday",
    "Stories and songs for under-fives, at 10:30 in the children’s corner. No need to book.",
)

_NARROWER = {"Birds": "Nature", "Plants": "Nature"}
LOGIN, PASSWORD = "demo", "library demo"


@dataclass(frozen=True)
class SampleItem:
    """A card or a book, and what to expect of it."""

    barcode: str
    name: str
    note: str
    author: str = ""
    subject: str = ""
    call_number: str = ""


def _card(serial: int, name: str, note: str) -> SampleItem:
    return SampleItem(library_number(f"20001{serial:08}"), name, note)


def _book(
    serial: int, title: str, author: str, place: str, note: str = "On the shelf"
) -> SampleItem:
    subject, _, number = place.partition(", ")
    call_number = f"{number} {author[:3].upper()}"
    return SampleItem(
        library_number(f"30001{serial:08}"), title, note, author, subject, call_number
    )


MAYA = _card(1, "Maya Okonkwo", f"PIN {PIN}")
TOMAS = _card(2, "Tomás Lindqvist", f"PIN {PIN} · owes too much to borrow")
LOST_CARD = _card(3, "A lost card", "No longer works")
PRIYA = _card(4, "Priya Castellanos", f"PIN {PIN} · has loans and holds")
CARDS = MAYA, PRIYA, TOMAS, LOST_CARD

ON_SHELF = (
    _book(1, "The Lighthouse Keeper’s Almanac", "Halloran, Ingrid", "Fiction, F"),
    _book(2, "A Field Guide to Imaginary Birds", "Marchetti, Odile", "Birds, 598"),
    _book(3, "Bread, Salt and Tuesday", "Adeyemi-Cole, Yusuf", "Cooking, 641.5"),
    _book(4, "Pip and the Paper Submarine", "Takahashi, Wren", "Picture books, J"),
    _book(5, "Les Jardins de l’hiver dernier", "Vautrin, Éloïse", "Fiction, F"),
)
LENT = _book(
    6, "Slow Trains of the Northern Coast", "Abernethy, Callum", "Travel, 914", "On loan: return it"
)
WANTED = _book(
    7, "The Cartographer’s Other Daughter", "Vasquez, Noor", "Fiction, F", "On loan, and held next"
)
REFERENCE = _book(
    8, "Atlas of Rivers That Moved", "Oyelaran, Benedikt", "Travel, 912", "For the reading room"
)
ISBN = SampleItem("9780000000002", "A publisher’s barcode", "The wrong one to scan")
BOOKS = *ON_SHELF, LENT, WANTED, REFERENCE
#: What is in Priya's account. They are not on the demo's panel.
RENEWABLE = _book(9, "Mosses of the Old Canal", "Brannigan, Tove", "Plants, 588")
OVERDUE = _book(10, "Eleven Ways to Fold a Map", "Quist, Amara", "Travel, 910")
READ = _book(11, "The Quiet Hour of Owls", "Delacroix, Hamid", "Birds, 598.9")
READY = _book(12, "Soup for the Long Winter", "Nakamura, Ilse", "Cooking, 641.8")

#: Generated eyes. Each one's `barcode` is its seed.
MAYAS_EYE = SampleItem("1", "Maya’s eye", "Enrolled: signs her in")
OTHER_EYE = SampleItem("2", "Another eye", "A stranger’s, until you enrol it")
EYES = MAYAS_EYE, OTHER_EYE


def make_sample(folder: Path, now: datetime) -> Installation:
    """Makes the sample library. It ignores the machine's settings, and so any real library."""
    simulated = {name: {"kind": "simulated"} for name in ("scanner", "eye", "printer")}
    settings = Settings.model_validate({"library": {"name": "Riverside Library"}} | simulated)
    installation = Installation(folder, settings)
    create_library(installation.database_url, policy_text("public")).close()
    days_ago = 80
    backend = LocalBackend(
        installation.database_url,
        settings.library.zone,
        "Command line",
        operator=True,
        ways=replace(installation.ways, witness=None),  # which would write a file after every step
        clock=lambda: now - timedelta(days=days_ago),
    )
    with closing(backend):
        _stock(backend)
        waiter = _join(backend, _card(5, "Jonah Whitlock", ""))
        story: list[tuple[int, Operation[Any]]] = [
            (80, Checkout(TOMAS.barcode, LENT.barcode)),
            (60, Checkout(PRIYA.barcode, READ.barcode)),
            (36, Return(READ.barcode)),
            (24, Checkout(PRIYA.barcode, OVERDUE.barcode)),
            (20, Checkout(waiter, READY.barcode)),
            (15, HoldCopy(PRIYA.barcode, READY.barcode)),
            (15, Checkout(PRIYA.barcode, RENEWABLE.barcode)),
            (9, Checkout(PRIYA.barcode, WANTED.barcode)),
            (9, HoldCopy(waiter, WANTED.barcode)),
            (9, Checkout(waiter, READ.barcode)),
            (8, HoldCopy(PRIYA.barcode, READ.barcode)),
            (8, SaveSuggestion(PRIYA.barcode, Suggestion("Lichens for Beginners"))),
            (1, Return(READY.barcode)),
            (1, SaveAnnouncement(_NEWS)),
        ]
        for day, request in story:
            days_ago = day
            granted(backend.call(request))
        _enrol(backend, installation, MAYA, MAYAS_EYE)
    return installation


def add_staff(installation: Installation) -> None:
    with closing(installation.operator_backend(lambda: datetime.now(UTC))) as backend:
        granted(backend.call(SaveStaff(Staff(LOGIN, "Demo Admin", Role.ADMIN), PASSWORD)))


def _stock(backend: Backend) -> None:
    subjects: dict[str, int] = {}

    def subject(name: str) -> int:
        if name not in subjects:
            parent = subject(_NARROWER[name]) if name in _NARROWER else None
            subjects[name] = granted(backend.call(SaveSubject(Subject(name, parent)))).id
        return subjects[name]

    for book in *BOOKS, RENEWABLE, OVERDUE, READ, READY:
        title = Title(
            book.name,
            (book.author,),
            call_number=book.call_number,
            subject_ids=(subject(book.subject),),
        )
        shelf = "Ground floor" if book.call_number[0].isalpha() else "First floor"
        copy = Copy(granted(backend.call(SaveTitle(title))).id, book.barcode, shelf)
        granted(backend.call(SaveCopy(replace(copy, loan_days=0 if book is REFERENCE else None))))
    for card in CARDS:
        granted(backend.call(SetPin(_join(backend, card), PIN)))
    granted(backend.call(ReportCardLost(LOST_CARD.barcode)))


def _enrol(backend: Backend, installation: Installation, card: SampleItem, eye: SampleItem) -> None:
    seen = (examine(eye_picture(int(eye.barcode), capture)) for capture in range(2))
    member = granted(backend.call(GetMember(card.barcode)))
    with closing(installation.local_kiosk()) as source:
        made = EnrolledEyeCache(source.call).to_enrol(
            member.id, [s for s in seen if isinstance(s, EyeTemplate)]
        )
    if isinstance(made, Code):
        raise RefusedError(Refusal(made))
    granted(backend.call(EnrolEye(member.id, made, "\n".join(CONSENT))))


def _join(backend: Backend, card: SampleItem) -> int:
    member = granted(backend.call(SaveMember(Member(card.name))))
    granted(backend.call(IssueCard(member.id, card.barcode)))
    return member.id
