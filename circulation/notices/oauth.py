"""Gets the OAuth 2 access token that logs in to the mail server with XOAUTH2."""

import json
import re
import socket
import ssl
import time
from contextlib import closing, suppress
from urllib.parse import urlencode, urlsplit

from circulation.notices.settings import MailSettings
from circulation.security.certificates import why_untrusted

_LONGEST_REPLY = 100_000
_TOKEN = re.compile(r"[!-~]{1,16384}")
# A token is replaced this long before it expires.
_MARGIN_SECONDS = 60
# Only RFC 6749's own codes are repeated, because the server's words may quote a secret.
_SETTINGS_AT_FAULT = {
    "invalid_client": "mail.oauth_client_id and mail.oauth_client_secret",
    "unauthorized_client": "mail.oauth_client_id",
    "invalid_grant": "mail.oauth_refresh_token, which may have expired",
    "unsupported_grant_type": "mail.oauth_refresh_token",
    "invalid_scope": "mail.oauth_scope",
    "invalid_request": "mail.oauth_token_url and mail.oauth_scope",
}


class TokenError(Exception):
    """No access token could be had. The message holds no secret."""


class AccessTokens:
    """Keeps a token in memory until it expires. Only `hang_up` may come from another thread."""

    def __init__(self, settings: MailSettings) -> None:
        self._settings = settings
        self._refresh_token = settings.oauth_refresh_token.get_secret_value()
        self._token, self._good_until = "", 0.0
        self._socket: socket.socket | None = None

    def current(self) -> str:
        """Returns a token that has not expired. Raises TokenError."""
        if not self._token or time.monotonic() >= self._good_until:
            self._fetch()
        return self._token

    def forget(self) -> None:
        self._token = ""

    def hang_up(self) -> None:
        """Makes a request that is waiting for its answer fail now."""
        if connection := self._socket:
            with suppress(OSError):
                socket.socket.shutdown(connection, socket.SHUT_RDWR)  # beneath TLS, which is in use

    def _fetch(self) -> None:
        from http.client import HTTPException  # 3 ms of a start, and few libraries use OAuth

        asked_at = time.monotonic()
        try:
            status, reply = self._post()
        except ssl.SSLCertVerificationError as error:
            why = f"has a certificate that is not trusted ({why_untrusted(error)})"
            raise self._error(why) from None
        except TimeoutError:
            raise self._error("did not answer in time") from None
        except (OSError, HTTPException) as error:
            cause = getattr(error, "strerror", None) or "it gave no proper reply"
            raise self._error(f"cannot be reached: {cause}") from None
        token, code = reply.get("access_token"), str(reply.get("error"))
        if code in _SETTINGS_AT_FAULT:
            raise self._error(f"refused the request ({code}). Check {_SETTINGS_AT_FAULT[code]}")
        if status != 200 or not isinstance(token, str) or not _TOKEN.fullmatch(token):
            raise self._error(f"gave no token (status {status}). Check mail.oauth_token_url")
        lifetime = str(reply.get("expires_in"))
        seconds = int(lifetime) if re.fullmatch("[0-9]{1,9}", lifetime) else 0
        self._token, self._good_until = token, asked_at + seconds - _MARGIN_SECONDS
        newer = reply.get("refresh_token")
        if self._refresh_token and isinstance(newer, str) and _TOKEN.fullmatch(newer):
            self._refresh_token = newer

    def _post(self) -> tuple[int, dict[str, object]]:
        """Follows no redirect, so the secrets go only where the settings say."""
        from http.client import HTTPConnection, HTTPSConnection  # deferred as in `_fetch`

        settings = self._settings
        form = {
            "grant_type": "refresh_token" if self._refresh_token else "client_credentials",
            "client_id": settings.oauth_client_id,
            "client_secret": settings.oauth_client_secret.get_secret_value(),
            "refresh_token": self._refresh_token,
            "scope": settings.oauth_scope,
        }
        body = urlencode({key: text for key, text in form.items() if text}, errors="replace")
        url = urlsplit(settings.oauth_token_url)
        target = (url.path or "/") + (url.query and f"?{url.query}")
        if url.scheme == "https":
            tls = ssl.create_default_context()
            if settings.ca_file:
                tls.load_verify_locations(settings.ca_file)
            server: HTTPConnection = HTTPSConnection(
                url.netloc, timeout=settings.timeout, context=tls
            )
        else:
            server = HTTPConnection(url.netloc, timeout=settings.timeout)
        with closing(server):
            server.connect()
            self._socket = server.sock
            headers = {"Content-Type": "application/x-www-form-urlencoded"}
            server.request("POST", target, body, headers | {"Accept": "application/json"})
            with server.getresponse() as response:
                status, text = response.status, response.read(_LONGEST_REPLY)
        with suppress(ValueError, RecursionError):
            if isinstance(reply := json.loads(text), dict):
                return status, reply
        return status, {}

    def _error(self, why: str) -> TokenError:
        host = urlsplit(self._settings.oauth_token_url).netloc
        return TokenError(f"The mail's token server {host} {why}.")
