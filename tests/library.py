"""A real library in a temporary folder, with a clock that a test sets."""

import json
import os
from dataclasses import dataclass
from datetime import datetime
from itertools import count
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from backend_client.backend import granted
from backend_client.local import LocalBackend
from circulation.engine.capabilities import Capabilities
from circulation.operations.cards import IssueCard, SetPin
from circulation.operations.copies import Copy, SaveCopy
from circulation.operations.members import Member, SaveMember
from circulation.operations.titles import SaveTitle, Title
from circulation.policies.policy import policy_text
from circulation.security.keys import load_or_create_key
from circulation.store.creation import create_library
from circulation.store.database import sqlite_url
from circulation.text.labels import library_number
from tests.forked import LENDPOINT as LENDPOINT
from tests.forked import run_forked

_PATIENCE = 120


@dataclass
class Ran:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def environment(folder, **settings):
    """For a child process. `scanner__kind="serial"` gives LENDPOINT_SCANNER__KIND."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("LENDPOINT_")}
    given = {f"LENDPOINT_{name.upper()}": str(value) for name, value in settings.items()}
    return kept | {"LENDPOINT_DATA": str(folder)} | given


def lendpoint(folder, *arguments, stdin="", afresh=False, **settings):
    """Runs the command. No run may show a traceback."""
    words, env = list(map(str, arguments)), environment(folder, **settings)
    ran = Ran(*run_forked(words, env, stdin, _PATIENCE, afresh))
    assert "Traceback" not in ran.err + ran.out, ran.err
    assert "fault of its own" not in ran.err, ran.err
    return ran


def real_data(name):
    """A file of other people's data, which the project does not hold."""
    beside = Path(__file__).parents[2] / "shared" / "data"
    path = Path(os.environ.get("LENDPOINT_TEST_DATA", beside)) / name
    if not path.exists():
        pytest.skip(f"{name} is absent: set LENDPOINT_TEST_DATA to the folder of real data")
    return path


def _migrate(url, policy):
    create_library(url, policy).close()


class Library:
    def __init__(self, folder, policy="university", zone="UTC", url=None, create=_migrate):
        """`policy` is a ready-made policy's name or a file's path. `url` is an empty database."""
        self.folder = Path(folder)
        self.zone = ZoneInfo(zone)
        self.url = url or sqlite_url(self.folder / "library.db")
        self.on_postgresql = self.url.startswith("postgresql")
        self.settings = {"library__timezone": zone} | ({"database__url": url} if url else {})
        self.folder.mkdir(parents=True, exist_ok=True)
        create(self.url, policy_text(str(policy)))
        self._backends = []
        self._serials = count(1)
        self.at("2027-03-01")
        self.operator = self.terminal("Desk", operator=True)

    def at(self, moment):
        """Sets the clock, in the library's time. A date alone means 10:00."""
        text = str(moment)
        when = datetime.fromisoformat(text if len(text) > 10 else f"{text}T10:00")
        self.now = when.replace(tzinfo=when.tzinfo or self.zone)
        return self

    @property
    def ways(self):
        return Capabilities(
            "alone", lambda: load_or_create_key(self.folder / "keys" / "library.key")
        )

    def terminal(self, name="Kiosk", **options):
        options.setdefault("ways", self.ways)
        backend = LocalBackend(self.url, self.zone, name, clock=lambda: self.now, **options)
        self._backends.append(backend)
        return backend

    def call(self, request):
        """As the operator: the result or the refusal."""
        return self.operator.call(request)

    def do(self, request):
        """As the operator, who expects no refusal."""
        return granted(self.call(request))

    def member(self, name="Ada Reader", *, card=None, pin=None, **fields):
        """Adds a member, and gives their card's barcode."""
        member = self.do(SaveMember(Member(name, **fields)))
        card = self.do(IssueCard(member.id, card or self._barcode(2))).barcode
        if pin:
            self.do(SetPin(member.id, pin))
        return card

    def title(self, name="A Field Guide", **fields):
        """Adds a title, and gives its id."""
        return self.do(SaveTitle(Title(name, **fields))).id

    def copy(self, title="A Field Guide", *, barcode=None, **fields):
        """Adds a copy of the title with this id, or of a new title, and gives its barcode."""
        title_id = title if isinstance(title, int) else self.title(title)
        return self.do(SaveCopy(Copy(title_id, barcode or self._barcode(3), **fields))).barcode

    def run(self, *arguments, **options):
        """Runs a command on this library."""
        return lendpoint(self.folder, *arguments, **self.settings | options)

    def close(self):
        for backend in self._backends:
            backend.close()

    def _barcode(self, kind):
        return library_number(f"{kind}9999{next(self._serials):08}")
