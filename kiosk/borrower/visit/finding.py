"""The flows of the catalogue: finding a book, placing a hold and suggesting a purchase."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from circulation.labels import LONGEST_LABEL, isbn_13, normalise
from circulation.operations.declaration import Operation
from circulation.operations.holds import Hold, HoldCopy, HoldTitle
from circulation.operations.search import ListByAuthor, ListBySubject, Search, SearchBy
from circulation.operations.shelves import ListShelved
from circulation.operations.subjects import ListSubjects
from circulation.operations.suggestions import SaveSuggestion, Suggestion
from circulation.refusals import Code, Item, Refusal
from circulation.terms import CopyStatus
from devices.sound import Cue
from kiosk.borrower.visit.account import AccountFlows
from kiosk.borrower.visit.browsing import LONGEST_TYPED, PAGE, Draft, Finding, Paged, Tab, Way
from kiosk.borrower.visit.flow import DONE, TAPPED, Fetch, Flow, Outcome
from kiosk.borrower.visit.flows import Flows
from kiosk.borrower.visit.results import Hint, Result, Task
from kiosk.borrower.visit.view import Action, Screen
from kiosk.borrower.visit.visit import Visit


class FindingFlows:
    def __init__(self, flows: Flows, account: AccountFlows) -> None:
        self._flows = flows
        self._account = account

    def scan(self, labels: Sequence[str]) -> Outcome | None:
        """Here the publisher's barcode is the right one."""
        visit = self._flows.visit
        isbn = isbn_13(normalise(labels[0][:LONGEST_LABEL]))
        if isbn and visit.screen is Screen.FIND:
            visit.finding = Finding(text=isbn)
        elif isbn and visit.screen is Screen.SUGGEST and visit.draft:
            visit.draft = replace(visit.draft, isbn=isbn)
        else:
            return None
        return Outcome(cue=Cue.NOTICE)

    def tap(self, name: str) -> Flow[Outcome | None]:
        visit = self._flows.visit
        verb, _, what = name.partition(":")
        match visit.screen, verb:
            case screen, Action.FIND if visit.member or screen is Screen.WELCOME:
                visit.show(Screen.FIND)
                visit.finding = Finding()
            case Screen.FIND | Screen.TITLE, Action.SUGGEST | Action.HOLD if not visit.member:
                return self._flows.sign_in_first(name)
            case Screen.CARD | Screen.PIN, Action.CANCEL if (
                visit.errand and visit.finding and not visit.member
            ):
                self._flows.visit = Visit(visit.errand[0], finding=visit.finding)
            case Screen.TITLE | Screen.BORROW, Action.HOLD if visit.member:
                return (yield from self._hold(visit, visit.member.card, what))
            case Screen.FIND | Screen.ACCOUNT, Action.SUGGEST:
                visit.show(Screen.SUGGEST)
                visit.draft = _draft(visit.finding or Finding())
            case Screen.FIND | Screen.TITLE, Action.BACK if visit.finding:
                return (yield from self._back(visit, visit.finding))
            case Screen.FIND | Screen.TITLE, _ if visit.finding:
                return _browse(visit, visit.finding, verb, what)
            case Screen.SUGGEST, _ if visit.draft and visit.member:
                return (yield from self._suggest(visit, visit.member.card, visit.draft, name))
            case _:
                return None
        return TAPPED

    def fetch(self) -> Fetch | None:
        visit = self._flows.visit
        finding = visit.finding
        if finding is None or visit.screen not in (Screen.FIND, Screen.TITLE):
            return None
        name = _growing(finding)
        paged: Paged[Any] = getattr(finding, name)
        if not paged.wanted or (name == "found" and not finding.lists_titles):
            return None

        def take(page: Any) -> None:
            if visit.finding and getattr(visit.finding, name) is paged:
                given: dict[str, Any] = {name: paged.given(page)}
                visit.finding = replace(visit.finding, **given)

        return Fetch(_question(finding, name, paged.start), take)

    def _back(self, visit: Visit, finding: Finding) -> Flow[Outcome]:
        if finding.title:
            visit.show(Screen.FIND)
            visit.finding = replace(finding, title=None, copies=Paged())
        elif finding.trail:
            visit.finding = Finding(Way.SUBJECTS, trail=finding.trail[:-1])
        elif visit.account:
            return (yield from self._account.open(visit.account.tab))
        elif visit.member:
            return (yield from self._flows.tap(Action.BORROW))
        else:
            self._flows.visit = Visit()
        return TAPPED

    def _hold(self, visit: Visit, card: str, barcode: str) -> Flow[Outcome]:
        title = visit.finding.title if visit.finding else None
        if barcode:
            answer: Hold | Refusal = yield HoldCopy(card, barcode)
        elif title:
            answer = yield HoldTitle(card, title.title_id)
        else:
            return TAPPED
        if isinstance(answer, Refusal):
            visit.latest = result = Result(Task.HOLD, answer, message=answer.message)
        else:
            item = Item("", answer.title, title.authors if title else (), CopyStatus.ON_LOAN)
            result = Result(Task.HOLD, item=item, place=answer.place)
            visit.record(result, str(answer.id))
        return Outcome.of(result)

    def _suggest(self, visit: Visit, card: str, draft: Draft, name: str) -> Flow[Outcome | None]:
        verb, _, what = name.partition(":")
        match verb:
            case Action.BACK:
                visit.show(Screen.FIND if visit.finding else Screen.ACCOUNT)
            case Action.FIELD:
                visit.draft = replace(draft, at_author=what == "author")
            case Action.KEY | Action.ERASE | Action.CLEAR:
                visit.latest = None
                if draft.at_author:
                    visit.draft = replace(draft, author=_typed(draft.author, verb, what).title())
                else:
                    visit.draft = replace(draft, title=_sentence(_typed(draft.title, verb, what)))
            case Action.SEND if not draft.title.strip():
                visit.latest, visit.draft = Hint.TITLE_NEEDED, replace(draft, at_author=False)
                return Outcome(Code.INVALID, cue=Cue.REFUSED)
            case Action.SEND:
                suggestion = Suggestion(draft.title, draft.author, isbn=draft.isbn)
                answer = yield SaveSuggestion(card, suggestion)
                if isinstance(answer, Refusal):
                    return self._flows.refuse(answer)
                yield from self._account.open(Tab.SUGGESTIONS)
                visit.latest, visit.draft = Hint.SUGGESTED, None
                return DONE
            case _:
                return None
        return TAPPED


