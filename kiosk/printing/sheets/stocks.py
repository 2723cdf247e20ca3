"""The sheets that can be printed on. Lengths are in millimetres, and every grid is centred."""

from dataclasses import dataclass
from typing import NamedTuple


class PaperSize(NamedTuple):
    """A size of paper."""

    name: str
    width: float
    height: float


A4, LETTER = PaperSize("A4", 210, 297), PaperSize("Letter", 215.9, 279.4)


@dataclass(frozen=True)
class SheetStock:
    """A sheet of labels or cards: its paper, and the grid of places on it."""

    name: str
    paper: PaperSize
    columns: int
    rows: int
    width: float
    height: float
    #: Between columns. Rows touch.
    gap: float = 0
    #: The Avery sheet that it matches. Without one it is plain, and gets marks to cut by.
    avery: str = ""

    @property
    def per_sheet(self) -> int:
        return self.columns * self.rows

    @property
    def title(self) -> str:
        size = f"{self.width:.1f} \N{MULTIPLICATION SIGN} {self.height:.1f} mm"
        like = f"Avery {self.avery}" if self.avery else "plain, to cut"
        return f"{self.paper.name}, {self.per_sheet} of {size} ({like})"

    def corner(self, place: int) -> tuple[float, float]:
        """Gives the top left of a place. They are counted along the rows, from 0."""
        row, column = divmod(place, self.columns)
        pitch = self.width + self.gap
        left = (self.paper.width - self.columns * pitch + self.gap) / 2
        top = (self.paper.height - self.rows * self.height) / 2
        return left + column * pitch, top + row * self.height


def _named(*stocks: SheetStock) -> dict[str, SheetStock]:
    return {stock.name: stock for stock in stocks}


LABEL_STOCKS = _named(
    SheetStock("a4-21", A4, 3, 7, 63.5, 38.1, 2.54, "L7160"),
    SheetStock("a4-14", A4, 2, 7, 99.1, 38.1, 2.54, "L7163"),
    SheetStock("a4-40", A4, 4, 10, 45.7, 25.4, 2.6, "L7654"),
    SheetStock("a4-65", A4, 5, 13, 38.1, 21.2, 2.54, "L7651"),
    SheetStock("letter-30", LETTER, 3, 10, 66.675, 25.4, 3.175, "5160"),
    SheetStock("letter-20", LETTER, 2, 10, 101.6, 25.4, 4.7625, "5161"),
    SheetStock("letter-80", LETTER, 4, 20, 44.45, 12.7, 7.62, "5167"),
)
CARD_STOCKS = _named(
    SheetStock("a4-plain", A4, 2, 5, 85.6, 53.98),
    SheetStock("a4-10", A4, 2, 5, 90, 52, avery="L7414"),
    SheetStock("letter-plain", LETTER, 2, 4, 85.6, 53.98),
    SheetStock("letter-10", LETTER, 2, 5, 88.9, 50.8, avery="5371"),
)
