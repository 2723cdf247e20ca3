"""10,000 visits to one kiosk process, while its devices and the way to its server fail at random.

The server, its mail server and the faulty hop run apart from the kiosk, so only it is weighed.
PINs are hashed cheaply here, which is for time's sake: the server does that work.
"""

import json
import random
import subprocess
import sys
from collections import Counter, deque
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path

from circulation.operations.announcements import Announcement, SaveAnnouncement
from devices.retina.generated import eye_picture
from tests.benchmarks.figures import Figure
from tests.branch import Network
from tests.circulation.notices.mail_server import Mailroom
from tests.economies import cheap_hashing
from tests.end_to_end.endurance import crowd
from tests.end_to_end.pictures import photograph, save
from tests.library import Library, environment
from tests.proxy import HEARD, UNHEARD

SEED = 1
#: What the second half of a run may add to the most that the first half held.
ALLOWED = {
    **{"MB resident": 8, "MB of C heap in use": 3, "Python allocations": 5000},
    **dict.fromkeys(("widgets", "Qt objects", "threads", "open files"), 0),
}
#: Bounded caches are still filling during a short run.
SLOW_TO_SETTLE = "MB resident", "MB of C heap in use", "Python allocations"
KIOSK = sys.executable, "-X", "faulthandler", "-m", crowd.__name__


def furnish(library):
    catalogue = library.folder / "catalogue.csv"
    words = random.Random(SEED)
    rows = (
        f"{book},{' '.join(words.sample(crowd.WORDS, 3))} {number},Author {number % 97}"
        for number, book in enumerate(crowd.BOOKS)
    )
    catalogue.write_text("\n".join(["barcode,title,author", *rows]))
    assert library.run("import", "catalog", catalogue).code == 0
    with cheap_hashing():
        for number, card in enumerate(crowd.CARDS):
            address = f"reader{number}@example.org"
            library.member(f"Reader {number}", card=card, pin=crowd.PIN, email=address)
    library.do(SaveAnnouncement(Announcement("Quiz night", "Friday at seven")))


def take_pictures(library, kiosk_folder):
    eyes = [save(eye_picture(1, n), library.folder / f"eye-{n}.png") for n in range(2)]
    assert library.run("eye", "enrol", crowd.CARDS[0], *eyes, "--consent").code == 0
    kiosk_folder.mkdir(exist_ok=True)
    save(eye_picture(1, 2), kiosk_folder / "eye.png")
    save(photograph(crowd.BOOKS[0]), kiosk_folder / "book.png")


@contextmanager
def faulty_branch(folder, faults, quick=False):
    """A kiosk's environment. One request in 250 meets a fault, and is counted in `faults`."""
    chance = random.Random(SEED)

    def fault(_):
        if chance.random() < 1 / 250:
            faults[kind := chance.choice([*UNHEARD, *HEARD, "twice"])] += 1
            return kind
        return None

    with (
        closing(Library(folder / "centre", "public")) as library,
        closing(Mailroom(folder).open()) as mailroom,
    ):
        library.now = datetime.now(UTC)
        furnish(library)
        if not quick:
            take_pictures(library, folder / "Lobby")
        with Network(library, folder, **mailroom.environment()) as network:
            branch = network.branch("Lobby")
            branch.proxy.fault, branch.proxy.passed = fault, deque(maxlen=0)
            server = {"backend__url": branch.proxy.url, "backend__token": branch.token}
            yield environment(branch.folder, library__timezone="UTC", backend__timeout=1, **server)


def run(folder, quick):
    visits, faults = 40 if quick else 10_000, Counter()
    record = folder / "readings.jsonl"  # to follow a long run by
    with faulty_branch(folder, faults, quick) as env, record.open("w") as out:
        command = *KIOSK, env["LENDPOINT_DATA"], str(visits), str(SEED)
        root = Path(__file__).parents[2]
        ran = subprocess.run(
            command, env=env, cwd=root, stdout=out, stderr=subprocess.PIPE, text=True
        )
    readings = [json.loads(line) for line in record.read_text().splitlines()]
    clean = ran.returncode == 0 and not ran.stderr
    trouble = "none" if clean else f"exit code {ran.returncode}\n{ran.stderr[-3000:]}"
    yield Figure("Crashes, faults survived and Qt warnings", trouble, "none", clean)
    if len(readings) > 1:
        yield from figures(readings, faults.total(), quick)


def figures(readings, network_faults, quick):
    last = readings[-1]
    tally = Counter(last["tally"], **{"requests spoilt": network_faults})
    yield Figure(
        f"{last['visits']:,} visits, in {last['cpu']:.0f} s of the kiosk's processor time",
        ", ".join(f"{count:,} {name}" for name, count in tally.most_common()),
        "three in four get what they came for" + ("" if quick else ", some of every kind"),
        tally["gave up"] * 4 <= last["visits"] and (quick or all(map(tally.get, crowd.KINDS))),
    )
    middle = len(readings) // 2
    for name, allowed in ALLOWED.items():
        held = [reading["held"][name] for reading in readings]
        # A leak raises even the least of the late readings, and a passing thread does not.
        grown = min(held[-max(1, middle // 3) :]) - max(held[:middle])
        shown = ", ".join(
            f"{readings[at]['held'][name]:,} after {readings[at]['visits']:,} visits"
            for at in dict.fromkeys((0, middle - 1, -1))
        )
        if quick and name in SLOW_TO_SETTLE:
            yield Figure(name, shown)
        else:
            yield Figure(
                name, shown, f"at most {allowed:,} more in the second half", grown <= allowed
            )
