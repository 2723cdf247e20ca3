"""Draws a simulated printer's paper, a pixel to a dot."""

from PIL import Image, ImageDraw, ImageFont

from devices.printer.page import Page, Picture, Size, Text

MARGIN = 32
_Font = ImageFont.FreeTypeFont | ImageFont.ImageFont


def picture_of(marks: Page, width: int) -> Image.Image:
    fonts = {(small, bold): _font(small, bold) for small in (False, True) for bold in (False, True)}
    height = sum(mark.height for mark in marks)
    printed, top = Image.new("L", (width, height), 255), 0
    for mark in marks:
        if isinstance(mark, Picture):
            shape = mark.width, mark.height
            printed.paste(Image.frombytes("1", shape, mark.bits, "raw", "1;I"), (0, top))
        elif isinstance(mark, Text) and mark.text:
            line = _line(mark, fonts[mark.size is Size.SMALL, mark.bold])
            printed.paste(line, ((width - line.width) // 2 if mark.centred else 0, top))
        top += mark.height
    paper = Image.new("L", (width + 2 * MARGIN, height + 2 * MARGIN), 255)
    paper.paste(printed, (MARGIN, MARGIN))
    return paper


def _line(mark: Text, font: _Font) -> Image.Image:
    across, down = (Size.SMALL if mark.size is Size.SMALL else Size.NORMAL).value
    ink, ground = (255, 0) if mark.inverse else (0, 255)
    line = Image.new("L", (across * len(mark.text), down), ground)
    draw = ImageDraw.Draw(line)
    for column, character in enumerate(mark.text):
        draw.text((column * across, down * 19 // 24), character, ink, font, anchor="ls")
    return line.resize((mark.size.value[0] * len(mark.text), mark.size.value[1]))


def _font(small: bool, bold: bool) -> _Font:
    size = 15 if small else 20
    for name in f"DejaVuSansMono{'-Bold' * bold}", f"NotoSansMono-{'Bold' if bold else 'Regular'}":
        try:
            return ImageFont.truetype(f"{name}.ttf", size)
        except OSError:
            continue
    return ImageFont.load_default(size)
