"""Writes a run as JUnit XML: one suite, with a case for each step that was played."""

import re
import shutil
from collections import Counter
from collections.abc import Mapping
from contextlib import ExitStack
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryFile
from types import TracebackType
from typing import Self
from xml.etree.ElementTree import Element, SubElement, tostring
from xml.sax.saxutils import quoteattr

from circulation.errors import WrongCallError
from kiosk.ui.worker import cause_of

_LONGEST_NAME, _LONGEST_TEXT = 200, 20_000
_NOT_IN_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


class JunitReport:
    """Writes the file when its `with` block ends, however it ends. With none it does nothing."""

    def __init__(self, file: Path | None, script: str) -> None:
        self._file, self._script = file, script
        self._suite = _clean(Path(script).stem if script != "-" else "stdin", _LONGEST_NAME)
        self._began = datetime.now(UTC)
        self._counts = Counter[str]()
        self._seconds = 0.0
        self._open = ExitStack()

    def __enter__(self) -> Self:
        """Opens the file, so that a wrong one is refused now and not after a night's run."""
        if file := self._file:
            try:
                if file.exists() and Path(self._script).exists() and file.samefile(self._script):
                    raise WrongCallError(f"--junit: {file} is the script.")
                file.parent.mkdir(parents=True, exist_ok=True)
                self._out = self._open.enter_context(file.open("wb"))
                self._cases = self._open.enter_context(TemporaryFile())
            except OSError as error:
                raise WrongCallError(f"--junit: cannot write {file}: {error.strerror}.") from None
        return self

    def add(self, turn: int, number: int, answer: Mapping[str, object], seconds: float) -> None:
        if not self._file:
            return
        case = self._case(f"{self._suite}.round{turn}", f"{number}: {answer['step']}", seconds)
        if error := answer.get("error"):
            screen = f"On the {answer['screen']} screen:\n{answer['text']}"
            self._add_fault(case, "failure", str(error), screen)
        self._cases.write(tostring(case, "utf-8") + b"\n")

    def __exit__(self, _: object, error: BaseException | None, __: TracebackType | None) -> None:
        if not self._file:
            return
        with self._open:
            if error and not self._counts["failure"]:
                case = self._case(self._suite, "The rig", 0)
                why = cause_of(error) if isinstance(error, Exception) else "It was interrupted."
                self._add_fault(case, "error", why, why)
                self._cases.write(tostring(case, "utf-8") + b"\n")
            counts = self._counts
            totals = (
                f'name={quoteattr(self._suite)} tests="{counts["test"]}" '
                f'failures="{counts["failure"]}" errors="{counts["error"]}" '
                f'time="{self._seconds:.3f}" timestamp="{self._began:%Y-%m-%dT%H:%M:%S}"'
            )
            head = '<?xml version="1.0" encoding="UTF-8"?>\n'
            self._out.write(
                f'{head}<testsuites {totals}>\n<testsuite {totals} skipped="0">\n'.encode()
            )
            self._cases.seek(0)
            shutil.copyfileobj(self._cases, self._out)
            self._out.write(b"</testsuite>\n</testsuites>\n")

    def _case(self, group: str, name: str, seconds: float) -> Element:
        self._counts["test"] += 1
        self._seconds += seconds
        name = _clean(name, _LONGEST_NAME)
        return Element("testcase", classname=group, name=name, time=f"{seconds:.3f}")

    def _add_fault(self, case: Element, kind: str, message: str, text: str) -> None:
        self._counts[kind] += 1
        fault = SubElement(case, kind, message=_clean(message, _LONGEST_TEXT))
        fault.text = _clean(text, _LONGEST_TEXT)


def _clean(text: str, longest: int) -> str:
    return _NOT_IN_XML.sub("\ufffd", text[:longest])
