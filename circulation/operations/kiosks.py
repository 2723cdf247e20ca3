"""The kiosks and desks that may reach the library through its server."""

from datetime import datetime
from typing import Annotated

from pydantic import StringConstraints

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import named_in

LONGEST_KIOSK_NAME = 100

KioskName = Annotated[str, *named_in(LONGEST_KIOSK_NAME)]


class Kiosk(Record):
    id: int
    name: str
    added_at: datetime
    revoked_at: datetime | None


class AddKiosk(Operation[Kiosk], access=Access.ADMIN):
    """The caller makes the token and gives only its SHA-256, so no answer can hold a token."""

    name: KioskName
    token_hash: Annotated[str, StringConstraints(pattern=r"^[0-9a-f]{64}$")]


class ListKiosks(Listing[Kiosk], access=Access.ADMIN, effect=Effect.READS):
    """Oldest first, revoked ones too."""


class RevokeKiosk(Operation[Kiosk], access=Access.ADMIN):
    """For good, and ends the visit or sign-on there. The name may then be used again."""

    name: KioskName
