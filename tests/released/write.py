"""Saves a library and two kiosks as a release writes them, for every later release to open.

    python -m tests.released.write VERSION

Run it once for each release, when its migrations are final. Everyone and everything is invented.
"""

import json
import sys
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch
from zipfile import ZIP_LZMA, ZipFile

from backend_client.backend import granted
from backend_client.local import LocalBackend
from circulation.catalogue.search import index
from circulation.engine.capabilities import Capabilities
from circulation.operations.announcements import Announcement, SaveAnnouncement
from circulation.operations.cards import IssueCard, ReportCardLost
from circulation.operations.closed_days import ClosedDay, SaveClosedDay
from circulation.operations.credentials import EnrolEye, LinkId, ListEyes, ReadEyes
from circulation.operations.departments import Department, SaveDepartment
from circulation.operations.fines import ChargeForDamage, SettleFine
from circulation.operations.fleet import Heartbeat
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.members import GetMember, RemoveMember
from circulation.operations.offline import Event, RecordEvents
from circulation.operations.self_service import MailReceipt
from circulation.operations.signing_in import SignIn, SignOn, SignOut
from circulation.operations.staff import SaveStaff, Staff
from circulation.operations.subjects import SaveSubject, Subject
from circulation.operations.suggestions import SaveSuggestion, Suggestion
from circulation.operations.suppliers import SaveSupplier, Supplier
from circulation.security.keys import load_or_create_key
from circulation.terms import EventKind, Role, SettlementKind
from kiosk.installation.settings_file import write_template
from tests.backend_client.sip2.kiosks import Kiosk
from tests.backend_client.sip2.server import Server
from tests.branch import Network
from tests.library import Library, lendpoint
from tests.released.sets import SIP2, records

PIN, PASSWORD, LINKED_ID, EYE = "4821", "a long staff password", "C00412907", 1
_FLEETING = "-wal", "-shm", "-turn", ".lock", ".log", ".png"


def catalogue(library):
    """Gives ten copies, and a subject."""
    owner = library.do(SaveDepartment(Department("Géographie", code="0042"))).id
    seller = library.do(SaveSupplier(Supplier("Quill & Binder", binds=True))).id
    nature = library.do(SaveSubject(Subject("Nature")))
    birds = library.do(SaveSubject(Subject("Sea birds", nature.id))).id
    about = {"authors": ("Vautrin, Éloïse",), "subject_ids": (birds,)}
    titles = [library.title("L’Oiseau d’hiver", isbns=("9780000000002",), **about)]
    titles += (library.title(name, **about) for name in ("海鸟的故事", "طيور البحر"))
    titles += (library.title(f"Tide Tables, part {number}", **about) for number in range(7))
    held = {"owner_id": owner, "supplier_id": seller, "price": 1250, "location": "Stack 2"}
    return [library.copy(title, **held) for title in titles], nature


def history(library, books, today):
    """Loans, a sanction, fines, holds and notices, over the 60 days before today."""
    library.at((today - timedelta(days=60)).date())
    library.do(SaveClosedDay(ClosedDay("New Year", None, today.date().replace(month=1, day=1))))
    reader = library.member("Zoë O’Neill", pin=PIN, email="zoe@example.org")
    late, waiting = library.member("Tomás Late"), library.member("李 明", pin=PIN)
    library.do(RemoveMember(library.member("Has Left")))
    library.do(ReportCardLost(waiting))
    waiting = library.do(IssueCard(library.do(GetMember(waiting)).id)).barcode
    library.do(Checkout(late, books[0]))
    damaged = library.do(Checkout(late, books[1])).loan_id
    library.do(Return(books[1]))
    fine = library.do(ChargeForDamage(damaged, 800))
    library.do(SettleFine(fine.id, SettlementKind.PAYMENT, 300))
    library.at((today - timedelta(days=3)).date())
    for book in books[2:6]:
        library.do(Checkout(reader, book))
    library.do(HoldCopy(waiting, books[2]))
    library.do(HoldCopy(waiting, books[3]))
    library.do(Return(books[3]))
    library.do(SaveSuggestion(reader, Suggestion("Gulls at Night", "A. Tern")))
    library.do(SaveAnnouncement(Announcement("Story hour", "Saturdays at ten.")))
    library.do(SaveStaff(Staff("ada", "Ada Admin", Role.ADMIN), PASSWORD))
    library.do(LinkId(reader, LINKED_ID))
    return reader


def enrol(library, card):
    import cv2

    from devices.retina.generated import eye_picture

    pictures = [library.folder / f"{capture}.png" for capture in range(2)]
    for capture, path in enumerate(pictures):
        cv2.imwrite(str(path), eye_picture(EYE, capture))
    run(library, "eye", "enrol", card, *pictures, "--consent")


