"""Turns a data folder and its settings into the parts that a command needs.

This is the only module that knows whether the library is local, on a server or behind SIP2. Each
part is imported when it is asked for, so that a screen can show before SQLAlchemy loads.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, NamedTuple, NoReturn, Self

from backend_client.backend import Backend, BackendStatus, granted
from circulation.clock import StoppedClock, real_time
from circulation.engine.capabilities import Capabilities
from circulation.errors import StoreError, WrongCallError
from circulation.security.keys import load_or_create_key
from kiosk.installation.clock import Clock
from kiosk.installation.settings import Settings, data_folder, load_settings

if TYPE_CHECKING:
    from backend_client.http import HttpBackend
    from backend_client.local import LocalBackend
    from backend_client.offline.ownership import JournalDestination
    from backend_client.offline.server_sync import ServerSync
    from backend_client.offline.sync_service import SyncService
    from backend_client.sip2.storage import KioskReview, ReviewStore
    from backend_client.sip2.sync import Sip2Sync
    from backend_client.sip2.transport import Sip2Endpoint
    from circulation.fleet.alerts import AlertOptions
    from circulation.operations.offline import Review
    from circulation.upkeep.scheduler import Upkeep

Now = Callable[[], datetime]
#: A backend's clock. None, like `real_time` itself, leaves the time to the machine.
Chosen = Callable[[], datetime | None]
FIRST_YEAR, LAST_YEAR = 1900, 2900
_STORE = "library.db"
_REVIEWS_A_PAGE = 1000


@dataclass(frozen=True)
class Installation:
    """A data folder and its settings."""

    folder: Path
    settings: Settings

    @classmethod
    def load(cls, data: Path | None) -> Self:
        folder = data_folder(data)
        return cls(folder, load_settings(folder))

    @property
    def connection(self) -> LibraryConnection:
        """The way to the library that `backend.url` chooses."""
        backend = self.settings.backend
        if not backend.url:
            return LocalConnection(self)
        return Sip2Connection(self) if backend.is_sip2 else ServerConnection(self)

    @property
    def database_url(self) -> str:
        from circulation.store.database import sqlite_url

        return self.settings.database.url or sqlite_url(self.folder / _STORE)

    @property
    def seems_set_up(self) -> bool:
        """Whether there seems to be a library. Unlike `must_have_library`, it loads no driver."""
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
            self.settings.signin.eye, partial(load_or_create_key, key_file), mails, witness=witness
        )

    @property
    def alert_options(self) -> AlertOptions | None:
        """How to mail the fleet's alerts, if the settings say whom to tell and how."""
        settings, technician = self.settings, self.settings.technician
        if not (technician.email and settings.mail.host):
            return None
        from circulation.fleet.alerts import AlertOptions

        return AlertOptions(
            technician.email,
            settings.mail,
            settings.library.name,
            settings.library.zone,
            round(technician.alert_minutes * 60),
            technician.alert_when_off,
        )

    def must_have_library(self) -> None:
        """Raises StoreError if there is no store. A broken one passes, as the kiosk retries it."""
        from circulation.store.database import Store

        if not self.connection.has_store:
            return
        with closing(Store(self.database_url)) as store:
            if store.is_missing():
                raise StoreError(
                    f"There is no library in {store.name}. Make one with `lendpoint init`, "
                    "or try `lendpoint demo`."
                )

    def moment(self, text: str) -> datetime:
        """Reads an ISO 8601 date and time. With no offset, it is in the library's time zone."""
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
        """Gives a clock that is stopped at that moment, or else the real one."""
        return real_time if at is None else StoppedClock(self.moment(at))

    def running_clock(self, at: str | None) -> Clock:
        clock = Clock()
        if at is not None:
            clock.set(self.moment(at))
        return clock

    def path(self, setting: str) -> Path:
        """Resolves a path in the settings, which is counted from the data folder."""
        return self.folder / Path(setting).expanduser()

    @property
    def kiosk_key(self) -> Path:
        return self.path(self.settings.backend.key_file or "keys/kiosk.key")

    @property
    def offline_key(self) -> Path:
        return self.path(self.settings.offline.key_file or "keys/replica.key")

    def operator_backend(self, clock: Chosen, terminal: str = "Command line") -> Backend:
        """Opens the library as whoever runs a command. Only the store's machine can do that."""
        return self.connection.operator_backend(clock, terminal)

    def local_kiosk(self, clock: Chosen = real_time) -> Backend:
        """Opens this machine's own store as its kiosk. Each thread that calls it needs its own."""
        return LocalConnection(self).direct_backend(clock)


class KioskBackend(NamedTuple):
    """What a running kiosk reaches its library with."""

    backend: Backend
    #: Works beside the backend: the sync service, or else the nightly job and the outbox.
    background: Upkeep | SyncService
    #: None where the library is on this machine, so that there is nothing to sync.
    sync_service: SyncService | None
    status: Callable[[], BackendStatus]


