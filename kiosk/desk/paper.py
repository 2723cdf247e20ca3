"""Letters and receipts as PDF, for an ordinary printer."""

from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QBuffer, QLocale, QMarginsF, QRectF, Qt
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from kiosk.desk.widgets.look import font

_MARGIN_MM = 22


def write_pdf(path: Path, title: str, letters: Iterable[str]) -> None:
    """Each starts a sheet. Any thread may call it. Raises OSError."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setResolution(300)
    american = QLocale.system().measurementSystem() is QLocale.MeasurementSystem.ImperialUSSystem
    writer.setPageSize(QPageSize.PageSizeId.Letter if american else QPageSize.PageSizeId.A4)
    writer.setPageMargins(QMarginsF(*[_MARGIN_MM] * 4), QPageLayout.Unit.Millimeter)
    lettering = font()
    lettering.setPointSize(11)
    with QPainter(writer) as painter:
        painter.setFont(lettering)
        for number, letter in enumerate(letters):
            if number:
                writer.newPage()
            _write(painter, writer, letter)
    path.write_bytes(buffer.data().data())


def _write(painter: QPainter, writer: QPdfWriter, letter: str) -> None:
    top, flags = 0.0, Qt.TextFlag.TextWordWrap
    for line in letter.splitlines():
        height = painter.boundingRect(QRectF(0, 0, writer.width(), 0), flags, line or " ").height()
        if top + height > writer.height():
            writer.newPage()
            top = 0
        painter.drawText(QRectF(0, top, writer.width(), height), flags, line)
        top += height * 1.1
