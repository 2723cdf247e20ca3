"""A small library whose books, authors and members are all invented."""

from contextlib import closing
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from backend_client.backend import Backend, RefusedError, granted
from circulation.labels import library_number
from circulation.operations.cards import IssueCard, ReportCardLost, SetPin
from circulation.operations.copies import Copy, SaveCopy
from circulation.operations.credentials import EnrolEye
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout
from circulation.operations.members import GetMember, Member, SaveMember
from circulation.operations.titles import SaveTitle, Title
from circulation.refusals import Code, Refusal
from circulation.rules.policy import policy_text
from circulation.store.creation import create_library
from devices.camera import CameraSettings
from devices.retina import Template, examine
from devices.retina.generated import eye_picture
from devices.scanner.settings import ScannerSettings
from kiosk.eyes.roll import Roll
from kiosk.settings import LibrarySettings, Settings
from kiosk.visit.sighting import CONSENT
from kiosk.wiring import Installation

PIN = "1234"


@dataclass(frozen=True)
class Thing:
    """A card or a book, and what to expect of it."""

    barcode: str
    name: str
    note: str
    author: str = ""


def _card(serial: int, name: str, note: str) -> Thing:
    return Thing(library_number(f"20001{serial:08}"), name, note)


def _book(serial: int, title: str, author: str, note: str = "On the shelf") -> Thing:
    return Thing(library_number(f"30001{serial:08}"), title, note, author)


MAYA = _card(1, "Maya Okonkwo", f"PIN {PIN}")
TOMAS = _card(2, "Tomás Lindqvist", f"PIN {PIN} · owes too much to borrow")
LOST_CARD = _card(3, "A lost card", "No longer works")
CARDS = MAYA, TOMAS, LOST_CARD

ON_SHELF = (
    _book(1, "The Lighthouse Keeper’s Almanac", "Ingrid Halloran"),
    _book(2, "A Field Guide to Imaginary Birds", "Odile Marchetti"),
    _book(3, "Bread, Salt and Tuesday", "Yusuf Adeyemi-Cole"),
    _book(4, "Pip and the Paper Submarine", "Wren Takahashi"),
    _book(5, "Les Jardins de l’hiver dernier", "Éloïse Vautrin"),
)
LENT = _book(6, "Slow Trains of the Northern Coast", "Callum Abernethy", "On loan: return it")
WANTED = _book(7, "The Cartographer’s Other Daughter", "Noor Vasquez", "On loan, and held next")
REFERENCE = _book(8, "Atlas of Rivers That Moved", "Benedikt Oyelaran", "For the reading room")
ISBN = Thing("9780000000002", "A publisher’s barcode", "The wrong one to scan")
BOOKS = *ON_SHELF, LENT, WANTED, REFERENCE

#: Generated eyes. Each one's `barcode` is its seed.
MAYAS_EYE = Thing("1", "Maya’s eye", "Enrolled: signs her in")
OTHER_EYE = Thing("2", "Another eye", "A stranger’s, until you enrol it")
EYES = MAYAS_EYE, OTHER_EYE


def make_sample(folder: Path, now: datetime) -> Installation:
    """It takes no notice of the machine's own settings, and so never touches a real library."""
    settings = Settings.model_construct(
        library=LibrarySettings(name="Riverside Library"),
        scanner=ScannerSettings(kind="simulated"),
        eye=CameraSettings(kind="simulated"),
    )
    here = Installation(folder, settings)
    create_library(here.database_url, policy_text("public")).close()
    with closing(here.operator_backend(lambda: now - timedelta(days=80))) as long_ago:
        _stock(long_ago)
        granted(long_ago.call(Checkout(TOMAS.barcode, LENT.barcode)))
    with closing(here.operator_backend(lambda: now - timedelta(days=9))) as lately:
        reader = _join(lately, _card(4, "Priya Castellanos", ""))
        granted(lately.call(Checkout(reader, WANTED.barcode)))
        waiter = _join(lately, _card(5, "Jonah Whitlock", ""))
        granted(lately.call(HoldCopy(waiter, WANTED.barcode)))
        _enrol(lately, here, MAYA, MAYAS_EYE)
    return here


def _stock(backend: Backend) -> None:
    for book in BOOKS:
        title = granted(backend.call(SaveTitle(Title(book.name, (book.author,)))))
        days = 0 if book is REFERENCE else None
        granted(backend.call(SaveCopy(Copy(title.id, book.barcode, loan_days=days))))
    for card in CARDS:
        granted(backend.call(SetPin(_join(backend, card), PIN)))
    granted(backend.call(ReportCardLost(LOST_CARD.barcode)))


def _enrol(backend: Backend, here: Installation, card: Thing, eye: Thing) -> None:
    seen = (examine(eye_picture(int(eye.barcode), capture)) for capture in range(2))
    member = granted(backend.call(GetMember(card.barcode)))
    with closing(here.eye_source()) as source:
        made = Roll(source.call).to_enrol(member.id, [s for s in seen if isinstance(s, Template)])
    if isinstance(made, Code):
        raise RefusedError(Refusal(made))
    granted(backend.call(EnrolEye(member.id, made, "\n".join(CONSENT))))


def _join(backend: Backend, card: Thing) -> int:
    member = granted(backend.call(SaveMember(Member(card.name))))
    granted(backend.call(IssueCard(member.id, card.barcode)))
    return member.id
