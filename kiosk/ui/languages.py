"""Switches the words that `tr` gives."""

from importlib.resources import files

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QTranslator

from circulation.errors import LendpointError
from kiosk.ui.preferences import LANGUAGES, Language


class Languages(QObject):
    """English has a file too, for its plurals."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._translators = {language: self._load(language) for language in LANGUAGES}
        self._in_use: QTranslator | None = None

    def use(self, language: Language) -> None:
        translator = self._translators[language]
        if translator is not self._in_use:
            if self._in_use:
                QCoreApplication.removeTranslator(self._in_use)
            QCoreApplication.installTranslator(translator)
            # Each language has widgets of its own, and telling all the others is slow.
            QCoreApplication.removePostedEvents(None, QEvent.Type.LanguageChange)  # type: ignore[arg-type]
            self._in_use = translator

    def _load(self, language: Language) -> QTranslator:
        translator, path = QTranslator(self), files(__package__) / f"translations/{language}.qm"
        if not translator.load(str(path)):
            raise LendpointError(f"{path} is missing or damaged. Install Lendpoint again.")
        return translator
