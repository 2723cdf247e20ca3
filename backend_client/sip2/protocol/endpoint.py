"""Where the library's system is, and how this kiosk speaks to it."""

import ssl
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from backend_client.settings import BackendSettings
from backend_client.sip2.protocol.charsets import Charset
from backend_client.sip2.protocol.codec import sendable
from backend_client.sip2.settings import Sip2Settings
from circulation.errors import WrongCallError

_USUAL_PORT, _USUAL_TLS_PORT = 6001, 6443


@dataclass(frozen=True)
class Endpoint:
    backend: BackendSettings
    options: Sip2Settings
    host: str
    port: int
    tls: ssl.SSLContext | None

    @classmethod
    def of(cls, backend: BackendSettings, options: Sip2Settings, folder: Path) -> "Endpoint":
        """Raises WrongCallError for a setting that could never work. Sends nothing."""
        if not backend.is_sip2:
            raise WrongCallError("backend.url: should be like sip2://library.example.org:6001")
        _check_sendable(backend, options)
        url = urlsplit(backend.url)
        tls = _tls(backend, options, folder) if url.scheme == "sip2s" else None
        port = url.port or (_USUAL_TLS_PORT if tls else _USUAL_PORT)
        return cls(backend, options, url.hostname or "", port, tls)

    def that(self, did: str) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return f"The library system at {host}:{self.port} {did}."


def _check_sendable(backend: BackendSettings, options: Sip2Settings) -> None:
    encoding = Charset(options.encoding).name
    for key, value in {
        "backend.user": backend.user,
        "backend.password": backend.password.get_secret_value(),
        "backend.institution": backend.institution,
        "sip2.location": options.location,
        "sip2.branch": options.branch,
        "sip2.terminal_password": options.terminal_password.get_secret_value(),
    }.items():
        if not sendable(value, encoding, options.delimiter):
            raise WrongCallError(
                f"{key}: SIP2 cannot carry {options.delimiter}, a control character, "
                f"or a letter that {encoding} lacks (see sip2.encoding)."
            )


def _tls(backend: BackendSettings, options: Sip2Settings, folder: Path) -> ssl.SSLContext:
    def path(setting: str) -> Path | None:
        return folder / Path(setting).expanduser() if setting else None

    key = "backend.ca_file"
    try:
        context = ssl.create_default_context(cafile=path(backend.ca_file))
        key = "sip2.certificate_file and sip2.key_file"
        if certificate := path(options.certificate_file):
            # With no password given, OpenSSL would ask for one at the terminal.
            context.load_cert_chain(certificate, path(options.key_file), password="")
    except ssl.SSLError:
        raise WrongCallError(f"{key}: should be PEM, and not encrypted.") from None
    except OSError as error:
        raise WrongCallError(f"{key}: {error.strerror}.") from None
    return context
