"""Turns a data folder and its settings into the parts that a command needs.

Each part is imported when it is asked for, so that a screen can show before SQLAlchemy loads.
"""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Self

from backend_client.backend import Backend, RemoteLink
from circulation.clock import real_time
from circulation.errors import StoreError, WrongCallError
from circulation.keys import own_key
from circulation.ways import Capabilities
from kiosk.installation.clock import Clock
from kiosk.installation.settings import Settings, data_folder, load_settings

if TYPE_CHECKING:
    from backend_client.http import HttpBackend
    from backend_client.offline.link import Link
    from backend_client.sip2.kept.reviews import Reviews
    from backend_client.sip2.link import Sip2Link
    from backend_client.sip2.protocol.endpoint import Endpoint
    from backend_client.upkeep import Upkeep

Now = Callable[[], datetime]
#: A backend's clock. None, like `real_time` itself, leaves the time to the machine.
Chosen = Callable[[], datetime | None]
FIRST_YEAR, LAST_YEAR = 1900, 2900
_STORE = "library.db"


@dataclass(frozen=True)
class Installation:
    folder: Path
    settings: Settings

    @classmethod
    def load(cls, data: Path | None) -> Self:
        folder = data_folder(data)
        return cls(folder, load_settings(folder))

    @property
    def database_url(self) -> str:
        from circulation.store.database import sqlite_url

        return self.settings.database.url or sqlite_url(self.folder / _STORE)

    @property
    def seems_set_up(self) -> bool:
        """Without loading a database driver. `must_have_library` makes sure."""
        settings = self.settings
        return (
            bool(settings.backend.url or settings.database.url) or (self.folder / _STORE).exists()
        )

    @property
    def templates_folder(self) -> Path:
        return self.folder / "templates"

    @property
    def witness_file(self) -> Path:
        return self.folder / "witness.db"

    @property
    def ways(self) -> Capabilities:
        key_file = self.path(self.settings.signin.key_file or "keys/library.key")
        mails, witness = bool(self.settings.mail.host), self.witness_file
        return Capabilities(
            self.settings.signin.eye, partial(own_key, key_file), mails, witness=witness
        )

    def must_have_library(self) -> None:
        """A store that is there but broken is another matter: the kiosk says so, and retries."""
        from circulation.store.database import Store

        if self.settings.backend.url:
            return
        with closing(Store(self.database_url)) as store:
            if store.is_missing():
                raise StoreError(
                    f"There is no library in {store.name}. Make one with `lendpoint init`, "
                    "or try `lendpoint demo`."
                )

    def moment(self, text: str) -> datetime:
        """An ISO 8601 date and time. With no offset, it is in the library's time zone."""
        try:
            moment = datetime.fromisoformat(text.strip())
        except ValueError:
            moment = None
        if moment is None or not FIRST_YEAR <= moment.year <= LAST_YEAR:
            raise WrongCallError(
                f"{text[:40]!r} should be a moment such as 2027-03-01T10:00, "
                f"in the years {FIRST_YEAR} to {LAST_YEAR}."
            )
        zone = moment.tzinfo or self.settings.library.zone
        return moment.replace(tzinfo=zone).astimezone(UTC)

    def clock(self, at: str | None) -> Now:
        """Stopped at that moment, or else the real one."""
        if at is None:
            return real_time
        moment = self.moment(at)
        return lambda: moment

    def running_clock(self, at: str | None) -> Clock:
        clock = Clock()
        if at is not None:
            clock.set(self.moment(at))
        return clock

    def operator_backend(self, clock: Chosen, terminal: str = "Command line") -> Backend:
        """For whoever runs a command. Only the machine that holds the store has an operator."""
        from backend_client.local import LocalBackend

        self._must_not_be_sip2()
        if self.settings.backend.url:
            raise WrongCallError(
                "backend.url is set, so the library is on that server. Run this command there."
            )
        zone = self.settings.library.zone
        return LocalBackend(
            self.database_url,
            zone,
            terminal,
            operator=True,
            ways=self.ways,
            clock=clock,
            data_folder=self.folder,
        )

    def kiosk_backend(self, clock: Clock) -> tuple[Backend, "Upkeep | RemoteLink"]:
        """For whoever walks up to the kiosk, and what works beside it in the background."""
        settings = self.settings
        if settings.backend.is_sip2:
            from backend_client.sip2.backend import Sip2Backend
            from backend_client.sip2.mail import Mailer

            sip2_link, mail = self.sip2_link(clock), settings.mail
            mailer = Mailer(mail, settings.library.name, clock.seconds) if mail.host else None
            return Sip2Backend(sip2_link, mailer), sip2_link

        if settings.backend.url:
            from backend_client.offline.fallback import FallbackBackend

            link = self.link(clock)
            return FallbackBackend(self.server(), link), link

        from backend_client.upkeep import Upkeep

        zone, name = settings.library.zone, settings.kiosk.name
        upkeep = Upkeep(
            self.operator_backend(clock.chosen, name),
            now=clock.now,
            zone=zone,
            mail=settings.mail,
            templates_folder=self.templates_folder,
            library_name=settings.library.name,
        )
        return self.local_kiosk(clock.chosen), upkeep

    def local_kiosk(self, clock: Chosen = real_time) -> Backend:
        """This kiosk at its own store. Each thread that calls it needs its own."""
        from backend_client.local import LocalBackend

        settings = self.settings
        return LocalBackend(
            self.database_url,
            settings.library.zone,
            settings.kiosk.name,
            kiosk=True,
            pin_required=settings.signin.pin,
            ways=self.ways,
            clock=clock,
            data_folder=self.folder,
        )

    def link(self, clock: Clock) -> "Link":
        from backend_client.offline.link import Link, OfflineOptions

        if not self.settings.backend.url:
            raise WrongCallError(
                "backend.url is not set, so this machine has no server to sync with."
            )
        offline = self.settings.offline
        options = OfflineOptions(
            self.folder,
            self._offline_key,
            timedelta(hours=offline.max_age_hours),
            offline.refresh_seconds,
        )
        return Link(self.server(), options, clock.reading)

    def sip2_endpoint(self) -> "Endpoint":
        from backend_client.sip2.protocol.endpoint import Endpoint

        return Endpoint.of(self.settings.backend, self.settings.sip2, self.folder)

    def sip2_link(self, clock: Clock) -> "Sip2Link":
        from backend_client.sip2.link import Sip2Link, Sip2Options

        settings = self.settings
        options = Sip2Options(
            self.folder,
            self._offline_key,
            settings.library.zone,
            settings.signin.pin,
            self.ways,
            timedelta(hours=settings.offline.max_age_hours),
        )
        return Sip2Link(self.sip2_endpoint(), options, clock.reading)

    def sip2_reviews(self) -> "Reviews":
        from backend_client.sip2.kept.reviews import Reviews
        from backend_client.sip2.kept.tables import sip2_file

        return Reviews(sip2_file(self.folder), self.settings.kiosk.name)

    def path(self, setting: str) -> Path:
        """A path in the settings is counted from the data folder."""
        return self.folder / Path(setting).expanduser()

    @property
    def kiosk_key(self) -> Path:
        return self.path(self.settings.backend.key_file or "keys/kiosk.key")

    @property
    def _offline_key(self) -> Path:
        return self.path(self.settings.offline.key_file or "keys/replica.key")

    def server(self) -> "HttpBackend":
        from backend_client.http import HttpBackend

        self._must_not_be_sip2()
        backend = self.settings.backend
        ca_file = backend.ca_file and str(self.path(backend.ca_file))
        token = backend.token.get_secret_value()
        return HttpBackend(
            backend.url, token, timeout=backend.timeout, ca_file=ca_file, key_file=self.kiosk_key
        )

    def _must_not_be_sip2(self) -> None:
        if self.settings.backend.is_sip2:
            raise WrongCallError(
                "backend.url is a SIP2 server, so the library is in that system. Do this there."
            )
