"""Looks up what the search box and the pickers offer for a piece of text."""

from circulation.operations.lookup import Hit, HitKind, LookUp
from circulation.operations.members import GetMember
from circulation.operations.subjects import FindSubjects, GetSubject
from circulation.operations.titles import GetTitle
from circulation.terms import CardState
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk, Place
from kiosk.desk.forms.pickers import MultiPicker, SearchPicker
from kiosk.desk.widgets.finder import SearchOption
from kiosk.ui.art import Icon

_ICONS = {HitKind.MEMBER: Icon.PERSON, HitKind.TITLE: Icon.BOOK, HitKind.COPY: Icon.BARS}
_OF_EACH_KIND, _MOST_OFFERED = 5, 12


def anything(ask: AskLibrary, text: str) -> list[SearchOption]:
    """Finds members, titles and copies. Each value is a place, its record and any warning."""
    hits = ask(LookUp(text, _OF_EACH_KIND))
    options = [_option(hit, _destination(hit)) for hit in hits]
    kinds = [hit.kind for hit in hits if not hit.exact]
    for kind, place, tab in (
        (HitKind.MEMBER, Place.MEMBERS, "Members"),
        (HitKind.TITLE, Place.CATALOGUE, "Titles"),
    ):
        if kinds.count(kind) == _OF_EACH_KIND:
            name = f"All {tab.lower()} for {wording.quoted(text)}"
            options.append(SearchOption((place, (tab, text), ""), name, further=True))
    return options


def members(ask: AskLibrary, text: str) -> list[SearchOption]:
    hits = ask(LookUp(text, _MOST_OFFERED))
    return [_option(hit, hit.id) for hit in hits if hit.kind is HitKind.MEMBER]


def titles(ask: AskLibrary, text: str) -> list[SearchOption]:
    hits = ask(LookUp(text, _MOST_OFFERED))
    return [_option(hit, hit.id) for hit in hits if hit.kind is HitKind.TITLE]


def holdable(ask: AskLibrary, text: str) -> list[SearchOption]:
    """Finds what can be held. Each value is a title's id or a copy's barcode."""
    hits = [hit for hit in ask(LookUp(text, _MOST_OFFERED)) if hit.kind is not HitKind.MEMBER]
    return [_option(hit, hit.barcode if hit.kind is HitKind.COPY else hit.id) for hit in hits]


def lendable(ask: AskLibrary, text: str) -> list[SearchOption]:
    """Finds members by name, but barcodes only whole: half a barcode must lend nothing."""
    by_name = not any(map(str.isdigit, text))
    return [
        _option(hit, hit)
        for hit in ask(LookUp(text, _MOST_OFFERED))
        if (hit.exact and hit.kind is not HitKind.TITLE) or (by_name and hit.kind is HitKind.MEMBER)
    ]


def subjects(ask: AskLibrary, text: str) -> list[SearchOption]:
    return [
        SearchOption(
            row.subject.id,
            row.subject.name,
            row.parent and f"Below {row.parent}",
            Icon.BOOK,
            exact=row.subject.name.casefold() == text.strip().casefold(),
        )
        for row in ask(FindSubjects(text, limit=_MOST_OFFERED))
    ]


def pick_member(
    desk: Desk, name: str, label: str, span: int = 1, *, needed: bool = False
) -> SearchPicker:
    prompt = "Scan a card, or type a name"
    return SearchPicker(desk, name, label, members, _member_name, prompt, span, needed=needed)


def pick_title(
    desk: Desk, name: str, label: str, span: int = 1, *, needed: bool = False
) -> SearchPicker:
    return SearchPicker(desk, name, label, titles, title_name, "Type a title", span, needed=needed)


def pick_subject(desk: Desk, name: str, label: str) -> SearchPicker:
    return SearchPicker(desk, name, label, subjects, _subject_name, "Type a subject")


def pick_subjects(desk: Desk, name: str, label: str, span: int = 1) -> MultiPicker:
    return MultiPicker(desk, name, label, subjects, _subject_name, "Type a subject", span)


def title_name(ask: AskLibrary, title_id: int) -> str:
    return ask(GetTitle(title_id)).name


def _member_name(ask: AskLibrary, member_id: int) -> str:
    return ask(GetMember(member_id)).name


def _subject_name(ask: AskLibrary, subject_id: int) -> str:
    return ask(GetSubject(subject_id)).name


def _option(hit: Hit, value: object) -> SearchOption:
    status = hit.status and wording.term(hit.status)
    detail = " · ".join(filter(None, (wording.term(hit.kind), hit.barcode, status, hit.detail)))
    return SearchOption(value, hit.name, detail, _ICONS[hit.kind], hit.exact)


def _destination(hit: Hit) -> tuple[Place, object, str]:
    if hit.kind is HitKind.COPY:
        return Place.COPY, hit.barcode, ""
    if hit.kind is HitKind.TITLE:
        return Place.TITLE, hit.id, ""
    lost = hit.card_state is CardState.LOST
    return Place.MEMBER, hit.id, f"Card {hit.barcode} was reported lost." if lost else ""
