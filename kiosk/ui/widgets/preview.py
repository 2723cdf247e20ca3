"""What a camera sees, with a guide that shows where to hold things."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QHideEvent,
    QImage,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPen,
    QTransform,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from kiosk.ui import art
from kiosk.ui.art import Icon
from kiosk.ui.theme import RADIUS, Colour, Theme, Type
from kiosk.ui.widgets.surfaces import STRETCH, Surface, column, row
from kiosk.ui.widgets.text import FittedText


class Preview(QWidget):
    """Shows a camera's frames, or says that the camera is not working."""

    def __init__(self, theme: Theme, *, of_eye: bool = False) -> None:
        super().__init__()
        self.setAccessibleName(self.tr("What the camera sees"))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._px, self._of_eye = theme.px, of_eye
        self._frame, self._working = QImage(), True
        self._caption = FittedText(theme, Type.SMALL, colour=Colour.WHITE, lines=1, centred=True)
        self._pill = Surface(theme, Colour.INK, 26).fill(column(theme, self._caption), 24, 8)
        self._pill.hide()
        layout = column(theme, STRETCH, row(theme, 12, STRETCH, self._pill, STRETCH, 12), 14)
        self.setLayout(layout)

    def say(self, *, working: bool, captioned: bool = True) -> None:
        broken = (
            self.tr("The eye scanner is not working")
            if self._of_eye
            else self.tr("The camera is not working")
        )
        hint = "" if self._of_eye else self.tr("Hold the barcode in the frame")
        words = (hint if working else broken) if captioned else ""
        self._caption.say(words, Colour.WHITE if working else Colour.INK)
        self._pill.tint(Colour.INK if working else Colour.AMBER)
        self._pill.setVisible(bool(self._caption.text()))
        if working != self._working:
            self._working = working
            self.show_frame(QImage())

    def show_frame(self, frame: QImage) -> None:
        self._frame = frame
        self.update()

    def hideEvent(self, event: QHideEvent) -> None:
        self._frame = QImage()

    def paintEvent(self, event: QPaintEvent) -> None:
        box, px = QRectF(self.rect()), self._px
        side = min(box.width(), box.height()) * 0.72
        circle = QRectF(0, 0, side, side)
        circle.moveCenter(box.center())
        with QPainter(self) as painter:
            art.paint_card(painter, self.rect(), Colour.INK, px(RADIUS))  # dark in any theme
            if not self._working:
                inset = side * 0.36
                middle = circle.adjusted(inset, inset, -inset, -inset).toRect()
                art.paint_badge(painter, Icon.ALERT, Colour.INK, Colour.AMBER, middle)
                return
            shape = QPainterPath()
            if self._of_eye:
                shape.addEllipse(circle)
            else:
                shape.addRoundedRect(box, px(RADIUS), px(RADIUS))
            self._paint_frame(painter, shape)
            pen = QPen(QColor(Colour.ACCENT_LIGHT if self._of_eye else Colour.WHITE), px(8))
            pen.setCapStyle(Qt.PenCapStyle.RoundCap)
            pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
            painter.strokePath(shape if self._of_eye else self._corners(box), pen)
            if self._of_eye:
                inset = side * 0.28
                middle = circle.adjusted(inset, inset, -inset, -inset).toRect()
                art.paint_icon(painter, Icon.EYE, Colour.WHITE, middle, 0.9)
            else:
                painter.setOpacity(0.3)
                guide = self._corners(box).boundingRect().toRect()
                art.paint_icon(painter, Icon.BARS, Colour.WHITE, guide, 1)

    def _paint_frame(self, painter: QPainter, shape: QPainterPath) -> None:
        """Fills the shape with the frame, mirrored so that it moves as the hand does."""
        frame, box = self._frame, shape.boundingRect()
        if frame.isNull():
            return
        scale = max(box.width() / frame.width(), box.height() / frame.height())
        brush = QBrush(frame)
        placed = QTransform().translate(box.center().x(), box.center().y()).scale(-scale, scale)
        brush.setTransform(placed.translate(-frame.width() / 2, -frame.height() / 2))
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.fillPath(shape, brush)

    def _corners(self, box: QRectF) -> QPainterPath:
        half_width = min(box.width() * 0.36, box.height() * 0.62)
        half_height = min(half_width * 0.56, box.height() * 0.27)
        centre, arm = box.center() - QPointF(0, self._px(24)), half_height * 0.45
        path = QPainterPath()
        for across, down in (1, 1), (1, -1), (-1, 1), (-1, -1):
            corner = centre + QPointF(across * half_width, down * half_height)
            path.moveTo(corner - QPointF(across * arm, 0))
            path.lineTo(corner)
            path.lineTo(corner - QPointF(0, down * arm))
        return path
