"""Reads MARCXML. Each record is parsed by itself, so that a broken one loses no other."""

import codecs
import re
from collections.abc import Iterable, Iterator
from xml.sax import ContentHandler, SAXParseException
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.sax import parseString

from circulation.errors import WrongCallError
from circulation.import_export import limits
from circulation.import_export.charsets import known_encoding, marked_encoding
from circulation.import_export.marc.record import DELIMITER, MarcRecord
from circulation.import_export.report import ImportReport
from circulation.import_export.source import Progress, SourceFile

_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]{1,40})")
_MARK = re.compile(r"<(?:!--|!\[CDATA\[|!ENTITY|(/?)(?:[\w.-]{1,40}:)?record(?:\s[^<>]{0,2000})?>)")
_LONGEST_MARK = 2100
_CLOSERS = {"<!--": "-->", "<![CDATA[": "]]>"}
# XML forbids these, and library systems write them all the same.
_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_TOO_LARGE = f"The record is larger than {limits.size(limits.LARGEST_RECORD)}."


def xml_records(
    source: SourceFile, encoding: str | None, report: ImportReport, progress: Progress | None
) -> Iterator[MarcRecord]:
    encoding = marked_encoding(source.head) or (
        known_encoding(encoding) if encoding else _declared_encoding(source)
    )
    texts = codecs.iterdecode(source.chunks(progress), encoding, "replace")
    number = 0
    for number, (text, fault) in enumerate(_elements(source, texts), 1):
        builder = _RecordBuilder()
        try:
            if not fault:
                parseString(_CONTROLS.sub("", text).encode(), builder, forbid_dtd=True)
        except SAXParseException as error:
            line = error.getLineNumber()
            fault = f"The record is not well-formed XML: {error.getMessage()}, in its line {line}."
        except DefusedXmlException:
            fault = "The record declares XML entities."
        if fault:
            report.skipped.add(f"record {number}", fault)
            continue
        unread = "\N{REPLACEMENT CHARACTER}" in text
        flaw = f"Some of its characters are not {encoding}. Try --encoding." if unread else ""
        yield MarcRecord(number, builder.leader, builder.fields, flaw)
    if not number:
        raise source.refusal("it is XML, but holds no MARC record")


def _declared_encoding(source: SourceFile) -> str:
    found = _DECLARED.match(source.head)
    name = found[1].decode().lower() if found else "utf-8"
    try:
        # The declaration was just read as ASCII, so it cannot be true that this is UTF-16.
        return known_encoding("utf-8" if name.startswith(("utf-16", "utf-32")) else name)
    except WrongCallError:
        raise source.refusal(f"it declares the unknown encoding {name}. Give --encoding") from None


def _elements(source: SourceFile, texts: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Yields each innermost `record` element's text, or else what is wrong with it."""
    buffer, at, closer = "", 0, ""
    start: int | None = None
    begun = False
    for text in texts:
        buffer += text
        while True:
            if closer:
                if (end := buffer.find(closer, at)) < 0:
                    break
                at, closer = end + len(closer), ""
            mark = _MARK.search(buffer, at)
            if not mark:
                break
            at = mark.end()
            if mark[0] == "<!ENTITY":
                if not begun:
                    raise source.refusal("it declares XML entities, which MARCXML never needs")
            elif mark[0] in _CLOSERS:
                closer = _CLOSERS[mark[0]]
            elif not mark[1]:
                # A harvest wraps each record in another, which has no fields of its own.
                if start is not None and "subfield" in buffer[start:at]:
                    yield "", "The record has no end tag."
                begun = True
                start = None if mark[0].endswith("/>") else mark.start()
            elif start is not None:
                yield (
                    ("", _TOO_LARGE)
                    if at - start > limits.LARGEST_RECORD
                    else (buffer[start:at], "")
                )
                start = None
        at = max(at, len(buffer) - _LONGEST_MARK)
        if start is not None and at - start > limits.LARGEST_RECORD:
            yield "", _TOO_LARGE
            start = None
        done = at if start is None else start
        buffer, at, start = buffer[done:], at - done, None if start is None else 0
    if start is not None:
        yield "", "The record is cut short."
    elif closer:
        yield "", "A comment is never closed, and hides the rest of the file."


class _RecordBuilder(ContentHandler):
    """Collects one record's fields. It ignores namespaces, which files use in every way."""

    def __init__(self) -> None:
        super().__init__()
        self.leader = ""
        self.fields: dict[str, list[str]] = {}
        self._tag = ""
        self._field: list[str] = []
        self._in_text = False

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        name = name.rpartition(":")[2]
        if name == "subfield":
            self._field.append(DELIMITER + (attrs.get("code") or " ")[0])
            self._in_text = True
        elif name == "datafield":
            self._tag = attrs.get("tag") or ""
            self._field = [(attrs.get("ind1") or " ")[0], (attrs.get("ind2") or " ")[0]]
        elif name in ("controlfield", "leader"):
            self._tag, self._field, self._in_text = attrs.get("tag") or "", [], True

    def characters(self, content: str) -> None:
        if self._in_text:
            self._field.append(content)

    def endElement(self, name: str) -> None:
        name = name.rpartition(":")[2]
        if name in ("datafield", "controlfield"):
            self.fields.setdefault(self._tag, []).append("".join(self._field))
        elif name == "leader":
            self.leader = "".join(self._field).strip("\r\n\t")
        elif name != "subfield":
            return
        self._in_text = False
