"""Speaks each screen, each result and each move of the focus ring."""

from collections.abc import Iterator

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from devices.speech import Speech
from kiosk.borrower.visit.view import Action, Screen, View
from kiosk.borrower.window.pages.pin import PinDots
from kiosk.borrower.window.screens import Screens
from kiosk.ui.focus import Control, controls, shown
from kiosk.ui.message import ListLine
from kiosk.ui.preferences import Aid
from kiosk.ui.theme import Tone
from kiosk.ui.widgets.buttons import KeyButton, StripButton, TouchButton
from kiosk.ui.widgets.keyboard import Keyboard, TypingField
from kiosk.ui.widgets.messages import MessageCard, MessageStrip
from kiosk.ui.widgets.rows import LineList
from kiosk.ui.widgets.text import FittedText


class Narrator(QObject):
    """Speaks what is on the screen. It reads the widgets, so a new page needs no further work."""

    def __init__(self, screens: Screens, speech: Speech) -> None:
        super().__init__()
        self._screens, self._speech = screens, speech
        self._view = View()
        self._place: tuple[object, ...] = ()
        self._known: list[str] = []
        #: What a slow answer is added to, so that it does not cut off the page's own words.
        self._unfinished: list[str] = []

    def follow(self, view: View) -> None:
        """Speaks what is new in a view. Call it after each draw."""
        if view.incomplete and not view.slow:
            return
        before, self._view = self._view, view
        scene, was_on = self._screens.scene, before.preferences.spoken
        if not view.preferences.spoken or scene is None:
            self._place, self._known, self._unfinished = (), [], []
            if was_on:
                self._speech.say(self.tr("Speech is off."), view.preferences.language)
            return
        tab = view.account.tab if view.account else None
        place = view.screen, type(scene.overlay), view.pin_step, tab, view.preferences.language
        words, known, was = self._words(), self._known, self._place
        self._known, self._place = words, place
        if not was_on:
            self._say(*self._introduction(), *self._whole_page())
        elif place != was:
            welcomed = view.borrower and not before.borrower
            self._say(self.tr("Signed in") if welcomed else "", *self._whole_page())
        elif view.preferences != before.preferences:
            self.describe_focus()
        elif view.seconds_left is None:  # the countdown is told once
            news = list(self._message()) if view.turn != before.turn else []
            fresh = [each for each in words if each not in known and each not in news]
            if news:
                self._say(*news, *fresh)
            elif any(fresh):
                self._say(*(self._unfinished if self._speech.speaking else ()), *fresh)

    def repeat(self) -> None:
        self._say(*self._whole_page(), *self._introduction()[1:])

    def interrupt(self) -> None:
        self._unfinished = []
        self._speech.hush()

    def describe_focus(self) -> None:
        if self._view.preferences.spoken:
            self._say(*self._focus())

    def _say(self, *phrases: str) -> None:
        self._unfinished = [each for each in phrases if each]
        self._speech.say("\n".join(self._unfinished), self._view.preferences.language)

    def _introduction(self) -> list[str]:
        keys = self.tr(
            "Left and right arrows move between buttons. Up and down move through a list. "
            "Enter chooses, and Escape goes back. F1 reads the screen again."
        )
        titles = self.tr(
            "Titles and names are not spoken. To hear them, choose Speak titles, or press F2."
        )
        return [self.tr("Speech is on."), keys, "" if self._private_too else titles]

    @property
    def _private_too(self) -> bool:
        return Aid.SPEAK_TITLES in self._view.preferences.aids

    @property
    def _page(self) -> QWidget:
        scene = self._screens.scene
        page = scene and (scene.overlay or scene.page)
        assert page
        return page

    def _whole_page(self) -> list[str]:
        names = [
            each.accessibleName()
            for each in controls(self._page)
            if isinstance(each, TouchButton) and not isinstance(each, KeyButton | StripButton)
        ]
        keypad = self.tr(
            "The keypad is like a telephone’s, and no digit is spoken. "
            "Each digit starts from the middle key: move with the arrows, then press Enter. "
            "OK is at the bottom right."
        )
        at_pin = self._view.screen is Screen.PIN and self._page.findChild(PinDots)
        keyboard = self.tr("Down leads to a keyboard, and up leads out of it.")
        return [
            *dict.fromkeys([*self._message(), *self._words()]),
            keypad if at_pin else "",
            keyboard if self._page.findChild(Keyboard) else "",
            self.tr("Buttons: {}.").format("\n".join(names)) if names else "",
            *self._focus(),
        ]

    def _words(self) -> list[str]:
        scene = self._screens.scene
        assert scene
        # Not who is signed in: that would be said again on every page.
        header = () if scene.overlay else scene.header.faults
        return [*self._read(self._page), *header]

    def _message(self) -> Iterator[str]:
        for widget in shown(self._page):
            if isinstance(widget, MessageCard | MessageStrip):
                yield from self._read(widget)

    def _read(self, part: QWidget) -> Iterator[str]:
        for widget in shown(part):
            if isinstance(widget, FittedText) and (self._private_too or not widget.private):
                yield widget.text()
            elif isinstance(widget, PinDots):
                yield widget.accessibleName()
            elif isinstance(widget, TypingField):
                yield self._typed(widget)
            elif isinstance(widget, StripButton):
                yield f"{widget.accessibleName()}\n{widget.accessibleDescription()}"
            elif isinstance(widget, LineList):
                at_the_end = self._view.screen is Screen.SUMMARY
                for line in widget.lines:
                    if line.stands_out or (at_the_end and line.tone is Tone.BAD):
                        yield from self._line(line)

    def _focus(self) -> Iterator[str]:
        target: Control | None = self._screens.navigator.target
        if isinstance(target, LineList) and target.current is not None:
            line = target.lines[target.current]
            yield self.tr("Line {} of {}.").format(target.current + 1, len(target.lines))
            yield from self._line(line)
            if line.action:
                yield self.tr("Enter: {}.").format(line.label or self.tr("Open"))
        elif isinstance(target, TouchButton):
            if self._view.screen is Screen.PIN and target.objectName().isdigit():
                yield self.tr("Digit key")
                return
            yield target.accessibleName()
            yield (
                self._typed(target)
                if isinstance(target, TypingField)
                else target.accessibleDescription()
            )
            if target.isCheckable() and not target.objectName().startswith(Action.LANGUAGE):
                yield self.tr("Selected.") if target.isChecked() else self.tr("Not selected.")

    def _typed(self, field: TypingField) -> str:
        typed = field.accessibleDescription()
        if self._private_too or not typed:
            return typed
        return self.tr("%n letter(s) typed", "", len(typed))

    def _line(self, line: ListLine) -> Iterator[str]:
        parts = (line.title, line.private), (line.byline, True), (line.detail, line.private_detail)
        for words, private in parts:
            if self._private_too or not private:
                yield words
