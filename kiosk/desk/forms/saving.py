"""Saves something to a file, whole or not at all, and asks before replacing another."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QStandardPaths, QUrl
from PySide6.QtGui import QDesktopServices

from backend_client.backend import RefusedError
from circulation.files import replacing
from circulation.refusals import Code, Refusal
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.form import Fields, LongForm, Values, field_error
from kiosk.desk.forms.pickers import FilePicker
from kiosk.desk.widgets.dialog import Dialog
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.text import WrappedLabel

#: Writes the draft at this path, on a thread of its own. It may answer with a sentence.
Write = Callable[[AskLibrary, Path, Values], str | None]
_KINDS = {".csv": "Tables (*.csv)", ".pdf": "PDF (*.pdf)", ".txt": "Text (*.txt *.json)"}


class SaveForm(LongForm):
    """Asks where to save, and runs `write`.

    `name` is the file's, to which the date is added. `then` adds to the last dialog.
    """

    stopped_words = "Stopped. Nothing was saved."

    def __init__(
        self,
        desk: Desk,
        title: str,
        name: str,
        write: Write,
        fields: Fields = (),
        *,
        start: Mapping[str, Any] | None = None,
        about: str = "",
        then: Callable[[Dialog], object] | None = None,
    ) -> None:
        stem, suffix = Path(name).stem, Path(name).suffix
        name = f"{re.sub(r'[^a-zA-Z0-9]+', '-', stem).strip('-').lower()}-{desk.today}{suffix}"
        documents = QStandardPaths.writableLocation(
            QStandardPaths.StandardLocation.DocumentsLocation
        )
        self._write, self._then = write, then
        self._usual_folder = Path(documents)
        self._may_replace: Path | None = None
        super().__init__(
            desk,
            title,
            [*fields, FilePicker("path", "Save as", _KINDS[suffix], span=2, new=True)],
            self._save,
            self._saved,
            start={"path": (desk.last_folder or self._usual_folder) / name, **(start or {})},
            about=about,
            across=2,
        )

    def refused(self, refusal: Refusal) -> None:
        if refusal.code is Code.DUPLICATE:
            replace = partial(self._replace, self.fields["path"].read())
            self.say(refusal.detail, Tint.CAREFUL, ("Replace it", replace))
        else:
            super().refused(refusal)

    def _replace(self, path: Path) -> None:
        self._may_replace = path
        self.submit()

    def _save(self, ask: AskLibrary, values: Values) -> tuple[Path, str | None]:
        path: Path = values["path"]
        try:
            if path.is_dir():
                raise field_error("path", "This is a folder. Add a name for the file.")
            if path.exists() and not path.is_file():
                raise field_error("path", "This is not an ordinary file.")
            if path.exists() and path != self._may_replace:
                raise RefusedError(Refusal(Code.DUPLICATE, "A file of this name is there already."))
            if path.parent == self._usual_folder:
                path.parent.mkdir(exist_ok=True)
            with replacing(path) as draft:
                said = self._write(ask, draft, values)
        except OSError as error:
            raise field_error("path", f"It cannot be saved there: {error.strerror}.") from None
        return path, said

    def _saved(self, answer: tuple[Path, str | None]) -> None:
        path, said = answer
        self.desk.last_folder = path.parent
        dialog = Dialog(self.desk, "Saved", 560, leave="Done")
        dialog.banner.say(said or "", Tint.GOOD)
        dialog.body.addWidget(WrappedLabel(str(path), "soft"))

        def show_it() -> None:
            if not QDesktopServices.openUrl(QUrl.fromLocalFile(path)):
                dialog.banner.say("This machine has no program to open it with.", Tint.CAREFUL)

        dialog.add_button("Open it", show_it, "" if self._then else "primary")
        if self._then:
            self._then(dialog)
        self.desk.open(dialog)
