"""The widget that holds all that a borrower sees, at any size and in any language."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor, QImage, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from circulation.money import Currency
from kiosk.borrower.visit.view import Screen, View
from kiosk.borrower.window.navigation import KeyNavigator
from kiosk.borrower.window.scene import Scene
from kiosk.installation.settings import LANGUAGES, Language
from kiosk.ui.branding import Branding
from kiosk.ui.inputs import Inputs
from kiosk.ui.localisation import Formats, Languages
from kiosk.ui.preferences import Aid, Preferences
from kiosk.ui.theme import Colour, Theme, Type
from kiosk.ui.widgets.preview import Preview

# Long enough for a scan to get in between any two steps.
_AHEAD_MS = 120


class Screens(QWidget):
    """Draws each view on the scene for its theme, and makes more pages while the kiosk rests."""

    def __init__(
        self, branding: Branding, inputs: Inputs, usual: Preferences | None = None
    ) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.branding, self._inputs, self._usual = branding, inputs, usual or Preferences()
        self.view = View(preferences=self._usual)
        self.languages = Languages(self)
        self.languages.use(self._usual.language)
        self.scene: Scene | None = None
        #: Kept while a visitor's own is up, so that the next visit starts at once.
        self._usual_scene: Scene | None = None
        self.navigator = KeyNavigator(self)
        self._warming = warm_up(
            self._theme, [each for each in LANGUAGES if each in branding.languages]
        )
        self._ahead = QTimer(self, interval=_AHEAD_MS)
        self._ahead.timeout.connect(self._get_ahead)

    @property
    def front(self) -> QWidget:
        """The part that a finger can reach."""
        return (self.scene and (self.scene.overlay or self.scene)) or self

    def draw(self, view: View) -> None:
        self.view = view
        self.languages.use(view.preferences.language)
        if self.scene:
            self._show(self._theme(view.preferences))

    def preview(self, frame: QImage) -> None:
        page = self.scene and self.scene.page
        for preview in page.findChildren(Preview) if page else ():
            if preview.isVisible():
                preview.show_frame(frame)

    def get_ahead(self) -> None:
        """Does now what is otherwise done bit by bit while nobody is at the kiosk."""
        while self._ahead.isActive() and self._is_at_rest():
            self._get_ahead()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show(self._theme(self.view.preferences))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._inputs.touch()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self.scene.theme if self.scene else Theme()
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(theme.colour(Colour.PAPER)))

    def _theme(self, preferences: Preferences) -> Theme:
        return Theme.for_size(self.width(), self.height(), preferences, self.branding.accent)

    def _show(self, theme: Theme) -> None:
        scene = self.scene
        if scene is None or scene.theme != theme:
            scene = self._change_scene(theme)
        scene.resize(self.size())
        scene.show()
        scene.draw(self.view)
        self.navigator.follow(scene, self.view)

    def _change_scene(self, theme: Theme) -> Scene:
        usual, kept = self._theme(self._usual), self._usual_scene
        for old in {self.scene, kept}:
            if old:
                old.hide()
                old.clear()
                if old.theme != usual:
                    old.deleteLater()
        kept = kept if kept and kept.theme == usual else None
        self.scene = (kept if theme == usual else None) or Scene(
            self, theme, self._inputs, self.branding
        )
        self._usual_scene = self.scene if theme == usual else kept
        self._ahead.start()
        self.update()
        return self.scene

    def _is_at_rest(self) -> bool:
        return self.view.screen is Screen.WELCOME and self.scene is self._usual_scene

    def _get_ahead(self) -> None:
        scene = self.scene if self._is_at_rest() else None
        if scene and not (scene.make_ahead() or next(self._warming, False)):
            self._ahead.stop()


def warm_up(theme: Callable[[Preferences], Theme], languages: Sequence[Language]) -> Iterator[bool]:
    """Loads each language's fonts and formats ahead of need, in short steps."""
    for language in languages:
        formats = Formats(language)
        formats.date(date.max, weekday=True)
        formats.money(0, Currency("EUR", 2))
        yield True
        for aids in frozenset[Aid](), frozenset({Aid.LARGE_TEXT}):
            themed = theme(Preferences(language, aids))
            for style in Type:
                themed.face(style).metrics.horizontalAdvance(LANGUAGES[language])
            yield True