class LibraryConnection(ABC):
    """One way of reaching a library. It gives the backends, the sync, and what this machine keeps.

    Making one opens nothing. What a form cannot do raises WrongCallError, which says why.
    """

    #: Whether this machine opens the store, and so backs it up, checks it and sends its alerts.
    has_store: ClassVar[bool] = False
    #: Whether the library's key to eyes and linked IDs is on this machine.
    has_library_key: ClassVar[bool] = True
    #: Whether it lends offline from `replica.db`.
    has_replica: ClassVar[bool] = False
    #: Whether it lists the events that need staff in `sip2.db`, where no desk sees them.
    has_own_reviews: ClassVar[bool] = False
    #: Whether the library can tell that an event from the journal was sent before.
    detects_repeats: ClassVar[bool] = False
    #: Names the check that `doctor` makes of the way to the library.
    check: ClassVar[str]

    def __init__(self, installation: Installation) -> None:
        self._installation, self._settings = installation, installation.settings
        #: The library's URL, for messages. It is empty for this machine's own store.
        self.address = self._settings.backend.url

    @abstractmethod
    def open_kiosk(self, clock: Clock) -> KioskBackend:
        """Makes the backend for whoever walks up to the kiosk. Nothing is started yet."""

    @abstractmethod
    def sync_service(self, clock: Clock) -> SyncService:
        """Makes the service that sends the journal. It is not started yet."""

    @abstractmethod
    def direct_backend(self, clock: Chosen = real_time) -> Backend:
        """Opens one more backend as this kiosk, with nobody signed in and no offline mode."""

    @abstractmethod
    def desk_backend(self, clock: Chosen) -> HttpBackend | LocalBackend:
        """Opens a backend that has only the rights of the staff who sign on through it."""

    @abstractmethod
    def operator_backend(self, clock: Chosen, terminal: str = "Command line") -> Backend:
        """Opens a backend with every right."""

    def public_backend(self, at: str | None) -> Backend:
        """Opens a backend for a command that needs no rights, as of the moment `at` if given."""
        return self.operator_backend(self._installation.clock(at))

    def heartbeat_backend(self) -> Backend | None:
        """Opens the backend that heartbeats go to, unless the library keeps no fleet."""
        return self.direct_backend()

    @property
    def journal_destination(self) -> JournalDestination:
        from backend_client.offline.ownership import JournalDestination

        return JournalDestination.of(self._settings.backend)

    def must_suit_a_desk(self) -> None:
        """Raises WrongCallError if the desk cannot work over this connection."""
        return

    def list_reviews(self, settled: bool, now: Now) -> Sequence[Review | KioskReview]:
        """Lists the offline events that need a member of staff, or else the settled ones."""
        from circulation.operations.offline import ListReviews

        found: list[Review] = []
        with closing(self.operator_backend(now)) as backend:
            for start in count(0, _REVIEWS_A_PAGE):
                page = ListReviews(settled, start=start, limit=_REVIEWS_A_PAGE)
                found += granted(backend.call(page))
                if len(found) < start + _REVIEWS_A_PAGE:
                    break
        return found

    def settle_review(self, number: int, note: str, now: Now) -> None:
        from circulation.operations.offline import SettleReview

        with closing(self.operator_backend(now)) as backend:
            granted(backend.call(SettleReview(number, note)))


class LocalConnection(LibraryConnection):
    """Reaches the library in a store that this machine opens itself."""

    has_store, check = True, "own store"

    def open_kiosk(self, clock: Clock) -> KioskBackend:
        from circulation.upkeep.scheduler import Upkeep

        settings = self._settings
        upkeep = Upkeep(
            self.operator_backend(clock.chosen, settings.kiosk.name),
            now=clock.now,
            zone=settings.library.zone,
            mail=settings.mail,
            templates_folder=self._installation.templates_folder,
            library_name=settings.library.name,
        )
        backend = self.direct_backend(clock.chosen)
        return KioskBackend(
            backend, upkeep, None, lambda: BackendStatus(wrong_clock=upkeep.wrong_clock)
        )

    def sync_service(self, clock: Clock) -> NoReturn:
        raise WrongCallError("backend.url is not set, so this machine has no server to sync with.")

    def direct_backend(self, clock: Chosen = real_time) -> LocalBackend:
        return self._open(self._settings.kiosk.name, clock, kiosk=True)

    def desk_backend(self, clock: Chosen) -> LocalBackend:
        return self._open(self._settings.desk.name, clock)

    def operator_backend(self, clock: Chosen, terminal: str = "Command line") -> LocalBackend:
        return self._open(terminal, clock, operator=True)

    def _open(
        self, terminal: str, clock: Chosen, *, kiosk: bool = False, operator: bool = False
    ) -> LocalBackend:
        from backend_client.local import LocalBackend

        return LocalBackend(
            self._installation.database_url,
            self._settings.library.zone,
            terminal,
            operator=operator,
            kiosk=kiosk,
            pin_required=self._settings.signin.pin or not kiosk,
            ways=self._installation.ways,
            data_folder=self._installation.folder,
            clock=clock,
        )


