"""A large library with two years behind it: python -m tests.benchmarks.big_library [SIZE]

At size 1 it has 1,000,000 copies, 100,000 members and 2,000,000 past loans. Rows are written
straight into the tables, and the result passes `lendpoint check`.
"""

import hashlib
import random
import shutil
import sys
import tempfile
from contextlib import closing
from datetime import UTC, datetime, timedelta
from itertools import islice
from pathlib import Path

import platformdirs
from sqlalchemy.schema import CreateIndex, CreateTable

from circulation.catalogue.search import index as search_index
from circulation.engine import bulk
from circulation.policies.policy import policy_text
from circulation.security.passwords import hash_secret
from circulation.store import tables as t
from circulation.store.creation import create_library
from circulation.store.database import sqlite_url
from circulation.text.folding import fold
from tests.benchmarks.bench_search import Catalogue, barcode, isbn

#: Its present, in its own time zone. An admin signs on with these two.
NOW = datetime(2027, 3, 1, 10, tzinfo=UTC)
LOGIN, PASSWORD = "admin", "correct horse battery"
DAYS = 730
_TODAY = NOW.date()
_A_BATCH = 20_000
_SET_ASIDE = "lost", "missing", "in_repair", "in_processing", "withdrawn", "open_reserve"


def card(number):
    return f"2{number:013}"


def built(size=1.0):
    """Its data folder, made once for each size and layout of the tables. Copy it to change much."""
    tables = t.metadata.sorted_tables
    layout = [*map(CreateTable, tables), *(CreateIndex(i) for each in tables for i in each.indexes)]
    digest = hashlib.sha256(repr(sorted(map(str, layout))).encode() + Path(__file__).read_bytes())
    cache = platformdirs.user_cache_path("lendpoint-benchmarks", ensure_exists=True)
    folder = cache / f"library-{size:g}-{digest.hexdigest()[:8]}"
    if not folder.exists():
        for stale in cache.glob(f"library-{size:g}-*"):
            shutil.rmtree(stale)
        with tempfile.TemporaryDirectory(dir=cache) as making:
            fill(sqlite_url(Path(making, "new", "library.db")), size)
            Path(making, "new", "lendpoint.toml").write_text('[library]\ntimezone = "UTC"\n')
            Path(making, "new").rename(folder)
    return folder


def fill(url, size):
    """`url` is an empty database of either kind."""
    with closing(create_library(url, policy_text("public"))) as store:
        with store.writing() as db:
            later = [i for table in (t.titles, t.loans, t.audit) for i in table.indexes]
            for index in later:
                index.drop(db)
            _Filler(db, size).fill()
            for index in later:
                index.create(db)
        store.empty_log()


