"""The bottom of every screen, within anyone's reach: the languages, speech and the other aids."""

from PySide6.QtCore import Qt

from kiosk.borrower.visit.view import Action, View
from kiosk.borrower.window.pages.page import Page
from kiosk.ui.art import Icon
from kiosk.ui.preferences import LANGUAGES, Aid
from kiosk.ui.widgets.buttons import Choice, Weight
from kiosk.ui.widgets.surfaces import STRETCH, column, pane, row, shared


class Footer(Page):
    def build(self) -> None:
        theme, tap, offered = self.theme, self.inputs.tap, self.house.languages
        self._languages = {
            code: Choice(theme, Action.LANGUAGE.of(code), name, tap, Weight.QUIET, None, theme.slim)
            for code, name in LANGUAGES.items()
            if code in offered and len(offered) > 1
        }
        for code, choice in self._languages.items():
            choice.set_on(code == theme.language)
        self._speech = self.choice(Aid.SPEECH, self.tr("Speech"), Icon.SPEAKER)
        self._titles = self.choice(Aid.SPEAK_TITLES, self.tr("Speak titles"), Icon.BOOK)
        more = self.button(
            Action.ACCESS, self.tr("Accessibility"), Weight.KEY, Icon.ACCESS, theme.slim
        )
        aids = self._titles, self._speech, more
        # They stay where they are in Arabic, so that whoever chose it by mistake finds their own.
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        if theme.portrait and self._languages:
            languages = pane(shared(theme, *self._languages.values(), gap=4))
            self.setLayout(column(theme, (languages, 1), shared(theme, *aids), gap=8))
            self.setFixedHeight(2 * theme.px(theme.slim) + theme.px(8))
        else:
            self.setLayout(row(theme, *self._languages.values(), STRETCH, *aids, gap=8))
            self.setFixedHeight(theme.px(theme.slim))

    def draw(self, view: View) -> None:
        aids = view.preferences.aids
        self._speech.set_on(Aid.SPEECH in aids)
        self._titles.set_on(Aid.SPEAK_TITLES in aids)
        self._speech.setVisible(self.house.has_voice)
        self._titles.setVisible(Aid.SPEECH in aids)
