"""The templates of receipts: a library's own, in `templates/receipts`, and the built-in ones."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import Self

from circulation.notices.templates import TemplateError, read_template
from kiosk.printing.receipts.template import Template, Vocabulary

SUBFOLDER = "receipts"
MOST_FILES = 200
VISIT_LISTS = ("borrowed", "renewed", "returned", "held", "failed")
_ALWAYS = ("library", "date", "time")
KINDS = {
    "visit": Vocabulary(
        fields=(*_ALWAYS, "card", *(f"{name}_count" for name in VISIT_LISTS)),
        words=("receipt", "card", *VISIT_LISTS, "failed_advice", "offline", "thanks"),
        lists=VISIT_LISTS,
        conditions=("offline",),
    ),
    "slip": Vocabulary(
        fields=(
            *(*_ALWAYS, "holder", "destination", "pickup_by"),
            *("title", "authors", "barcode", "call_number", "location"),
        ),
        words=("hold", "transfer", "staff", "pickup_by", "barcode", "call_number", "location"),
        conditions=("hold", "transfer", "staff"),
    ),
    "payment": Vocabulary(
        fields=(*_ALWAYS, "card", "amount", "owed", "reference"),
        words=("receipt", "card", "reference", "fines", "paid", "waived", "owed", "thanks"),
        lists=("fines",),
        conditions=("payment", "waiver"),
    ),
}
_FILE_NAME = re.compile(rf"({'|'.join(KINDS)})(?:\.([a-z]{{2}}))?\.txt")


@dataclass(frozen=True)
class Templates:
    #: By kind and language, which is "" for any.
    sound: Mapping[tuple[str, str], Template]
    own: tuple[Path, ...]
    mistakes: tuple[str, ...]

    @classmethod
    def load(cls, templates_folder: Path) -> Self:
        """Never raises: a template with a mistake is reported, and passed over."""
        sound = {(kind, ""): Template.parse(_standard(kind), KINDS[kind], kind) for kind in KINDS}
        own, mistakes, folder = [], [], templates_folder / SUBFOLDER
        try:
            paths = _listed(folder)
        except OSError as error:
            paths, mistakes = [], [f"{folder}: cannot be read: {error.strerror}."]
        if len(paths) > MOST_FILES:
            paths, mistakes = [], [f"{folder}: should hold at most {MOST_FILES} templates."]
        for path in paths:
            try:
                if not (name := _FILE_NAME.fullmatch(path.name)):
                    raise TemplateError(
                        f"{path}: is not used. Templates are called visit.txt, slip.txt and "
                        "payment.txt, or for one language visit.de.txt and so on."
                    )
                sound[name[1], name[2] or ""] = Template.parse(
                    read_template(path), KINDS[name[1]], path
                )
                own.append(path)
            except TemplateError as error:
                mistakes += str(error).splitlines()
        return cls(sound, tuple(own), tuple(mistakes))

    def of(self, kind: str, language: str) -> Template:
        return self.sound.get((kind, language[:2].lower())) or self.sound[kind, ""]


def fingerprint(templates_folder: Path) -> object:
    """Changes when a template does."""
    try:
        found = [(path, path.stat()) for path in _listed(templates_folder / SUBFOLDER)]
    except OSError:
        return object()
    return [(path, stat.st_ctime_ns, stat.st_size) for path, stat in found]


def copy_out(templates_folder: Path) -> list[Path]:
    """Writes the built-in templates that the folder lacks, and gives their paths."""
    (folder := templates_folder / SUBFOLDER).mkdir(parents=True, exist_ok=True)
    written = []
    for kind in KINDS:
        if not os.path.lexists(path := folder / f"{kind}.txt"):
            path.write_text(_standard(kind), "utf-8")
            written.append(path)
    return written


def _listed(folder: Path) -> list[Path]:
    names = folder.iterdir() if os.path.lexists(folder) else ()
    return sorted(path for path in names if re.fullmatch(r"[^.].*\.txt", path.name, re.IGNORECASE))


def _standard(kind: str) -> str:
    return (files("kiosk.printing.receipts") / "wording" / f"{kind}.txt").read_text("utf-8")
