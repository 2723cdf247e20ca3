"""Turns a data folder and its settings into the parts that a command needs."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Self

from backend_client.local import LocalBackend
from circulation.errors import StoreError, WrongCallError
from circulation.store.database import Store, sqlite_url
from kiosk.settings import Settings, data_folder, load_settings

Now = Callable[[], datetime]
FIRST_YEAR, LAST_YEAR = 1900, 2900


def real_time() -> datetime:
    return datetime.now(UTC)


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
        return self.settings.database.url or sqlite_url(self.folder / "library.db")

    @property
    def templates_folder(self) -> Path:
        return self.folder / "templates"

    def must_have_library(self) -> None:
        """A store that is there but broken is another matter: the kiosk says so, and retries."""
        with closing(Store(self.database_url)) as store:
            if not store.path.exists():
                raise StoreError(
                    f"There is no library in {store.path}. Make one with `lendpoint init`, "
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

    def operator_backend(self, clock: Now, terminal: str = "Command line") -> LocalBackend:
        """For whoever runs a command on this machine."""
        zone = self.settings.library.zone
        return LocalBackend(self.database_url, zone, terminal, operator=True, clock=clock)

    def kiosk_backend(self, clock: Now) -> LocalBackend:
        """For whoever walks up to the kiosk."""
        settings = self.settings
        return LocalBackend(
            self.database_url,
            settings.library.zone,
            settings.kiosk.name,
            pin_required=settings.signin.pin,
            clock=clock,
        )
