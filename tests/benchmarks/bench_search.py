"""Search on a generated catalogue, from the request to a page of 20 titles with their copies.

Words, names and subjects each follow Zipf's law, with real common words at the head.
"""

import gc
import random
import time
from contextlib import closing
from datetime import UTC, datetime
from itertools import accumulate
from statistics import median

from stdnum import ean

from backend_client.backend import granted
from circulation.catalogue.search import index
from circulation.operations.search import ListByAuthor, ListBySubject, Search, SearchBy
from circulation.store import tables
from circulation.store.database import Store
from circulation.text.folding import fold
from tests.benchmarks.figures import Figure
from tests.library import Library

TARGET_MS = 50
SAMPLES = 40
LETTERS = "etaoinshrdlcumwfgypbvkjxqz"
LETTER_WEIGHTS = [127, 91, 82, 75, 70, 67, 63, 61, 60, 43, 40, 28, 28, 24, 24, 22, 20, 20, 19, 15]
LETTER_WEIGHTS += [10, 8, 2, 2, 1, 1]
COMMON_WORDS = "the of and in a to for history on from american with world new international life"
COMMON_NAMES = "john david smith robert william michael james mary"
BROAD_SUBJECTS = ["History", "United States", "Fiction", "Social conditions", "Criticism", "Music"]


class Zipf:
    def __init__(self, chance, values):
        self.chance, self.values = chance, list(values)
        self._weights = list(accumulate(1 / rank for rank in range(1, len(self.values) + 1)))

    def draw(self, fewest, most):
        count = self.chance.randint(fewest, most)
        return self.chance.choices(self.values, cum_weights=self._weights, k=count)


class Catalogue:
    def __init__(self, size):
        self.size = size
        self.chance = chance = random.Random(3)
        self.words = Zipf(chance, self._vocabulary(COMMON_WORDS.split(), 150_000))
        self.names = Zipf(chance, self._vocabulary(COMMON_NAMES.split(), 80_000))
        self.characters = Zipf(chance, map(chr, range(0x4E00, 0x4E00 + 3000)))
        self.subjects = self._vocabulary(BROAD_SUBJECTS, 20_000)
        self.subject_ids = Zipf(chance, range(1, len(self.subjects) + 1))
        # Half of the narrow subjects lie below a broad one.
        broad = len(BROAD_SUBJECTS)
        self.parents = {
            number: chance.randint(1, broad) if number > broad and number % 2 else None
            for number in self.subject_ids.values
        }
        self.sample = []

    def write(self, url):
        with closing(Store.open(url)) as store:
            with store.writing() as db:
                rows = [
                    {"id": n, "name": name, "name_key": name.lower(), "parent_id": self.parents[n]}
                    for n, name in enumerate(self.subjects, 1)
                ]
                db.execute(tables.subjects.insert(), rows)
            for first in range(1, self.size + 1, 2000):
                with store.writing() as db:
                    self._write_batch(db, range(first, min(first + 2000, self.size + 1)))

    def _vocabulary(self, head, size):
        pick, length = self.chance.choices, self.chance.randint
        made = ("".join(pick(LETTERS, LETTER_WEIGHTS, k=length(4, 10))) for _ in range(size))
        return list(dict.fromkeys([*map(str.lower, head), *made]))

    def _write_batch(self, db, numbers):
        titles, links, entries = [], [], []
        for number in numbers:
            chinese = number % 20 == 0
            name = (
                "".join(self.characters.draw(2, 12))
                if chinese
                else " ".join(self.words.draw(1, 12))
            )
            authors = [", ".join(self.names.draw(2, 2)) for _ in range(self.chance.randint(1, 3))]
            about = set(self.subject_ids.draw(1, 4))
            keys = {"name_key": fold(name), "first_author_key": fold(authors[0])}
            titles.append({"id": number, "name": name, "authors": authors} | keys)
            links += [{"title_id": number, "subject_id": each} for each in about]
            above = about | {self.parents[each] for each in about} - {None}
            subjects = [self.subjects[each - 1] for each in sorted(above)]
            entries.append(index.IndexEntry(number, name, authors, subjects))
        db.execute(tables.titles.insert().values(kind="volume", editors=[]), titles)
        db.execute(tables.title_subjects.insert(), links)
        db.execute(tables.isbns.insert(), [{"isbn": isbn(n), "title_id": n} for n in numbers])
        shelved = {"status": "available", "status_since": datetime.now(UTC), "status_by": ""}
        copies = [{"barcode": barcode(n), "title_id": n} for n in numbers]
        db.execute(tables.copies.insert().values(shelved), copies)
        index.add(db, entries)
        self.sample += [entry for entry in entries[:10] if entry.name.isascii()]