class _Filler:
    def __init__(self, db, size):
        self.db, self.size = db, size
        self.chance, self.vocabulary = random.Random(7), Catalogue(0)
        self.titles, self.copies = self.scaled(500_000), self.scaled(1_000_000)
        self.members, self.past = self.scaled(100_000), self.scaled(2_000_000)
        # Each of these copies is of another title, so nobody has two of one.
        picked = iter(self.chance.sample(range(1, self.copies, 2), self.scaled(200_000)))
        self.out = list(islice(picked, self.scaled(150_000)))
        self.waiting = list(islice(picked, self.scaled(5_000)))
        self.status = {copy: self.chance.choice(_SET_ASIDE) for copy in picked}
        self.status |= dict.fromkeys(self.out, "on_loan")
        self.status |= dict.fromkeys(self.waiting, "on_hold_shelf")

    def scaled(self, number):
        return max(1, round(number * self.size))

    def write(self, table, columns, rows, **shared):
        rows = iter(rows)
        while batch := list(islice(rows, _A_BATCH)):
            bulk.insert(self.db, table, columns.split(), batch, **shared)

    def fill(self):
        self.people()
        self.catalogue()
        self.loans()
        self.holds()
        self.paperwork()

    def people(self):
        staff = [(1, LOGIN, LOGIN, "The Admin", "admin", hash_secret(PASSWORD))]
        self.write(t.staff, "id login login_key name role password_hash", staff)
        numbers = range(1, self.members + 1)
        names = (" ".join(self.vocabulary.names.draw(2, 3)) for _ in numbers)
        self.write(
            t.members,
            "id name name_key member_class email email_key other_id",
            (
                (n, name.title(), name, _class(n), *[f"m{n}@example.org"] * 2, f"S{n:07}")
                for n, name in enumerate(names, 1)
            ),
            registered=_TODAY - timedelta(100),
            address="12 Long Street\nNorth Quarter",
            pin_hash=hash_secret("4821"),
        )
        cards = ((card(n), n) for n in numbers)
        self.write(t.cards, "barcode member_id", cards, state="active", issued=_TODAY)

    def catalogue(self):
        words = self.vocabulary
        subjects = ((n, s.title(), s, words.parents[n]) for n, s in enumerate(words.subjects, 1))
        self.write(t.subjects, "id name name_key parent_id", subjects)
        firms = ((n, f"Firm {n}") for n in range(1, 21))
        self.write(t.suppliers, "id name", firms, supplies=True, binds=True)
        for first in range(1, self.titles + 1, _A_BATCH):
            self.some_titles(range(first, min(first + _A_BATCH, self.titles + 1)))
        columns = "id barcode title_id price supplier_id binder_id status status_since"
        shelved = {"status_by": "staff:1", "location": "Main stacks", "medium": "Book"}
        self.write(t.copies, columns, map(self.copy, range(1, self.copies + 1)), **shelved)

    def some_titles(self, numbers):
        words, titles, links, entries = self.vocabulary, [], [], []
        for n in numbers:
            name, author = " ".join(words.words.draw(1, 8)), ", ".join(words.names.draw(2, 2))
            [subject] = words.subject_ids.draw(1, 1)
            kind = "series" if n % 200 == 0 else "volume"
            titles.append((n, kind, name.capitalize(), name, [author.title()], fold(author)))
            links.append((n, subject))
            about = [words.subjects[s - 1] for s in (subject, words.parents[subject]) if s]
            entries.append(search_index.IndexEntry(n, name, [author], about))
        shared = {"editors": [], "publisher": "A Publisher of Ordinary Length", "published": "1999"}
        self.write(t.titles, "id kind name name_key authors first_author_key", titles, **shared)
        self.write(t.title_subjects, "title_id subject_id", links)
        self.write(t.isbns, "isbn title_id", ((isbn(n), n) for n in numbers))
        search_index.add(self.db, entries)

    def copy(self, n):
        status, firm = self.status.get(n, "available"), 1 + n % 20
        binder, since = firm if status == "in_repair" else None, NOW - timedelta(n % DAYS)
        return n, barcode(n), (n + 1) // 2, 500 + n % 4000, firm, binder, status, since

    def loans(self):
        lent = "id member_id member_class copy_id lent_at lent_on due lent_by"
        closed = {"ending": "returned", "closed_by": "kiosk:Lobby", "closed_where": "Lobby"}
        past = map(self.past_loan, range(1, self.past + 1))
        self.write(t.loans, f"{lent} closed_at closed_on", past, lent_where="Lobby", **closed)
        # One in five is overdue.
        days = sorted(self.chance.randint(1, 21 if n % 5 else 120) for n in range(len(self.out)))
        moments = (NOW - timedelta(day, self.chance.randrange(7200)) for day in reversed(days))
        out = (
            _loan(self.past + n, 1 + n % self.members, copy, moment)
            for n, (copy, moment) in enumerate(zip(self.out, moments, strict=True), 1)
        )
        self.write(t.loans, lent, out, lent_where="Lobby")

    def past_loan(self, n):
        day, part = divmod(n * DAYS / (self.past + 1), 1)
        at = NOW - timedelta(DAYS + 1 - day, hours=1 - 11 * part)
        # A few copies are lent often, and they lie all over the table.
        copy = 1 + int(self.copies * self.chance.random() ** 1.5) * 7919 % self.copies
        back = min(at + timedelta(14), NOW)
        return *_loan(n, self.borrower(n), copy, at), back, back.date()

    def borrower(self, loan):
        return 1 + loan * 7919 % self.members

    def holds(self):
        columns, placed = "member_id title_id ready_copy_id pickup_by", NOW - timedelta(20)

        def held(copies):
            for copy in copies:
                member = self.chance.randint(1, self.members)
                yield member, (copy + 1) // 2, copy, _TODAY + timedelta(copy % 7)

        ended = {"placed_at": placed, "state": "closed", "closed_on": _TODAY}
        met = (self.chance.randint(1, self.copies) for _ in range(self.scaled(200_000)))
        self.write(t.holds, columns, held(met), ending="collected", **ended)
        left = held(range(2, self.scaled(2_000) + 1, 2))
        self.write(t.holds, columns, left, ending="expired", to_clear_since=_TODAY, **ended)
        self.write(t.holds, columns, held(self.waiting), placed_at=placed, state="ready")
        wanted = (row[:3] for row in held(self.out[: self.scaled(20_000)]))
        self.write(t.holds, "member_id title_id copy_id", wanted, placed_at=placed, state="waiting")

    def paperwork(self):
        fined = range(1, self.past + 1, 10)
        fines = ((n, self.borrower(loan), loan) for n, loan in enumerate(fined, 1))
        charged = {"reason": "late_days", "amount": 75, "charged_on": _TODAY, "pay_by": _TODAY}
        self.write(t.fines, "id member_id loan_id", fines, **charged)
        paid = ((n, self.moment(n, len(fined))) for n in range(1, len(fined) + 1) if n % 10)
        taken = {"kind": "payment", "amount": 75, "settled_by": "staff:1"}
        self.write(t.settlements, "fine_id settled_at", paid, **taken)
        notices = (
            (self.borrower(n), 1 + n % self.copies, n, "sent" if n % 200 else "to_print")
            for n in range(2, self.past + 1, 2)
        )
        columns = "member_id copy_id loan_id state"
        self.write(t.notices, columns, notices, kind="due_soon", dated=_TODAY, due=_TODAY)
        shifts = self.scaled(50_000)
        signed = ((self.moment(n, shifts),) * 2 for n in range(shifts))
        admin = {"staff_id": 1, "role": "admin", "terminal": "Front desk"}
        self.write(t.sign_ons, "started_at ended_at", signed, **admin)
        wishes = (
            (self.borrower(n), f"Wish {n}", "declined" if n % 20 else "")
            for n in range(self.scaled(20_000))
        )
        self.write(t.suggestions, "member_id title decision", wishes, suggested=_TODAY)
        events = self.scaled(20_000)
        reviews = (
            (self.moment(n, events), card(n + 1), barcode(n + 1), NOW if n % 20 else None)
            for n in range(events)
        )
        offline = {"kiosk": "Lobby", "event": "checkout", "reason": "limit_reached"}
        self.write(t.reviews, "happened_at card barcode settled_at", reviews, **offline)
        entries = (
            (by, operation, f"loans:{n}")
            for n in range(1, self.past + 1)
            for by, operation in ((_lender(n, self.borrower(n)), "Checkout"), ("staff:1", "Return"))
        )
        self.write(t.audit, "done_by operation record", entries, done_at=NOW, terminal="Lobby")

    def moment(self, n, of):
        return NOW - timedelta(DAYS * (1 - n / of))


def _class(member):
    return "standard" if member % 4 else "premium"


def _lender(loan, member):
    return f"member:{member}" if loan % 4 else "staff:1"


def _loan(n, member, copy, at):
    day = at.date()
    return n, member, _class(member), copy, at, day, day + timedelta(21), _lender(n, member)


if __name__ == "__main__":
    print(built(float(sys.argv[1]) if sys.argv[1:] else 1.0))
