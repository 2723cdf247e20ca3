"""A staff sign-on at the kiosk, on a backend of its own so that no visit can inherit it."""

import threading
from contextlib import closing

from backend_client.backend import Backend
from backend_client.local import LocalBackend
from circulation.errors import LendpointError
from circulation.operations.signing_in import SignedOn, SignOn, SignOut
from circulation.refusals import Refusal
from kiosk.installation.wiring import Chosen, Installation


def own_backend(here: Installation, now: Chosen) -> Backend:
    """As this kiosk, with nobody signed in. Not for SIP2."""
    settings = here.settings
    if settings.backend.url:
        return here.server()
    zone, name = settings.library.zone, settings.kiosk.name
    return LocalBackend(here.database_url, zone, name, kiosk=True, clock=now)


class StaffSession:
    """Call it off the UI thread."""

    def __init__(self, here: Installation, now: Chosen) -> None:
        self._here, self._now = here, now
        self._backend: Backend | None = None
        self._turn = threading.Lock()
        self._ended = False

    def sign_on(self, login: str, password: str) -> SignedOn | Refusal:
        with self._turn:
            if self._ended:
                raise LendpointError("The screen has closed.")
            self._backend = self._backend or own_backend(self._here, self._now)
            return self._backend.call(SignOn(login, password))

    def end(self) -> None:
        """It waits for a sign-on that is under way, and ends that too."""
        with self._turn:
            self._ended = True
            if self._backend:
                with closing(self._backend):
                    self._backend.call(SignOut())
