"""The pages of the catalogue: finding a book, one title, and suggesting a purchase."""

from kiosk.borrower.visit.browsing import SearchMode, SearchState, SuggestionDraft
from kiosk.borrower.visit.results import Task
from kiosk.borrower.visit.view import Action, Feature, View
from kiosk.borrower.window.pages.page import KioskPage, ListCard, ListPage
from kiosk.borrower.window.words.catalogue import CatalogueWords, may_be_held
from kiosk.ui.art import Icon
from kiosk.ui.message import ScreenMessage
from kiosk.ui.theme import LESSER, Colour, Type
from kiosk.ui.widgets.buttons import Weight
from kiosk.ui.widgets.keyboard import Keyboard, TypingField
from kiosk.ui.widgets.messages import MessageCard, MessageSlot
from kiosk.ui.widgets.surfaces import STRETCH, column, fix_height, pane, row, shared
from kiosk.ui.widgets.text import FittedText


class FindPage(KioskPage):
    """The page for searching and browsing the catalogue."""

    def build(self) -> None:
        theme, tap = self.theme, self.inputs.tap
        self._words = CatalogueWords()
        self._field = TypingField(theme, "", tap, Icon.SEARCH)
        self._field.setEnabled(False)  # the only field, so there is nothing to choose
        self._count = FittedText(theme, Type.BODY, colour=Colour.SOFT_INK, lines=1, outside=True)
        self._listed = ListCard(self, self.tr("Books found"))
        names = self.tr("Search"), self.tr("By author"), self.tr("By subject")
        self._modes = {
            mode: self.tab(mode, name) for mode, name in zip(SearchMode, names, strict=True)
        }
        modes = row(theme, *((each, 1) for each in self._modes.values()), gap=10)
        keyboard = Keyboard(theme, tap)
        heading = self.block(self.heading(self.tr("Find a book")), height=84)
        count = self.block(self._count, height=56)
        buttons = shared(
            theme,
            self.back_button(LESSER),
            self.lesser(Action.SUGGEST, self.tr("Suggest a purchase"), Icon.BULB),
            self.finish_button(Weight.OTHER, LESSER),
        )
        typing = column(theme, modes, (keyboard, 1), gap=10)
        if theme.portrait:
            fix_height(theme, keyboard, 5 * (theme.slim if theme.low else 96))
            lower = column(theme, (self._listed, 1), typing, buttons, gap=12)
        elif theme.low:
            found = pane(column(theme, (self._listed, 1), buttons, gap=12))
            lower = row(theme, (pane(typing), 6), (found, 5), gap=16)
        else:
            first = pane(column(theme, heading, self._field, (typing, 1), gap=20))
            second = pane(column(theme, count, (self._listed, 1), buttons, gap=16))
            self.setLayout(row(theme, (first, 6), (second, 5), gap=16))
            return
        upper = column(theme, *[STRETCH] * theme.low, heading, self._field, count, gap=12)
        self.setLayout(
            self.halves((upper, 1), lower) if theme.low else column(theme, upper, (lower, 1), gap=8)
        )

    def draw(self, view: View) -> None:
        search = view.search or SearchState()
        for mode, choice in self._modes.items():
            choice.set_on(mode is search.mode)
        label, hint = {
            SearchMode.SEARCH: (
                self.tr("A title, an author or a subject"),
                self.tr("Type a few letters, and books will appear here."),
            ),
            SearchMode.AUTHORS: (self.tr("How the author’s name begins"), ""),
            SearchMode.SUBJECTS: (self.tr("A subject, or choose from the list"), ""),
        }[search.mode]
        self._field.show_typed(label, search.text, active=True)
        self.offer(Action.SUGGEST, Feature.SUGGEST in view.features)
        lines, found = self._words.lines(search), search.found
        if refusal := found.refusal or search.subjects.refusal:
            hint = " ".join(self.messages.reasons.explain(refusal, Task.HOLD))
        elif found.complete or (search.subjects.complete and not search.trail):
            hint = self.tr("Nothing found. Check the spelling, or try fewer words.")
        elif search.lists_titles:
            hint = ""
        self._listed.list(lines, hint, (search.mode, search.text, search.trail, found.stale))
        self._count.say(self._counted(search))

    def _counted(self, search: SearchState) -> str:
        count = len(search.found.rows)
        if search.trail:
            return search.trail[-1].name
        if not count:
            return ""
        if search.found.complete:
            return self.tr("%n book(s) found", "", count)
        return self.tr("Many books found. Type more to narrow them down.")


