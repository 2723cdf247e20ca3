"""Imports into a real library, and reads back what it then holds."""

import io
from itertools import count
from pathlib import Path

from circulation.import_export import export
from circulation.import_export.catalogue import import_catalogue
from circulation.import_export.members import import_members
from circulation.import_export.options import ImportOptions
from circulation.operations.checking import Check
from circulation.operations.copies import GetCopy
from circulation.operations.search import Search
from circulation.operations.titles import GetTitle
from circulation.operations.transfer import ExportCopies, ExportMembers
from tests.circulation.plain_sql import dump


class Importer:
    def __init__(self, library, folder):
        self.library = library
        self._folder = folder
        self._numbers = count()

    def file(self, content):
        """Its name says nothing of its format."""
        if isinstance(content, Path):
            return content
        path = self._folder / f"file-{next(self._numbers)}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def catalogue(self, content, **options):
        return import_catalogue(self.library.call, self.file(content), ImportOptions(**options))

    def members(self, content, **options):
        return import_members(self.library.call, self.file(content), ImportOptions(**options))

    @property
    def copies(self):
        return {copy.barcode: copy for copy in self.library.do(ExportCopies())}

    @property
    def people(self):
        return {member.card: member for member in self.library.do(ExportMembers())}

    def title_of(self, barcode):
        return self.library.do(GetTitle(self.library.do(GetCopy(barcode)).title_id))

    def found(self, words):
        return [each.title for each in self.library.do(Search(words))]

    def exported(self, what):
        out = io.StringIO()
        getattr(export, what)(self.library.call).write_csv(out)
        return out.getvalue()

    def dump(self):
        return dump(self.library)

    def check(self):
        assert self.library.do(Check()) == ()


def counts(report):
    return report.added, report.updated, report.unchanged, report.skipped.total


def said(remarks):
    return "\n".join(f"{remark.where}: {remark.reason}" for remark in remarks.listed)