def _browse(visit: Visit, finding: Finding, verb: str, what: str) -> Outcome | None:
    titles = {str(found.title_id): found for found in finding.found.rows}
    subjects = {str(subject.id): subject for subject in finding.subjects.rows}
    match verb:
        case Action.MORE:
            name = _growing(finding)
            visit.finding = replace(finding, **{name: getattr(finding, name).further()})
            return Outcome()
        case _ if finding.title:
            return None
        case Action.KEY | Action.ERASE | Action.CLEAR:
            text = _typed(finding.text, verb, what)
            visit.finding = asked = Finding(finding.way, text)
            if asked.lists_titles and not finding.lists_subjects:
                visit.finding = replace(asked, found=finding.found.afresh())
        case Action.TITLE if what in titles:
            visit.show(Screen.TITLE)
            visit.finding = replace(finding, title=titles[what])
        case Action.SUBJECT if what in subjects:
            visit.finding = Finding(Way.SUBJECTS, trail=(*finding.trail, subjects[what]))
        case _ if verb in list(Way):
            visit.finding = Finding(Way(verb))
        case _:
            return None
    return TAPPED


def _growing(finding: Finding) -> str:
    """The list that the next page goes to. A subject's own titles follow its narrower subjects."""
    if finding.title:
        return "copies"
    return "subjects" if finding.lists_subjects and not finding.subjects.complete else "found"


def _question(finding: Finding, name: str, start: int) -> Operation[Any]:
    subject = finding.trail[-1].id if finding.trail else None
    if finding.title:
        return ListShelved(finding.title.title_id, start=start, limit=PAGE)
    if name == "subjects":
        return ListSubjects(subject, start=start, limit=PAGE)
    if subject:
        return ListBySubject(subject, start=start, limit=PAGE)
    if finding.way is Way.AUTHORS:
        return ListByAuthor(finding.text, start=start, limit=PAGE)
    by = SearchBy.SUBJECT if finding.way is Way.SUBJECTS else SearchBy.ANY
    return Search(finding.text, by, start=start, limit=PAGE)


def _typed(text: str, verb: str, key: str) -> str:
    if verb != Action.KEY:
        return text[:-1] if verb == Action.ERASE else ""
    if key == "space":
        key = " " if text[-1:].strip() else ""
    return (text + key)[:LONGEST_TYPED]


def _sentence(text: str) -> str:
    """The keyboard has no Shift."""
    return text[:1].upper() + text[1:]


def _draft(finding: Finding) -> Draft:
    text = finding.text.strip()
    if isbn := isbn_13(text):
        return Draft(isbn=isbn)
    return Draft(author=text.title()) if finding.way is Way.AUTHORS else Draft(_sentence(text))
