"""From a tap to its painted result, for a member with 60 loans and 2,000 past ones."""

import time
from contextlib import closing
from statistics import median

from PySide6.QtCore import QCoreApplication

from circulation.operations.lending import Checkout
from circulation.operations.members import GetMember
from kiosk.installation.settings import LANGUAGES
from kiosk.rig.screen_reading import buttons
from kiosk.ui.preferences import Aid
from kiosk.ui.widgets.rows import LineList
from tests.benchmarks.figures import Figure, p99, timed
from tests.benchmarks.lobby import PIN, QUICK, WHOLE, Stocked, lobby

LOANS, PAST = 60, 2000
TAP_MS, ACCOUNT_MS, FRAME_MS = 50, 100, 1000 / 60
#: In a frame of a quick swipe.
SWIPED_PIXELS = 90
_TABS = "holds fines history suggestions settings change_pin 1 erase cancel loans sort sort"
_AIDS = " ".join(f"{aid} {aid}" for aid in Aid)


def long_standing(library):
    card = library.reader()
    for _ in range(LOANS):
        library.do(Checkout(card, next(library.on_shelf)))
    member = library.do(GetMember(card)).id
    library.rows("UPDATE loans SET member_id = ? WHERE id % 7 = 0 AND id <= ?", member, 7 * PAST)
    return card


def run(folder, quick):
    size, rounds = (QUICK, 1) if quick else (WHOLE, 5)
    with closing(Stocked(folder / "library", size)) as library:
        card = long_standing(library)
        words = library.rows("SELECT name_key FROM titles WHERE length(name) > 20 LIMIT ?", rounds)
        with lobby(library.folder) as kiosk:
            taps = [tap for word in words for tap in visit(kiosk, card, word[:12])]
            frames = scroll(kiosk, card, PAST // 10 if quick else PAST)
    # Three taps wait for more than a page: for Argon2, for the account, or for 60 commits.
    apart = {"ok": "The PIN's OK", "account": "My account", "renew_all": "Renew all"}
    others = [(ms, name) for name, ms in taps if name not in apart]
    (slowest, its), times = max(others), [ms for ms, _ in others]
    yield Figure(
        f"{len(times)} taps on every kind of button, {library.copies:,} copies",
        f"median {median(times):.1f} ms, slowest {slowest:.0f} ms ({its})",
        f"{TAP_MS} ms",
        slowest <= TAP_MS,
    )
    for button, work in apart.items():
        slowest = max(ms for name, ms in taps if name == button)
        judged = (f"{ACCOUNT_MS} ms", slowest <= ACCOUNT_MS) if button == "account" else ()
        yield Figure(f"{work}, with {LOANS} loans", f"slowest {slowest:.0f} ms", *judged)
    yield Figure(
        f"{len(frames):,} frames of a swipe through the history",
        f"median {median(frames):.1f} ms, p99 {p99(frames):.1f} ms, slowest {max(frames):.0f} ms",
        "p99 within a frame at 60 Hz",
        p99(frames) <= FRAME_MS,
    )


def visit(kiosk, card, word):
    def taps(names):
        for name in names.split():
            time.sleep(0.03)
            if name.endswith("*"):
                name = next(
                    each for each in buttons(kiosk.bench.front) if each.startswith(name[:-1])
                )
            yield name, kiosk(f"tap {name}")["ms"]

    languages = " ".join(f"language:{each}" for each in reversed(LANGUAGES))
    yield from taps(f"{languages} access {_AIDS} close return finish done borrow cancel find")
    yield from taps(" ".join(f"key:{'space' if each == ' ' else each}" for each in word))
    yield from taps("erase title:* back clear authors key:m subjects subject:* back back")
    kiosk.scan(card)
    yield from taps(f"{' '.join(PIN)} ok account {_TABS} renew:* renew_all {languages}")
    yield from taps("holds find suggest key:a back back borrow finish done")


def scroll(kiosk, card, lines):
    """Each frame has all that the UI thread does in it, the laying out of new pages included."""
    kiosk.scan(card)
    kiosk(f"pin {PIN}", "tap account", "tap history")
    [rows] = (each for each in kiosk.bench.frame.findChildren(LineList) if each.isVisible())
    bar, frames = rows.verticalScrollBar(), []

    def frame():
        bar.setValue(bar.value() + SWIPED_PIXELS)
        QCoreApplication.processEvents()

    while len(rows.lines) < lines:
        frames.append(timed(frame))
        time.sleep(0.002)
    return frames
