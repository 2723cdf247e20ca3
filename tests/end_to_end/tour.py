"""A walk through every screen of the sample library, with the longest text a library can hold."""

import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from backend_client.backend import BackendStatus, granted
from circulation.operations.copies import Copy, SaveCopy
from circulation.operations.members import GetMember, SaveMember
from circulation.operations.titles import SaveTitle, Title
from devices.retina.generated import eye_picture
from kiosk.demo import sample
from kiosk.demo.sample import (
    ISBN,
    LENT,
    MAYA,
    ON_SHELF,
    PIN,
    PRIYA,
    REFERENCE,
    RENEWABLE,
    TOMAS,
    WANTED,
)
from kiosk.installation.clock import Clock
from kiosk.rig.bench import Bench
from kiosk.rig.steps import Steps
from tests.end_to_end.pictures import photograph, save

SIZES = (1920, 1080), (1080, 1920), (1024, 768)
TODAY = datetime(2027, 3, 3, 10, tzinfo=UTC)
LONG = (
    "Proceedings of the <b>Forty-Seventh</b> Congress on Donaudampfschifffahrtsgesellschaften, "
    * 20
)
ODD_TITLES = {
    "LONG": LONG,
    "ARABIC": "حديقة الساعات المنسية",
    "NEPALI": "हिमालको पुरानो बाटो 山间的老路",
}
STOPS = {
    "welcome": [],
    "aids": ["tap access"],
    "news": ["tap close", "tap news"],
    "find": ["tap back", "tap find"],
    "found": ["type the"],
    "nothing-found": ["type zzz"],
    "authors": ["tap authors"],
    "subjects": ["tap subjects"],
    "subject": ["tap subject:2"],
    "title-on-shelf": ["tap title:2"],
    "title-on-loan": ["tap back", "tap search", "type slow", "tap title:6"],
    "card-for-hold": ["tap hold"],
    "hold-placed": [f"scan {PRIYA.barcode}", f"pin {PIN}"],
    "suggest": ["tap back", "tap suggest", "tap field:author", "type ann"],
    "suggested": ["tap send"],
    "account": ["tap loans"],
    "renewed": [f"tap renew:{RENEWABLE.barcode}"],
    "not-renewed": [f"tap renew:{WANTED.barcode}"],
    "renewed-all": ["tap sort", "tap renew_all"],
    "holds": ["tap holds"],
    "cancel-hold": ["tap cancel_hold:3"],
    "fines": ["tap agree", "tap fines"],
    "history": ["tap history"],
    "settings": ["tap settings"],
    "erase-history": ["tap erase_history"],
    "new-pin": ["tap back", "tap change_pin", f"pin {PIN}", "pin 12"],
    "summary-renewed": ["tap cancel", "tap finish"],
    "unknown-card": ["tap done", "scan 12345"],
    "welcome-isbn": [f"scan {ISBN.barcode}"],
    "choose": [f"scan {ON_SHELF[0].barcode}"],
    "choose-many": [f"scan {ON_SHELF[1].barcode}", "scan LONG"],
    "card": ["tap borrow"],
    "pin": ["tap cancel", f"scan {MAYA.barcode}", "tap 1", "tap 2"],
    "wrong-pin": ["pin 99"],
    "borrow": [f"pin {PIN}"],
    "borrowed": [f"scan {book.barcode}" for book in reversed(ON_SHELF[:3])],
    "already-yours": [f"scan {ON_SHELF[0].barcode}"],
    "isbn": [f"scan {ISBN.barcode}"],
    "long-title": ["scan LONG"],
    "arabic": ["scan ARABIC"],
    "limit": ["scan NEPALI"],
    "not-for-loan": [f"scan {REFERENCE.barcode}"],
    "on-loan": [f"scan {LENT.barcode}"],
    "unknown-item": ["scan ?"],
    "warning": ["wait 45"],
    "summary-failed": ["tap more_time", "tap finish"],
    "blocked": [f"scan {TOMAS.barcode}", f"pin {PIN}"],
    "blocked-account": ["tap account"],
    "blocked-book": ["scan LONG"],
    "late-return": ["tap return", f"scan {LENT.barcode}"],
    "return": ["tap finish", "tap return"],
    "returned-held": [f"scan {WANTED.barcode}"],
    "not-on-loan": [f"scan {ON_SHELF[4].barcode}"],
    "returned": [f"scan {ON_SHELF[0].barcode}"],
    "summary": ["tap finish"],
    "printed": ["tap print"],
    "unplugged": ["tap done", "scanner unplug"],
    "eye": ["scanner plug", "tap eye"],
    "stranger": ["eye {folder}/other-0.png"],
    "options": ["tap back", f"scan {MAYA.barcode}", f"pin {PIN}", "tap options"],
    "link-id": ["tap link_id"],
    "not-an-id": ["scan LONG"],
    "id-linked": ["scan CAMPUS-0042"],
    "consent": ["tap erase_eye", "tap enrol"],
    "enrol": ["tap agree", "eye {folder}/other-0.png"],
    "confirm": ["eye {folder}/other-1.png"],
    "enrolled": [f"pin {PIN}"],
    "camera-borrowed": ["tap back", "camera {folder}/label.png"],
    "camera-return": ["tap return"],
    "camera-welcome": ["tap finish", "tap done"],
}


def tour(folder, size):
    """Yields each stop's name and the bench, with that stop on screen."""
    here = sample.make_sample(folder, TODAY)
    with closing(here.operator_backend(lambda: TODAY)) as backend:
        for barcode, name in ODD_TITLES.items():
            title = granted(backend.call(SaveTitle(Title(name, (name[:400],)))))
            granted(backend.call(SaveCopy(Copy(title.id, barcode))))
        tomas = granted(backend.call(GetMember(TOMAS.barcode)))
        granted(backend.call(SaveMember(replace(tomas, name=LONG[:500], message=LONG))))
    for capture in range(2):
        save(eye_picture(2, capture), folder / f"other-{capture}.png")
    save(photograph(ON_SHELF[4].barcode), folder / "label.png")
    clock = Clock()
    clock.set(TODAY)
    bench = Bench(here, clock, size)
    with bench.running():
        steps = Steps(bench)

        def play(*lines):
            for line in lines:
                answer = steps.answer(line.format(folder=folder))
                assert "error" not in answer, answer

        for name, lines in STOPS.items():
            play(*lines)
            yield name, bench
        machine, status = bench.station.machine, BackendStatus(offline=True, age=timedelta(hours=3))
        bench.station.status = lambda: status
        play(f"scan {TOMAS.barcode}", f"pin {PIN}")
        yield "offline", bench
        play("tap finish", "tap done")
        status = BackendStatus(offline=True, age=timedelta(days=30), fresh=False)
        machine.show_devices(camera_ok=False)
        play("wait 0")
        yield "returns-only", bench
        status = BackendStatus()
        with closing(sqlite3.connect(folder / "library.db")) as db:
            db.execute("ALTER TABLE library RENAME TO mislaid")
        play("wait 400", "expect screen out_of_service")
        yield "out-of-service", bench
        with closing(sqlite3.connect(folder / "library.db")) as db:
            db.execute("ALTER TABLE mislaid RENAME TO library")
            db.execute("ALTER TABLE scans RENAME TO mislaid")
        play("wait 15", "tap return", f"scan {REFERENCE.barcode}", "expect screen out_of_service")
        yield "lost-scan", bench