def kiosks(library, folder, card, books):
    """Leaves one kiosk with a loan, a renewal and a return that it has not sent."""
    with Network(library, folder) as network:
        granted(network.server.backend().call(SignOn("ada", PASSWORD)))
        online = network.server.backend()
        granted(online.call(SignIn(card, PIN)))
        granted(online.call(Checkout(card, books[6])))
        for number, item in enumerate((books[7], "NO-SUCH-BOOK")):
            event = Event(f"{number:032}", EventKind.RETURN, datetime.now(UTC), item)
            granted(online.call(RecordEvents((event,))))
        granted(online.call(Heartbeat("released")))
        branch = network.branch("kiosk")
        offline = branch.backend()
        branch.proxy.always("reset")
        granted(offline.call(SignIn(card, PIN)))
        for request in Return(books[4]), Renew(card, books[5]), Checkout(card, books[8]), SignOut():
            granted(offline.call(request))
        assert offline.sync_service.journal.pending() == 3
        settings = f'[backend]\nurl = "https://library.example.org"\ntoken = "{branch.token}"\n'
        (branch.folder / "lendpoint.toml").write_text(settings)
        network.server.stop()


def sip2_kiosk(folder, templates):
    """Leaves one with a linked ID, an eye, a wrong PIN, a review and an unsent loan."""
    with Server() as server, closing(Kiosk(server, folder, **SIP2)) as kiosk:
        card, book = server.member(pin=PIN), server.copy()
        assert kiosk(SignIn(server.member(pin=PIN), "0000")) == "wrong_pin"
        kiosk.sync_service.sync()
        kiosk.sign_in(card, PIN)
        granted(kiosk.call(LinkId(card, LINKED_ID)))
        granted(kiosk.call(EnrolEye(card, templates, "I agree", PIN)))
        for item in "555", book:
            kiosk.sync_service.cut = False
            kiosk.sync_service.sync()
            kiosk.sync_service.cut = True
            granted(kiosk.call(Checkout(card, item)))
        assert (len(kiosk.reviews()), kiosk.sync_service.journal.pending()) == (1, 1)
    (folder / "lendpoint.toml").write_text('[backend]\nurl = "sip2://ils.example.org:6001"\n')
    return {"card": card, "lent": book}


def visit(library, card):
    """Leaves a receipt in the outbox, and gives the templates of the enrolled eye."""
    ways = Capabilities(
        "alone", partial(load_or_create_key, library.folder / "keys" / "library.key"), mail=True
    )
    with closing(LocalBackend(library.url, library.zone, "Lobby", kiosk=True, ways=ways)) as kiosk:
        member = granted(kiosk.call(SignIn(card, PIN))).member_id
        granted(kiosk.call(SignOut()))
        granted(kiosk.call(MailReceipt(member, "Your receipt", "One book.")))
        ((eye_id, _),) = kiosk.call(ListEyes())
        return kiosk.call(ReadEyes((eye_id,)))[0].templates


def must_use_every_table(path):
    empty = [name for name, rows in records(path).items() if not rows]
    assert not empty, f"Make this script use every table of {path.name}. These are empty: {empty}"


def run(library, *arguments):
    ran = library.run(*arguments)
    assert ran.code == 0, ran


def write(folder):
    today = datetime.now(UTC)
    with closing(Library(folder / "library", "university", "Europe/Paris")) as library:
        write_template(library.folder)
        run(library, "notices", "templates", "copy")
        books, subject = catalogue(library)
        card = history(library, books, today)
        enrol(library, card)
        run(library, "nightly")
        kiosks(library, folder, card, books)
        with patch.object(index, "TITLES_A_BATCH", 8):  # as if it had hundreds of titles
            library.do(SaveSubject(replace(subject, name="Wildlife")))
        run(library, "check")
        sip2 = sip2_kiosk(folder / "sip2", visit(library, card))
    for store in "library/library.db", "sip2/sip2.db":
        must_use_every_table(folder / store)
    for each in "library", "kiosk", "sip2":
        assert lendpoint(folder / each, "backup").code == 0
    facts = {"written": datetime.now(UTC).isoformat(), "zone": "Europe/Paris", "card": card}
    facts |= {"pin": PIN, "password": PASSWORD, "id": LINKED_ID, "eye": EYE, "free": books[9]}
    unsent = {"returned": books[4], "renewed": books[5], "lent": books[8]}
    (folder / "facts.json").write_text(json.dumps(facts | unsent | {"on_sip2": sip2}, indent=2))


def main():
    saved = Path(__file__).with_name(f"{sys.argv[1]}.zip")
    if saved.exists():
        sys.exit(f"{saved} exists, and what was released never changes.")
    with TemporaryDirectory() as temporary:
        write(folder := Path(temporary))
        assert not list(folder.rglob("*-wal")), "A store is still open."
        with ZipFile(saved, "x", ZIP_LZMA) as archive:
            for path in sorted(folder.rglob("*")):
                if path.is_file() and not path.name.endswith(_FLEETING):
                    archive.write(path, path.relative_to(folder))
    sys.stdout.write(f"{saved}\n")


if __name__ == "__main__":
    main()
