"""The test page. It is for a technician, and so is in English and has no template."""

from collections.abc import Mapping

from devices.printer import PrinterSettings
from devices.printer.page import Size, in_code_page
from kiosk.printing.receipts.rows import Break, Row, Rows

_SAMPLES = {
    "Español": "¿Dónde está el niño?",
    "Français": "Où êtes-vous, Zoë ?",
    "Deutsch": "Größe, Bücher, 5 €",
    "Polski": "Zażółć gęślą jaźń",
    "Russian": "Война и мир",
    "Chinese": "图书馆欢迎您",
    "Arabic": "مرحبا بكم في المكتبة",
}


def trial_rows(heading: Mapping[str, str], settings: PrinterSettings) -> Rows:
    columns = Size.NORMAL.columns(settings.width)
    typed = {name for name, text in _SAMPLES.items() if in_code_page(text, settings.code_page)}
    return [
        _row("TEST PAGE", "centre banner large"),
        Break.GAP,
        *[_row(heading["library"], "centre bold")] * bool(heading["library"]),
        _row(heading["date"], "centre"),
        _row(heading["time"], "centre small"),
        Break.GAP,
        _row("Printer", "heading"),
        Row("Kind", settings.kind),
        *[Row("Port", settings.port)] * bool(settings.port),
        Row("Paper", f"{settings.paper_mm} mm, {settings.width} dots"),
        Row("Code page", settings.code_page),
        Row("Status", "asked" if settings.status else "not asked"),
        Break.GAP,
        _row("Width", "heading"),
        Row(f"<{'-' * (columns - 2)}>"),
        _row(
            "The arrow should fill one line. If not, set printer.paper_mm or printer.dots.", "small"
        ),
        Break.GAP,
        _row("In the code page", "heading"),
        *(Row(name, text) for name, text in _SAMPLES.items() if name in typed),
        _row("If these letters are wrong, change printer.code_page.", "small"),
        Break.GAP,
        _row("Drawn", "heading"),
        *(Row(name, text) for name, text in _SAMPLES.items() if name not in typed),
        _row("Empty boxes mean that a font is missing.", "small"),
    ]


def _row(text: str, styles: str) -> Row:
    return Row(text, styles=frozenset(styles.split()))
