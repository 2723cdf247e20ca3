"""The flows of the catalogue: finding a book, placing a hold and suggesting a purchase."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from circulation.operations.declaration import Operation
from circulation.operations.holds import Hold, HoldCopy, HoldTitle
from circulation.operations.search import ListByAuthor, ListBySubject, Search, SearchBy
from circulation.operations.shelves import ListShelved
from circulation.operations.subjects import ListSubjects
from circulation.operations.suggestions import SaveSuggestion, Suggestion
from circulation.refusals import Code, Item, Refusal
from circulation.terms import CopyStatus
from circulation.text.labels import LONGEST_LABEL, isbn_13, normalise
from devices.sound import Cue
from kiosk.borrower.visit import account, lending
from kiosk.borrower.visit.browsing import (
    LONGEST_TYPED,
    PAGE,
    Paged,
    SearchMode,
    SearchState,
    SuggestionDraft,
    Tab,
)
from kiosk.borrower.visit.flow import DONE, SILENT, TAPPED, Fetch, Flow, InputOutcome, TapEvent
from kiosk.borrower.visit.results import Hint, Result, Task
from kiosk.borrower.visit.state import Visit, VisitContext
from kiosk.borrower.visit.view import Action, Screen

_LONGEST_ISBN_LABEL = 32


def open_catalogue(context: VisitContext, _: TapEvent) -> None:
    context.visit.show(Screen.FIND)
    context.visit.search = SearchState()


def scan_isbn(context: VisitContext, labels: Sequence[str]) -> Flow[InputOutcome]:
    """Puts a publisher's barcode in the search or the suggestion. Any other is a plain scan."""
    visit = context.visit
    if not (isbn := isbn_13(normalise(labels[0][:LONGEST_LABEL]))):
        return (yield from lending.scan(context, labels))
    if isinstance(visit.state, SuggestionDraft):
        visit.state = replace(visit.state, isbn=isbn)
    else:
        visit.search = SearchState(text=isbn)
    return InputOutcome(cue=Cue.NOTICE)


def choose_mode(context: VisitContext, tap: TapEvent) -> None:
    assert isinstance(tap.button, SearchMode)
    context.visit.search = SearchState(tap.button)


def type_search(context: VisitContext, tap: TapEvent) -> None:
    search = _search(context)
    context.visit.search = asked = SearchState(search.mode, _typed(search.text, tap))
    if asked.lists_titles and not search.lists_subjects:
        context.visit.search = replace(asked, found=search.found.afresh())


def open_title(context: VisitContext, tap: TapEvent) -> None:
    search = _search(context)
    titles = {str(found.title_id): found for found in search.found.rows}
    if tap.value in titles:
        context.visit.show(Screen.TITLE)
        context.visit.search = replace(search, title=titles[tap.value])


def open_subject(context: VisitContext, tap: TapEvent) -> None:
    search = _search(context)
    subjects = {str(subject.id): subject for subject in search.subjects.rows}
    if tap.value in subjects:
        context.visit.search = SearchState(
            SearchMode.SUBJECTS, trail=(*search.trail, subjects[tap.value])
        )


def go_back(context: VisitContext, _: TapEvent) -> Flow[InputOutcome] | None:
    """Closes the open title or subject, or else leaves the catalogue."""
    visit, search = context.visit, _search(context)
    if search.title:
        visit.show(Screen.FIND)
        visit.search = replace(search, title=None, copies=Paged())
    elif search.trail:
        visit.search = SearchState(SearchMode.SUBJECTS, trail=search.trail[:-1])
    elif visit.account:
        return account.open_account(context, visit.account.tab)
    elif visit.member:
        lending.switch_task(context, Screen.BORROW)
    else:
        context.visit = Visit()
    return None


def want_more(context: VisitContext, _: TapEvent) -> InputOutcome:
    search = _search(context)
    name = _growing_list(search)
    context.visit.search = replace(search, **{name: getattr(search, name).further()})
    return SILENT


def next_page(context: VisitContext) -> Fetch | None:
    """Gives the read that the catalogue's list is waiting for, if any."""
    visit = context.visit
    search = visit.search
    if search is None or visit.screen not in (Screen.FIND, Screen.TITLE):
        return None
    name = _growing_list(search)
    paged: Paged[Any] = getattr(search, name)
    if not paged.wanted or (name == "found" and not search.lists_titles):
        return None

    def take(page: Any) -> None:
        if visit.search and getattr(visit.search, name) is paged:
            given: dict[str, Any] = {name: paged.given(page)}
            visit.search = replace(visit.search, **given)

    return Fetch(_page_request(search, name, paged.start), take)