class ServerConnection(LibraryConnection):
    """Reaches the library on a central server, and lends from a replica while that is away."""

    has_library_key, has_replica, detects_repeats, check = False, True, True, "central server"

    def open_kiosk(self, clock: Clock) -> KioskBackend:
        from backend_client.offline.fallback import FallbackBackend

        sync = self.sync_service(clock)
        return KioskBackend(
            FallbackBackend(self.direct_backend(), sync), sync, sync, lambda: sync.status
        )

    def sync_service(self, clock: Clock) -> ServerSync:
        from backend_client.offline.server_sync import OfflineOptions, ServerSync

        offline = self._settings.offline
        options = OfflineOptions(
            self._installation.folder,
            self._installation.offline_key,
            timedelta(hours=offline.max_age_hours),
            offline.refresh_seconds,
        )
        return ServerSync(self.direct_backend(), options, clock.reading)

    def direct_backend(self, clock: Chosen = real_time) -> HttpBackend:
        """Ignores `clock`, because the server keeps its own time."""
        from backend_client.http import HttpBackend

        backend = self._settings.backend
        return HttpBackend(
            backend.url,
            backend.token.get_secret_value(),
            timeout=backend.timeout,
            ca_file=backend.ca_file and str(self._installation.path(backend.ca_file)),
            key_file=self._installation.kiosk_key,
        )

    def desk_backend(self, clock: Chosen) -> HttpBackend:
        return self.direct_backend()

    def operator_backend(self, clock: Chosen, terminal: str = "") -> NoReturn:
        raise WrongCallError(
            "backend.url is set, so the library is on that server. Run this command there."
        )

    def public_backend(self, at: str | None) -> Backend:
        return self.direct_backend() if at is None else super().public_backend(at)


class Sip2Connection(LibraryConnection):
    """Reaches a library's own system over SIP2, which carries self-service and nothing more."""

    has_own_reviews, check = True, "SIP2 server"

    def endpoint(self) -> Sip2Endpoint:
        """Raises WrongCallError unless the settings name a usable SIP2 server."""
        from backend_client.sip2.transport import Sip2Endpoint

        settings = self._settings
        return Sip2Endpoint.of(settings.backend, settings.sip2, self._installation.folder)

    def open_kiosk(self, clock: Clock) -> KioskBackend:
        from backend_client.sip2.backend import Sip2Backend
        from backend_client.sip2.mail import ReceiptMailer

        sync, mail, name = (
            self.sync_service(clock),
            self._settings.mail,
            self._settings.library.name,
        )
        mailer = ReceiptMailer(mail, name, clock.seconds) if mail.host else None
        return KioskBackend(Sip2Backend(sync, mailer), sync, sync, lambda: sync.status)

    def sync_service(self, clock: Clock) -> Sip2Sync:
        from backend_client.sip2.sync import Sip2Options, Sip2Sync

        installation, settings = self._installation, self._settings
        options = Sip2Options(
            installation.folder,
            installation.offline_key,
            settings.library.zone,
            settings.signin.pin,
            installation.ways,
            timedelta(hours=settings.offline.max_age_hours),
        )
        return Sip2Sync(self.endpoint(), options, clock.reading)

    def direct_backend(self, clock: Chosen = real_time) -> NoReturn:
        raise WrongCallError(
            "backend.url is a SIP2 server, so the library is in that system. Do this there."
        )

    def desk_backend(self, clock: Chosen) -> NoReturn:
        self.must_suit_a_desk()

    def operator_backend(self, clock: Chosen, terminal: str = "") -> NoReturn:
        self.direct_backend()

    def heartbeat_backend(self) -> None:
        return None

    def must_suit_a_desk(self) -> NoReturn:
        raise WrongCallError(
            "backend.url names a SIP2 server, so the library's records are in its own system. "
            "Use that system's staff client: SIP2 cannot carry the desk's work."
        )

    def list_reviews(self, settled: bool, now: Now) -> Sequence[KioskReview]:
        with closing(self._reviews()) as reviews:
            return reviews.listed(settled=settled)

    def settle_review(self, number: int, note: str, now: Now) -> None:
        with closing(self._reviews()) as reviews:
            reviews.settle(number, note, now())

    def _reviews(self) -> ReviewStore:
        from backend_client.sip2.storage import ReviewStore, sip2_file

        return ReviewStore(sip2_file(self._installation.folder), self._settings.kiosk.name)
