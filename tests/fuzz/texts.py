"""What people write for Lendpoint to read: rig scripts and templates. Also a printer's status."""

import codecs
import os
import re
from contextlib import suppress
from functools import cache
from importlib.resources import files
from itertools import islice
from unittest.mock import patch

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QApplication

from circulation.notices import letters as notices
from circulation.terms import NoticeKind
from circulation.text.templates import TemplateError, TextTemplate
from devices.printer.status import Paper, Status
from kiosk.printing.receipts import rows
from kiosk.printing.receipts.templates import KINDS, ReceiptValues
from kiosk.rig import script
from tests.fuzz.target import target

_SCRIPT = "# A visit\r\nscan 21234000000018\n\npin 4821\rtype Zoë\nexpect outcome ok"
#: Outside text that would be a mark, were it in the template.
_HOSTILE = "{library} [bold] | {0}"


@cache
def _qt():
    return QCoreApplication.instance() or QApplication(["fuzz", "-platform", "offscreen"])


def steps_in(data, read_size):
    _qt()
    file = os.memfd_create("script")
    try:
        os.pwrite(file, data, 0)
        with patch.object(script, "_READ_SIZE", read_size):
            return list(script.lines_of(file, lambda _: None))
    finally:
        os.close(file)


@target(_SCRIPT.encode(), _SCRIPT.encode("utf-8-sig"), _SCRIPT.encode("utf-16"))
def rig_scripts(data):
    """The steps are those of the whole text, however a pipe cuts it up."""
    marked_16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    decoder = codecs.getincrementaldecoder("utf-16" if marked_16 else "utf-8-sig")("replace")
    text = decoder.decode(data, final=True)
    steps = [line for line in re.split("[\r\n]", text) if line.strip()[:1] not in ("", "#")]
    assert steps_in(data, 65_536) == steps
    assert steps_in(data, 1 + len(data) % 5) == steps


def _wording(package):
    return [path.read_bytes() for path in (files(package) / "wording").iterdir()]


@target(*_wording("kiosk.printing.receipts"))
def receipt_templates(data):
    """One that is accepted can be filled in, and what fills it is never read as a mark."""
    vocabulary = next(islice(KINDS.values(), len(data) % len(KINDS), None))
    text = data.decode(errors="replace")
    with suppress(TemplateError):
        template = TextTemplate.parse(text, vocabulary, "file")
        entry = dict.fromkeys(("title", "barcode", "note"), _HOSTILE)
        filling = ReceiptValues(
            dict.fromkeys(vocabulary.fields, _HOSTILE),
            dict.fromkeys(vocabulary.words, "word"),
            dict.fromkeys(vocabulary.lists, (entry,)),
            set(vocabulary.conditions) - {"paper", "mail"},
        )
        assert not re.search("[\r\n]", filling.subject(template))
        for medium in "paper", "mail":
            mail = rows.as_mail(filling.rows(template, medium), right_to_left=False)
            assert not re.search("[{}]", mail.replace(_HOSTILE, ""))


@target(*_wording("circulation.notices"))
def notice_templates(data):
    """One that is accepted can be filled in, and its subject is one line."""
    for kind in NoticeKind.OVERDUE, NoticeKind.HOLD_READY:
        with suppress(TemplateError):
            template = notices.parse_notice(data.decode(errors="replace"), kind, "file")
            values = dict.fromkeys(notices.PLACEHOLDERS[kind], _HOSTILE)
            subject, text = notices.fill_notice(template, values, notices.CONDITIONS.get(kind, ()))
            assert not re.search("[\r\n{}]", subject.replace(_HOSTILE, ""))
            assert not re.search("[{}]", text.replace(_HOSTILE, ""))


@target(b"\x16\x12\x12\x12", b"\x1e\x32\x12\x72")
def printer_status(data):
    """A printer with no paper is never ready, and staff are told of any fault."""
    status = Status.from_answers(*data[:4].ljust(4, b"\x12"))
    assert not (status.ready and status.paper is Paper.OUT)
    assert bool(status.detail) == (not status.ready or status.paper is Paper.LOW)
