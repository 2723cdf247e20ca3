"""What a borrower is looking through: their account, or the catalogue."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from typing import Any, Generic, TypeVar

from circulation.operations.accounts import Loan
from circulation.operations.search import Found
from circulation.operations.self_service import Overview
from circulation.operations.shelves import Shelved
from circulation.operations.subjects import Subject
from circulation.operations.suggestions import Suggestion
from circulation.refusals import Refusal
from kiosk.borrower.visit.results import Result

PAGE = 40
#: A list ends here, however far it is scrolled.
MOST_ROWS = 5000
#: Characters in a search or a suggestion. Further keys do nothing.
LONGEST_TYPED = 200

_Row = TypeVar("_Row")


@dataclass(frozen=True)
class Paged(Generic[_Row]):
    """A list that is fetched as it is scrolled."""

    rows: tuple[_Row, ...] = ()
    #: The next page is to be fetched.
    wanted: bool = True
    complete: bool = False
    #: The rows answer an earlier question. They stay until the new ones come, so nothing flickers.
    stale: bool = False
    refusal: Refusal | None = None

    @property
    def start(self) -> int:
        return 0 if self.stale else len(self.rows)

    def further(self) -> "Paged[_Row]":
        """Asks for the next page, if there is one."""
        return self if self.complete or self.wanted else Paged(self.rows)

    def afresh(self) -> "Paged[_Row]":
        """Asks for the first page again."""
        return Paged(self.rows, stale=True)

    def given(self, page: Sequence[_Row] | Refusal) -> "Paged[_Row]":
        """Adds the page that was asked for."""
        rows = self.rows[: self.start]
        if isinstance(page, Refusal):
            return Paged(rows, wanted=False, complete=True, refusal=page)
        rows += tuple(page)
        return Paged(rows, wanted=False, complete=len(page) < PAGE or len(rows) >= MOST_ROWS)


class Tab(StrEnum):
    """The account's tabs. Each is a button of this name."""

    LOANS = auto()
    HOLDS = auto()
    FINES = auto()
    HISTORY = auto()
    SUGGESTIONS = auto()
    SETTINGS = auto()


@dataclass(frozen=True)
class AccountState:
    """The state of the account screen."""

    #: None until it has come.
    overview: Overview | None = None
    tab: Tab = Tab.LOANS
    by_author: bool = False
    #: The renewals that were tried, by barcode.
    renewals: Mapping[str, Result] = field(default_factory=dict)
    history: Paged[Loan] = field(default_factory=Paged)
    suggestions: Paged[Suggestion] = field(default_factory=Paged)

    @property
    def paged(self) -> Paged[Any] | None:
        """The open tab's list, if it is fetched as it is scrolled."""
        if self.tab is Tab.HISTORY:
            return self.history
        return self.suggestions if self.tab is Tab.SUGGESTIONS else None

    def with_paged(self, paged: Paged[Any]) -> "AccountState":
        if self.tab is Tab.HISTORY:
            return replace(self, history=paged)
        return replace(self, suggestions=paged)


class SearchMode(StrEnum):
    """The ways to look through the catalogue. Each is a button of this name."""

    SEARCH = auto()
    AUTHORS = auto()
    SUBJECTS = auto()


@dataclass(frozen=True)
class SearchState:
    """The state of a search, and of the title that it led to."""

    mode: SearchMode = SearchMode.SEARCH
    text: str = ""
    #: The subjects that have been opened, from the top down.
    trail: tuple[Subject, ...] = ()
    subjects: Paged[Subject] = field(default_factory=Paged)
    found: Paged[Found] = field(default_factory=Paged)
    #: The title that is open.
    title: Found | None = None
    copies: Paged[Shelved] = field(default_factory=Paged)

    @property
    def lists_subjects(self) -> bool:
        return self.mode is SearchMode.SUBJECTS and not self.text.strip()

    @property
    def lists_titles(self) -> bool:
        return bool(self.text.strip() or self.trail) or self.mode is SearchMode.AUTHORS


@dataclass(frozen=True)
class SuggestionDraft:
    """A purchase that is being suggested."""

    title: str = ""
    author: str = ""
    isbn: str = ""
    at_author: bool = False
