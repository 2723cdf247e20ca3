"""Keeps secret keys, and encrypts and signs with them.

Each key has a file of its own, so that it can be kept away from what it protects. `cryptography` is
imported where it is used, since a kiosk shows its first screen without it.
"""

import hmac
import os
import secrets
from base64 import b64decode, b64encode
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import TYPE_CHECKING

from circulation.errors import StoreError

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.ciphers.aead import AESGCM

KEY_BYTES = 32
_NONCE_BYTES = 12


def load_or_create_key(path: Path) -> bytes:
    """Reads the key in this file, and first makes one if there is none."""
    try:
        if not path.exists():
            _create(path)
        with path.open("rb") as file:
            key = bytes.fromhex(file.read(4 * KEY_BYTES).decode())
    except OSError as error:
        raise StoreError(f"Cannot use the key {path}: {error.strerror}.") from None
    except ValueError:
        key = b""
    if len(key) != KEY_BYTES:
        raise StoreError(f"The key {path} is damaged: it should be {2 * KEY_BYTES} hex digits.")
    return key


def key_id(key: bytes) -> str:
    """Gives a short name for a key, which reveals nothing of it."""
    return hmac.digest(key, b"key id", "sha256").hex()[:16]


def encrypt(key: bytes, text: str, purpose: str) -> str:
    """Encrypts with AES-256-GCM. The result opens only for `purpose`, so it fits no other row."""
    nonce = secrets.token_bytes(_NONCE_BYTES)
    return b64encode(nonce + _cipher(key).encrypt(nonce, text.encode(), purpose.encode())).decode()


def decrypt(key: bytes, sealed: str, purpose: str) -> str | None:
    """Undoes `encrypt`. Gives None if the text was altered, or encrypted with another key."""
    from cryptography.exceptions import InvalidTag

    try:
        data = b64decode(sealed)
        nonce, rest = data[:_NONCE_BYTES], data[_NONCE_BYTES:]
        return _cipher(key).decrypt(nonce, rest, purpose.encode()).decode()
    except (InvalidTag, ValueError):
        return None


class KioskKey:
    """A kiosk's private key. It signs requests (Ed25519), and opens what is sealed (X25519)."""

    def __init__(self, secret: bytes) -> None:
        from cryptography.hazmat.primitives.asymmetric import ed25519, x25519

        signing, opening = (hmac.digest(secret, use, "sha256") for use in (b"signing", b"opening"))
        self._signing = ed25519.Ed25519PrivateKey.from_private_bytes(signing)
        self._opening = x25519.X25519PrivateKey.from_private_bytes(opening)
        halves = self._signing.public_key(), self._opening.public_key()
        #: Both public keys, in hexadecimal.
        self.public = "".join(half.public_bytes_raw().hex() for half in halves)

    def sign(self, message: bytes) -> str:
        return self._signing.sign(message).hex()

    def open(self, sealed: str) -> str | None:
        """Undoes `seal_to`. Gives None if the text was altered, or sealed to another key."""
        sender, _, text = sealed.partition(" ")
        try:
            return decrypt(self._shared_with(sender), text, f"{sender} to {self.public}")
        except ValueError:
            return None

    def _shared_with(self, public: str) -> bytes:
        from cryptography.hazmat.primitives.asymmetric.x25519 import X25519PublicKey

        other = X25519PublicKey.from_public_bytes(bytes.fromhex(public)[KEY_BYTES:])
        return self._opening.exchange(other)


def seal_to(public: str, text: str) -> str:
    """Encrypts a text so that only the holder of this kiosk key can read it."""
    once = KioskKey(secrets.token_bytes(KEY_BYTES))
    return f"{once.public} {encrypt(once._shared_with(public), text, f'{once.public} to {public}')}"


def is_signed(public: str, signature: str, message: bytes) -> bool:
    """Tells whether this kiosk key signed the message."""
    from cryptography.exceptions import InvalidSignature
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

    try:
        signer = Ed25519PublicKey.from_public_bytes(bytes.fromhex(public)[:KEY_BYTES])
        signer.verify(bytes.fromhex(signature), message)
    except (InvalidSignature, ValueError):
        return False
    return True


def _cipher(key: bytes) -> "AESGCM":
    from cryptography.hazmat.primitives.ciphers.aead import AESGCM

    return AESGCM(hmac.digest(key, b"encryption", "sha256"))


def _create(path: Path) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # Linked into place whole, so that of two processes that race, both get the winner's key.
    with NamedTemporaryFile("w", dir=path.parent) as file, suppress(FileExistsError):
        file.write(f"{secrets.token_hex(KEY_BYTES)}\n")
        file.flush()
        os.fsync(file.fileno())
        os.link(file.name, path)


def new_token() -> str:
    """Makes the secret that stands for a kiosk or a session. Only its hash is kept."""
    # The prefix keeps it from starting with a dash, and lets a scan for leaked secrets find it.
    return f"lp_{secrets.token_urlsafe(32)}"


def token_hash(token: str) -> str:
    """Hashes a token. Its 256 random bits cannot be guessed, so a fast hash is enough."""
    return sha256(token.encode()).hexdigest()
