"""What is the library's own on the screens."""

import logging
from dataclasses import dataclass, field
from datetime import UTC, tzinfo
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage, QImageReader

from kiosk.installation.settings import LANGUAGES, Language

_log = logging.getLogger(__name__)
LARGEST_LOGO_BYTES = 5_000_000
_LARGEST_DRAWN = QSize(960, 320)


@dataclass(frozen=True)
class Branding:
    """The library's name, logo and colour, and the languages and voice that its kiosk offers."""

    name: str = ""
    logo: QImage = field(default_factory=QImage)
    accent: str = ""
    languages: tuple[Language, ...] = tuple(LANGUAGES)
    zone: tzinfo = UTC
    has_voice: bool = True


def read_logo(path: Path) -> QImage:
    """Reads the logo. A bad one is logged and left out, since it is no reason not to lend."""
    try:
        too_large = not path.is_file() or path.stat().st_size > LARGEST_LOGO_BYTES
    except OSError:
        too_large = True
    if too_large:
        _log.warning("library.logo: %s is not a file of at most 5 MB.", path)
        return QImage()
    reader = QImageReader(str(path))
    if reader.size().isValid():
        reader.setScaledSize(
            reader.size().scaled(_LARGEST_DRAWN, Qt.AspectRatioMode.KeepAspectRatio)
        )
    if (logo := reader.read()).isNull():
        _log.warning("library.logo: %s cannot be shown: %s.", path, reader.errorString())
    return logo
