"""The library's announcements, whole."""

from kiosk.borrower.visit.view import View
from kiosk.borrower.window.pages.page import ListCard, Page
from kiosk.ui.art import Icon
from kiosk.ui.message import Line, in_parts
from kiosk.ui.theme import LESSER, Tone
from kiosk.ui.widgets.surfaces import STRETCH, column, row


class NewsPage(Page):
    def build(self) -> None:
        theme, name = self.theme, self.tr("News from the library")
        self._listed = ListCard(self, name)
        back = row(theme, self.back_button(LESSER), STRETCH)
        lower = column(theme, (self._listed, 1), back, gap=16)
        if theme.low:
            self.setLayout(self.halves((self.block(self.heading(name), down=1), 1), lower))
        else:
            heading = self.block(self.heading(name), height=84)
            self.setLayout(column(theme, heading, (lower, 1), gap=16))

    def draw(self, view: View) -> None:
        lines = []
        for news in view.announcements:
            first, *rest = in_parts(news.text) or [""]
            lines.append(Line(Tone.CAREFUL, Icon.BELL, news.title, first, private=False))
            lines += (Line(Tone.CAREFUL, None, "", part, private=False) for part in rest)
        self._listed.list(lines, self.tr("There is no news just now."))
