"""Seals PIN hashes, so that they are useless without a key that is kept outside the replica.

Four digits fall to a few minutes of guessing against any hash. So the replica keeps each hash's
salt and cost, but of the hash itself only an HMAC under this key.
"""

import hmac
from base64 import b64decode
from pathlib import Path

from argon2 import PasswordHasher, extract_parameters
from argon2.exceptions import InvalidHashError

from circulation.engine.context import Refused
from circulation.operations.replica import WITHHELD
from circulation.refusals import Code
from circulation.security.keys import decrypt, encrypt, key_id, load_or_create_key
from circulation.security.passwords import verify_secret


class PinSealer:
    """Seals and checks PIN hashes with this kiosk's own key."""

    def __init__(self, key_file: Path) -> None:
        self._key = load_or_create_key(key_file)
        #: Tells whether a replica was sealed with this key.
        self.key_id = key_id(self._key)

    def seal(self, hashed: str) -> str:
        if hashed == WITHHELD:
            return hashed
        cost_and_salt, _, digest = hashed.rpartition("$")
        # The blank keeps the digest's length, which is part of the cost.
        return f"{cost_and_salt}${'A' * len(digest)} {self._mac(hashed)}"

    def verify(self, sealed: str | None, guess: str) -> bool:
        if sealed == WITHHELD:  # raised, so that it is not counted as a guess
            why = "This kiosk cannot check this member's PIN without the server."
            raise Refused(Code.OFFLINE_UNAVAILABLE, why, field="pin")
        blank = (sealed or "").partition(" ")[0]
        try:
            hasher = PasswordHasher.from_parameters(extract_parameters(blank))
            salt = b64decode(blank.split("$")[-2] + "==")
        except (InvalidHashError, ValueError):
            return verify_secret(None, guess)
        return hmac.compare_digest(self.seal(hasher.hash(guess, salt=salt)), sealed or "")

    def fingerprint(self, card: str) -> str:
        """Hashes a card's number, so that its row can be found without the number being kept."""
        return self._mac(f"card {card.upper()}")

    def wrap(self, library_key: str) -> str:
        """Encrypts the library's key, for keeping in the replica."""
        return encrypt(self._key, library_key, "library key")

    def unwrap(self, wrapped: str) -> bytes:
        return bytes.fromhex(decrypt(self._key, wrapped, "library key") or "")

    def _mac(self, text: str) -> str:
        return hmac.digest(self._key, text.encode(), "sha256").hex()
