"""Turns a page into ESC/POS, through python-escpos, which is slow to import."""

import logging
import os
import re
import shutil
import sys
from collections.abc import Iterator
from typing import Any

from devices.printer.base import CODE_PAGES, PrinterSettings
from devices.printer.page import Block, Feed, Page, Picture, Size, Text, in_code_page

# Pictures go in bands, which the smallest of buffers can hold.
_BAND = 48
# A printer obeys DLE EOT, DLE ENQ and DLE DC4 even among a picture's dots, and some ESC = too.
_REAL_TIME = re.compile(rb"\x10(?=[\x04\x05\x14])|\x1b(?==)")


def load_escpos() -> Any:
    """Returns python-escpos's `Dummy` printer, and undoes the side effects of importing it."""
    root, fresh = logging.getLogger(), "escpos.capabilities" not in sys.modules
    placeholder = logging.NullHandler()
    root.addHandler(placeholder)  # or it would send every log to the terminal
    try:
        from escpos import capabilities
        from escpos.printer import Dummy
    finally:
        root.removeHandler(placeholder)
    if fresh and "ESCPOS_CAPABILITIES_PICKLE_DIR" not in os.environ:
        shutil.rmtree(capabilities.pickle_dir, ignore_errors=True)  # a new one at every start
    return Dummy


def commands(page: Page, settings: PrinterSettings) -> Iterator[bytes]:
    """Yields a page's commands in pieces, between which the printer may be asked its status."""
    escpos = load_escpos()()
    # With no width, it prints a warning on standard output for every picture.
    media = {"media": {"width": {"pixels": settings.width}}}
    escpos.profile.profile_data = escpos.profile.profile_data | media
    escpos.hw("INIT")
    # FS . stops a printer sold for China from taking two accented letters as one character.
    yield escpos.output + b"\x1c.\x1bt" + bytes([CODE_PAGES[settings.code_page]])
    for block in page:
        yield from _block(escpos, block, settings)
    escpos.clear()
    if settings.cut:
        escpos.print_and_feed(1)
        escpos.cut(feed=False)  # GS V 66, which feeds just as far as the cutter
    else:
        escpos.print_and_feed(5)
    yield escpos.output


def _block(escpos: Any, block: Block, settings: PrinterSettings) -> Iterator[bytes]:
    escpos.clear()
    match block:
        case Feed(height):
            yield b"\x1bJ" + bytes([height])
        case Text(text, size):
            escpos.set(
                align="center" if block.centred else "left",
                font="b" if size is Size.SMALL else "a",
                bold=block.bold,
                invert=block.inverse,
                custom_size=True,
                width=2 if size is Size.LARGE else 1,
                height=2 if size in (Size.TALL, Size.LARGE) else 1,
            )
            yield escpos.output + _encoded(text, settings.code_page) + b"\n"
        case Picture(width, bits):
            from PIL import Image

            escpos.set(align="left")
            bits = _REAL_TIME.sub(lambda found: bytes([found[0][0] | 0x20]), bits)  # one dot more
            for start in range(0, len(bits), step := _BAND * width // 8):
                band = bits[start : start + step]
                shape = width, len(band) * 8 // width
                escpos.image(Image.frombytes("1", shape, band, "raw", "1;I"))
                yield escpos.output
                escpos.clear()


def _encoded(text: str, code_page: str) -> bytes:
    """Encodes text with no control character, so that it is never a command."""
    plain = in_code_page(text, code_page)
    encoded = (text if plain is None else plain).encode(code_page, "replace")
    return re.sub(rb"[\x00-\x1f\x7f]", b" ", encoded)
