"""The test server's library, and its answer to each request. It shares no code with the client."""

from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta
from itertools import count

from circulation.text.labels import library_number

MESSAGES = "23 11 09 01 99 97 93 63 35 37 17 19 25 15 29 65"
LOAN_DAYS = 21


@dataclass
class Person:
    card: str
    name: str
    pin: str | None
    flags: tuple = ()
    limit: int | None = None
    email: str = ""
    owes: str = ""
    fines: tuple = ()
    note: str = ""
    expires: str = ""
    wrong_pins: int = 0


@dataclass
class Book:
    barcode: str
    title: str
    borrower: str | None = None
    due: date | None = None
    #: Its circulation status while it is not on loan.
    status: str = "03"
    fee: str = ""
    renewals: int = 0
    most_renewals: int = 2
    #: The cards that wait for it.
    holds: list = field(default_factory=list)
    home: str = "MAIN"
    for_loan: bool = True
    returned_at: str = ""


class Catalogue:
    def __init__(self, quirks):
        self.quirks = quirks
        self.people, self.books = {}, {}
        self.now = lambda: datetime.now(UTC)
        self._serials = count(1)

    def member(self, name="Ada Reader", *, pin="4821", card=None, **fields):
        card = card or library_number(f"29999{next(self._serials):08}")
        self.people[card] = Person(card, name, pin, **fields)
        return card

    def copy(self, title="A Field Guide", *, barcode=None, **fields):
        """With a `borrower` and no `due`, it is due in a week."""
        barcode = barcode or library_number(f"39999{next(self._serials):08}")
        self.books[barcode] = book = Book(barcode, title, **fields)
        if book.borrower and not book.due:
            book.due = self.now().date() + timedelta(7)
        return barcode

    def answer(self, code, fixed, tags):
        """The reply's code and fixed part, and its fields."""
        return getattr(self, f"_{code}")(fixed, tags)

    def _99(self, fixed, tags):
        q = self.quirks
        flags = "".join("NY"[each] for each in (q.online, True, q.lends, q.renews, False, True))
        offered = "".join("YN"[code in q.lacks.split()] for code in MESSAGES.split())
        fields = [("AO", "MAIN"), ("AM", "Harbour Library"), ("BX", offered)]
        return f"98{flags}030003{self._stamp()}2.00", fields

    def _23(self, fixed, tags):
        start, fields = self._63(" " * 31, tags)
        return f"24{start[2:37]}", fields

    def _63(self, fixed, tags):
        q, person = self.quirks, self.people.get(tags["AA"])
        right = person and self._pin_is_right(person, tags)
        fields = [("AO", "MAIN"), ("AA", tags["AA"])]
        if not person or (q.checks_every_pin and not right):
            flags = "Y" * 14 if q.checks_every_pin else "YYYY".ljust(14)
            fields += [("AE", ""), ("BL", "N"), *[("CQ", "N")] * bool(q.always_cq or person)]
            return f"64{flags}000{self._stamp()}{'0000' * 6}", fields
        raised = (0, 1, 4) if q.flags_on_wrong_pin and not right else person.flags
        flags = "".join(" Y"[place in raised] for place in range(14))
        loans = [book for book in self.books.values() if book.borrower == person.card]
        held = [book for book in self.books.values() if person.card in book.holds]
        ready = [book for book in held if book.status == "08" and book.holds[0] == person.card]
        lists = {
            "AS": self._names(ready),
            "AT": self._names(book for book in loans if book.due < self.now().date()),
            "AU": self._names(loans),
            "AV": list(person.fines),
            "BU": [],
            "CD": self._names(book for book in held if book not in ready),
        }
        counts = "".join(f"{len(each):04}" if q.counts else "    " for each in lists.values())
        fields += [("AE", person.name), ("BL", "Y")]
        if ("AD" in tags or q.always_cq) and not q.never_cq:
            fields.append(("CQ", "NY"[right]))
        optional = {"CB": person.limit, "BH": "EUR", "BV": person.owes, "BE": person.email}
        optional |= {"BD": "1 Quay Street", "PA": person.expires, "AF": person.note}
        fields += [(tag, str(value)) for tag, value in optional.items() if value]
        if (place := fixed[21:].find("Y")) >= 0:
            tag, entries = list(lists.items())[place]
            wanted = entries[int(tags.get("BP", 1)) - 1 : int(tags.get("BQ", 9999))]
            fields += [(tag, entry) for entry in wanted[: q.page]]
        return f"64{flags}000{self._stamp()}{counts}", fields

    def _17(self, fixed, tags):
        book = self.books.get(tags["AB"])
        if not book:
            return f"18010101{self._stamp()}", [
                ("AB", tags["AB"]),
                ("AJ", self.quirks.unknown_title),
            ]
        fields = [("AB", book.barcode), ("AJ", book.title), ("AQ", book.home)]
        fields += [("CF", str(len(book.holds)))] + [("AH", self._due(book))] * bool(book.borrower)
        return f"18{'04' if book.borrower else book.status}0201{self._stamp()}", fields

    def _11(self, fixed, tags):
        person, book = self.people.get(tags["AA"]), self.books.get(tags["AB"])
        forced = fixed[1] == "Y" and fixed[20:].strip() and self.quirks.honours_no_block
        if not person or not book or not self._may_act(person, tags):
            return self._loan("12", tags, book, "Invalid patron or item.")
        if book.borrower == person.card and (self.quirks.checkout_renews or fixed[0] == "Y"):
            return self._renewal("12", tags, book)
        loans = sum(each.borrower == person.card for each in self.books.values())
        refusals = {
            "Patron blocked.": 0 in person.flags,
            "Item is checked out.": book.borrower,
            "Not for loan.": not book.for_loan or book.status not in ("03", "08", "09"),
            "Held for another patron.": book.status == "08" and book.holds[0] != person.card,
            "Too many checkouts.": person.limit and loans >= person.limit,
        }
        if not forced and (why := next((k for k, v in refusals.items() if v), None)):
            return self._loan("12", tags, book, why)
        if not forced and self._unpaid(book, tags):
            return self._loan("12", tags, book, "There is a rental fee.", fee=True)
        book.borrower, book.status, book.renewals = person.card, "03", 0
        book.due = date.fromisoformat(fixed[20:28]) if forced else self._from_now()
        book.holds = [card for card in book.holds if card != person.card]
        return self._loan("12", tags, book)

    def _29(self, fixed, tags):
        book, person = self.books.get(tags["AB"]), self.people[tags["AA"]]
        if not book or book.borrower != person.card or not self._may_act(person, tags):
            return self._loan("30", tags, book, "Not checked out to this patron.")
        if self._unpaid(book, tags):
            return self._loan("30", tags, book, "There is a rental fee.", fee=True)
        return self._renewal("30", tags, book)

    def _65(self, fixed, tags):
        loans = [book for book in self.books.values() if book.borrower == tags["AA"]]
        fields = [("BM" if self._renew(book) else "BN", book.barcode) for book in loans]
        renewed = sum(tag == "BM" for tag, _ in fields)
        return f"661{renewed:04}{len(loans) - renewed:04}{self._stamp()}", [("AO", "MAIN"), *fields]

    def _09(self, fixed, tags):
        q, book = self.quirks, self.books.get(tags["AB"])
        fields = [("AO", "MAIN"), ("AB", tags["AB"])]
        if not book:
            return f"100NUY{self._stamp()}", [*fields, ("CV", "99"), ("AF", "Invalid Item")]
        ok = bool(book.borrower) or q.checkin_always_ok
        fields += [("AQ", book.home), ("AJ", book.title)]
        book.borrower, book.due, book.returned_at = None, None, fixed[19:]
        if book.holds:
            book.status, holder = "08", self.people[book.holds[0]]
            fields += [("CV", "01"), ("CY", holder.card), ("DA", holder.name)]
            fields.append(("AF", f"Hold for {holder.name} ({holder.card})"))
        elif book.home != "MAIN":
            book.status = "10"
            fields += [("CV", "04"), ("CT", book.home)]
        elif ok and q.cv00_on_success:
            fields.append(("CV", "00"))
        fields += [("AF", "Item not checked out")] * (not ok)
        alert = not ok or book.status in ("08", "10")
        return f"10{ok:d}YN{'NY'[alert]}{self._stamp()}", fields

    def _15(self, fixed, tags):
        by_title = (book for book in self.books.values() if book.title == tags.get("AJ"))
        book, card = self.books.get(tags.get("AB")) or next(by_title, None), tags["AA"]
        adding = fixed[0] == "+"
        ok = bool(book) and (card in book.holds) != adding and 3 not in self.people[card].flags
        if ok:
            (book.holds.append if adding else book.holds.remove)(card)
        fields = [("BR", str(len(book.holds)))] if ok else [("AF", "No hold was changed.")]
        return f"16{ok:d}N{self._stamp()}", [("AO", "MAIN"), ("AA", card), *fields]

    def _35(self, fixed, tags):
        self._may_act(self.people[tags["AA"]], tags)
        return f"36Y{self._stamp()}", [("AO", "MAIN"), ("AA", tags["AA"])]

    def _pin_is_right(self, person, tags):
        given = tags.get("AD")
        right = given is not None and given == person.pin
        if given is not None or self.quirks.checks_every_pin:
            person.wrong_pins += not right
        return right or (given == "" and self.quirks.empty_pin_passes)

    def _may_act(self, person, tags):
        return not self.quirks.checks_every_pin or self._pin_is_right(person, tags)

    def _unpaid(self, book, tags):
        consent = "BO" in tags if self.quirks.any_bo_consents else tags.get("BO") == "Y"
        return book.fee and not consent

    def _renew(self, book):
        allowed = book.renewals < book.most_renewals and not book.holds
        if allowed := allowed and 1 not in self.people[book.borrower].flags:
            book.renewals, book.due = book.renewals + 1, book.due + timedelta(LOAN_DAYS)
        return allowed

    def _renewal(self, code, tags, book):
        done = self._renew(book) or self.quirks.ok_when_not_renewed
        return self._loan(code, tags, book, "" if done else "No more renewals.")

    def _loan(self, code, tags, book, refusal="", fee=False):
        fields = [("AO", "MAIN"), ("AA", tags["AA"]), ("AB", tags["AB"])]
        theirs = book and book.borrower == tags["AA"]
        fields += [("AJ", book.title if book else ""), ("AH", self._due(book) if theirs else "")]
        fields += [("BT", "06"), ("BH", "EUR"), ("BV", book.fee)] if fee else []
        # Desensitise is Y even on a refusal, as from Evergreen's Mediator.
        return f"{code}{not refusal:d}NNY{self._stamp()}", fields + [("AF", refusal)] * bool(
            refusal
        )

    def _names(self, books):
        return [book.title if self.quirks.lists_titles else book.barcode for book in books]

    def _due(self, book):
        return book.due.strftime(self.quirks.date_format) if book.due else ""

    def _from_now(self):
        return self.now().date() + timedelta(LOAN_DAYS)

    def _stamp(self):
        return f"{self.now():%Y%m%d    %H%M%S}"