def look_up_isbn(context: VisitContext) -> Fetch | None:
    """Gives the search for the title of an ISBN that was scanned in place of a label, if any."""
    results = context.visit.results
    label = results.unnamed_isbn()
    if label is None or not context.ports.offers(Search):
        return None

    def take(found: Any) -> None:
        results.name_isbn(label, found[0].title if found and not isinstance(found, Refusal) else "")

    return Fetch(Search(label[:_LONGEST_ISBN_LABEL], SearchBy.ISBN, limit=1), take)


def place_hold(context: VisitContext, tap: TapEvent) -> Flow[InputOutcome]:
    """Places a hold on the copy that the tap names, or else on the open title."""
    visit, card = context.visit, context.member.card
    title = visit.search.title if visit.search else None
    if tap.value:
        answer: Hold | Refusal = yield HoldCopy(card, tap.value)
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
    return InputOutcome.of(result)


def begin_suggestion(context: VisitContext, _: TapEvent) -> None:
    """Opens the suggestion form, filled in with what was searched for."""
    search = context.visit.search or SearchState()
    text = search.text.strip()
    if isbn := isbn_13(text):
        draft = SuggestionDraft(isbn=isbn)
    elif search.mode is SearchMode.AUTHORS:
        draft = SuggestionDraft(author=text.title())
    else:
        draft = SuggestionDraft(_sentence(text))
    context.visit.show(Screen.SUGGEST, draft)


def leave_suggestion(context: VisitContext, _: TapEvent) -> None:
    context.visit.show(Screen.FIND if context.visit.search else Screen.ACCOUNT)


def choose_field(context: VisitContext, tap: TapEvent) -> None:
    context.visit.state = replace(
        context.visit.state_as(SuggestionDraft), at_author=tap.value == "author"
    )


def type_suggestion(context: VisitContext, tap: TapEvent) -> None:
    visit, draft = context.visit, context.visit.state_as(SuggestionDraft)
    if draft.at_author:
        visit.show(Screen.SUGGEST, replace(draft, author=_typed(draft.author, tap).title()))
    else:
        visit.show(Screen.SUGGEST, replace(draft, title=_sentence(_typed(draft.title, tap))))


def send_suggestion(context: VisitContext, _: TapEvent) -> Flow[InputOutcome]:
    visit, draft = context.visit, context.visit.state_as(SuggestionDraft)
    if not draft.title.strip():
        visit.latest, visit.state = Hint.TITLE_NEEDED, replace(draft, at_author=False)
        return InputOutcome(Code.INVALID, cue=Cue.REFUSED)
    suggestion = Suggestion(draft.title, draft.author, isbn=draft.isbn)
    answer = yield SaveSuggestion(context.member.card, suggestion)
    if isinstance(answer, Refusal):
        return context.refuse(answer)
    yield from account.open_account(context, Tab.SUGGESTIONS)
    visit.latest = Hint.SUGGESTED
    return DONE


def _search(context: VisitContext) -> SearchState:
    assert context.visit.search
    return context.visit.search


def _growing_list(search: SearchState) -> str:
    """Names the list that the next page goes to. A subject's titles follow its narrower ones."""
    if search.title:
        return "copies"
    return "subjects" if search.lists_subjects and not search.subjects.complete else "found"


def _page_request(search: SearchState, name: str, start: int) -> Operation[Any]:
    subject = search.trail[-1].id if search.trail else None
    if search.title:
        return ListShelved(search.title.title_id, start=start, limit=PAGE)
    if name == "subjects":
        return ListSubjects(subject, start=start, limit=PAGE)
    if subject:
        return ListBySubject(subject, start=start, limit=PAGE)
    if search.mode is SearchMode.AUTHORS:
        return ListByAuthor(search.text, start=start, limit=PAGE)
    by = SearchBy.SUBJECT if search.mode is SearchMode.SUBJECTS else SearchBy.ANY
    return Search(search.text, by, start=start, limit=PAGE)


def _typed(text: str, tap: TapEvent) -> str:
    """Gives the text after a key of the on-screen keyboard."""
    if tap.button is not Action.KEY:
        return text[:-1] if tap.button is Action.ERASE else ""
    key = tap.value
    if key == "space":
        key = " " if text[-1:].strip() else ""
    return (text + key)[:LONGEST_TYPED]


def _sentence(text: str) -> str:
    """Capitalises the first letter, since the keyboard has no Shift."""
    return text[:1].upper() + text[1:]
