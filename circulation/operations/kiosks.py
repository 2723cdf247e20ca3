"""Operations on the tokens with which kiosks and desks reach the library's server."""

from datetime import datetime
from typing import Annotated

from pydantic import StringConstraints

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import named_in
from circulation.terms import Claim

LONGEST_KIOSK_NAME = 100

KioskName = Annotated[str, *named_in(LONGEST_KIOSK_NAME)]


class Kiosk(Record):
    """A kiosk or a desk that has been given a token."""

    id: int
    name: str
    added_at: datetime
    revoked_at: datetime | None
    claim: Claim = Claim.UNCLAIMED


class AddKiosk(Operation[Kiosk], access=Access.ADMIN):
    """Registers a kiosk or a desk.

    The caller makes the token and gives only its SHA-256, so no answer can hold a token.
    """

    name: KioskName
    token_hash: Annotated[str, StringConstraints(pattern=r"^[0-9a-f]{64}$")]
    #: If true, no kiosk can claim the token, so it never yields PIN verifiers or the library's key.
    desk: bool = False


class ListKiosks(Listing[Kiosk], access=Access.ADMIN, effect=Effect.READS):
    """Lists the registered kiosks, oldest first, including the revoked ones."""


class RevokeKiosk(Operation[Kiosk], access=Access.ADMIN):
    """Revokes a kiosk's token for good, and ends any visit or sign-on there.

    Its name may then be used again.
    """

    name: KioskName


class ClaimToken(Operation[None], access=Access.KIOSK, effect=Effect.UPKEEP):
    """Binds the key that signed this request to the token, unless another key is bound to it.

    From then on PIN verifiers and the library's key go only to that key, and never to a desk.
    """

    #: True if the caller is a desk.
    desk: bool = False


class ResetKiosk(Operation[Kiosk], access=Access.ADMIN):
    """Unbinds a token's key, so that a reinstalled kiosk or desk can claim the token.

    A token that no machine has claimed stays as it is.
    """

    name: KioskName