def isbn(number):
    return f"978{number:09}{ean.calc_check_digit(f'978{number:09}')}"


def barcode(number):
    return f"3{number:013}"


def kinds_of_query(catalogue):
    """Each kind's name, and what makes one request of it."""
    chance = random.Random(5)
    pick, between = chance.choice, chance.randint
    subject_words = " ".join(BROAD_SUBJECTS).lower().split()
    common = COMMON_WORDS.split() + COMMON_NAMES.split()[:3] + subject_words

    def search(text, by=SearchBy.ANY, start=0):
        return Search(text, by, start=start, limit=20)

    def some(words, fewest, most):
        return " ".join(chance.sample(words, between(fewest, most)))

    def title():
        return pick(catalogue.sample).name

    def half_typed():
        name = title()
        return search(name[: between(1, len(name))])

    def word_and_author():
        entry = pick(catalogue.sample)
        return search(f"{pick(entry.name.split())} {entry.people[0].partition(',')[0]}")

    return {
        "barcode": lambda: search(barcode(between(1, catalogue.size))),
        "ISBN": lambda: search(isbn(between(1, catalogue.size))),
        "one letter": lambda: search(pick(LETTERS)),
        "start of a common word": lambda: search(pick(common)[: between(2, 6)]),
        "common word": lambda: search(pick(common)),
        "rare word": lambda: search(pick(catalogue.words.values)),
        "2 to 4 common words": lambda: search(some(common, 2, 4)),
        "5 to 8 common words": lambda: search(some(common, 5, 8)),
        "9 to 24 common words": lambda: search(some(common, 9, 24)),
        "3 to 7 of the commonest title words": lambda: search(some(common[:7], 3, 7)),
        "3 to 7 of the commonest subject words": lambda: search(some(subject_words, 3, 7)),
        "2 to 4 initials": lambda: search(some(LETTERS, 2, 4)),
        "5 to 12 single letters": lambda: search(some(LETTERS[:14], 5, 12)),
        "common words and letters": lambda: search(f"{some(common, 1, 4)} {some(LETTERS, 1, 3)}"),
        "whole title": lambda: search(title()),
        "half-typed title": half_typed,
        "mistyped title": lambda: search(f"{title()}qx"),
        "title word and author": word_and_author,
        "author only": lambda: search(pick(pick(catalogue.sample).people), SearchBy.AUTHOR),
        "subject only": lambda: search(some(subject_words, 1, 3), SearchBy.SUBJECT),
        "Chinese": lambda: search("".join(catalogue.characters.draw(1, 4))),
        "500 characters": lambda: search(" ".join(catalogue.words.draw(150, 150))[:500]),
        "last page of a common word": lambda: search(pick(common), start=980),
        "list by author": lambda: ListByAuthor(catalogue.names.draw(1, 1)[0], limit=20),
        "list by subject": lambda: ListBySubject(catalogue.subject_ids.draw(1, 1)[0], limit=20),
    }


def measure(backend, catalogue, timer=time.perf_counter):
    for kind, request_of in kinds_of_query(catalogue).items():
        granted(backend.call(request_of()))  # compiles its SQL
        times, answered = [], 0
        for request in [request_of() for _ in range(SAMPLES)]:
            began = timer()
            answered += bool(granted(backend.call(request)))
            times.append((timer() - began) * 1000)
        yield Figure(
            f"Search in {catalogue.size:,} titles, {kind}",
            f"median {median(times):.1f} ms, worst {max(times):.1f} ms"
            f" ({answered} of {SAMPLES} found something)",
            f"worst under {TARGET_MS} ms",
            max(times) < TARGET_MS,
        )


def run(folder, quick):
    catalogue = Catalogue(50_000 if quick else 500_000)
    with closing(Library(folder)) as library:
        catalogue.write(library.url)
        gc.freeze()  # or a search would pay for sweeping the generator's own vocabulary
        try:
            yield from measure(library.terminal(), catalogue)
        finally:
            gc.unfreeze()
