"""Libraries that are told the same things, and differ only in when their nightly job runs."""

from contextlib import closing
from datetime import date

from circulation.policies.policy import parse_policy, policy_text
from tests.circulation.plain_sql import connect

MEMBERS = (1, 2, 3)
TITLES = (1, 2, 3)
#: Each copy's title and its own loan period.
COPIES = {"A": (1, None), "B": (1, None), "C": (2, None), "D": (2, 1), "E": (3, 5), "F": (3, 0)}


class Twins:
    def __init__(self, new_library, policy):
        self.policy = policy
        self.all = [new_library(policy, zone="Europe/Paris") for _ in range(4)]
        self.daily, self.twice, self.late, self.never = self.all
        self.kiosks = [library.terminal(pin_required=False) for library in self.all]
        self.sql = [connect(library) for library in self.all]
        self._start = connect(self._furnished(new_library(policy, zone="Europe/Paris")))
        self._resets = 0

    def reset(self):
        """Back to the start, which is far quicker than making new libraries."""
        self._resets += 1
        for library, db in zip(self.all, self.sql, strict=True):
            self._start.backup(db)
            db.execute("UPDATE library SET revision = ?", [self._resets * 10_000])
            library.at("2027-03-01")

    def close(self):
        for db in *self.sql, self._start:
            db.close()

    def _furnished(self, library):
        classes = list(parse_policy(policy_text(self.policy)).classes)
        for member in MEMBERS:
            library.member(
                card=f"M{member}",
                member_class=classes[-1 if member == 3 else 0],
                registered=date(2026, 9 if member == 3 else 12, 1),
                loan_limit=2 if member == 2 else None,
            )
        for title in TITLES:
            library.title(f"Title {title}")
        for barcode, (title, days) in COPIES.items():
            library.copy(title, barcode=barcode, loan_days=days, price=1500 * (title - 1))
        return library


def rows(db, statement, *values):
    with closing(db.execute(statement, values)) as found:
        return [tuple(row) for row in found]