class TitleDetailsPage(ListPage):
    """The page of one title and its copies."""

    starts_at = Action.HOLD

    def build(self) -> None:
        self._words, self._message = CatalogueWords(), MessageCard(self.theme)
        self._listed = self.list_card(self.tr("Copies"))
        hold = self.button(Action.HOLD, self.tr("Place a hold"), Weight.MAIN, Icon.BOOKMARK)
        leaving = shared(self.theme, self.back_button(), self.finish_button(Weight.OTHER))
        self.arrange(self._message, self._listed, hold, leaving)

    def draw(self, view: View) -> None:
        search = view.search or SearchState()
        found, copies = search.title, search.copies.rows
        latest = self.messages.latest(view)
        held = latest is not None and latest.icon is Icon.TICK
        about: ScreenMessage | None = self._words.message(found, copies) if found else None
        self._message.say(latest or about)
        may_hold = bool(found and may_be_held(found, copies)) and not held
        self.offer(Action.HOLD, may_hold and Feature.HOLD_TITLE in view.features)
        # With one copy, a hold on it is the same as a hold on the title.
        by_copy = (
            Feature.HOLD_COPY in view.features and not held and (len(copies) > 1 or not may_hold)
        )
        self._listed.list(
            self._words.copies(copies, may_hold=by_copy), "", found and found.title_id
        )


class SuggestPage(KioskPage):
    """The page for suggesting a purchase."""

    def build(self) -> None:
        theme, tap = self.theme, self.inputs.tap
        self._lead = self.lead(style=Type.BODY)
        self._slot = MessageSlot(theme, self.heading(self.tr("Suggest a purchase")), self._lead)
        self._title = TypingField(theme, Action.FIELD.of("title"), tap, Icon.BOOK)
        self._author = TypingField(theme, Action.FIELD.of("author"), tap, Icon.PERSON)
        send = self.button(Action.SEND, self.tr("Send"), Weight.MAIN, Icon.TICK)
        buttons = shared(theme, self.back_button(), self.finish_button(Weight.OTHER), send)
        keyboard = Keyboard(theme, tap)
        if theme.portrait:
            fix_height(theme, keyboard, 5 * (theme.slim if theme.low else 96))
            self._slot.setMaximumHeight(theme.px(340))
            parts = STRETCH, (self._slot, 100), self._title, self._author, keyboard, buttons
            self.setLayout(column(theme, *parts, gap=20))
        elif theme.low:
            first = pane(column(theme, self._title, self._author, STRETCH, buttons, gap=16))
            lower = row(theme, (first, 5), (keyboard, 6), gap=24)
            self.setLayout(self.halves((self._slot, 1), lower))
        else:
            fix_height(theme, self._slot, 140)
            fields = row(theme, (self._title, 1), (self._author, 1), gap=16)
            self.setLayout(column(theme, self._slot, fields, (keyboard, 1), buttons, gap=16))

    def draw(self, view: View) -> None:
        draft = view.draft or SuggestionDraft()
        self._title.show_typed(self.tr("Its title"), draft.title, active=not draft.at_author)
        self._author.show_typed(
            self.tr("Its author, if you know"), draft.author, active=draft.at_author
        )
        self._lead.say(
            self.tr("Its ISBN is {}.").format(draft.isbn)
            if draft.isbn
            else self.tr("Type its title. If you have a copy with you, scan its barcode too.")
        )
        self._slot.say(self.messages.latest(view))
