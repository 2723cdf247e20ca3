"""Holds what is known of the borrower at the kiosk, in memory only and until they leave."""

from dataclasses import dataclass, field, replace

from circulation.operations.lending import LoanClosed
from circulation.sip2.records import ItemRecord, PatronRecord


@dataclass(repr=False)
class LoanList:
    """The server's list of a patron's loans. It keeps a checkout from becoming a renewal."""

    #: These are barcodes, though some servers give titles.
    entries: list[str] = field(default_factory=list)
    #: Whether no loan is missing from it.
    whole: bool = False
    by_barcode: bool = False

    def names(self, barcode: str) -> bool:
        """Tells whether the list has this barcode."""
        wanted = barcode.casefold()
        return any(wanted in (e, *e.split()) for e in map(str.casefold, self.entries))

    def has(self, copy: ItemRecord) -> bool:
        """Tells whether the copy is listed. By title, another copy of the book looks the same."""
        if self.names(copy.barcode):
            return True
        titles = self.entries if copy.on_loan and not self.by_barcode else ()
        return any(_same_title(copy.title, entry) for entry in titles)

    def rules_out(self, barcode: str) -> bool:
        """Tells whether this is surely not their loan, even if the server strips or adds digits."""
        if not (self.whole and self.by_barcode):
            return False
        wanted = barcode.casefold()
        return not any(wanted in e or e in wanted for e in map(str.casefold, self.entries))

    def drop(self, barcode: str) -> None:
        self.entries = [entry for entry in self.entries if entry.casefold() != barcode.casefold()]


@dataclass(repr=False)
class Sip2Visit:
    """One borrower's card, PIN, loans and holds."""

    member_id: int
    card: str
    #: Some servers check it again with every request.
    pin: str | None
    #: None while the server has not admitted them, as in a visit that began offline.
    patron: PatronRecord | None = None
    loans: LoanList = field(default_factory=LoanList)
    #: Their loans whose details are known, by barcode.
    copies: dict[str, ItemRecord] = field(default_factory=dict)
    #: Each hold that was shown: its barcode if it has one, and its title. Its id is its place + 1.
    holds: list[tuple[str, str]] = field(default_factory=list)

    def is_member(self, who: int | str) -> bool:
        return who == self.member_id or str(who).upper() == self.card.upper()

    def borrowed(self, copy: ItemRecord) -> None:
        self.copies[copy.barcode] = copy
        if not self.loans.names(copy.barcode):
            self.loans.entries.append(copy.barcode)

    def returned(self, closed: LoanClosed) -> LoanClosed:
        """Drops a returned loan, and adds to the answer what only its borrower is told."""
        barcode = closed.item.barcode
        own, known = self.loans.names(barcode), self.copies.pop(barcode, None)
        self.loans.drop(barcode)
        return replace(closed, own=own, due=known.due if known else None)

    def hold_id(self, barcode: str, title: str) -> int:
        if (barcode, title) not in self.holds:
            self.holds.append((barcode, title))
        return self.holds.index((barcode, title)) + 1


def _same_title(one: str, other: str) -> bool:
    """Compares titles loosely, because a list may cut a long one short or add its author."""
    plain = ("".join(filter(str.isalnum, title.casefold())) for title in (one, other))
    short, long = sorted(plain, key=len)
    return bool(short) and (short == long or (len(short) >= 15 and long.startswith(short)))
