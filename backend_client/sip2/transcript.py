"""An exchange as it may be shown, or pasted into a request for help."""

import re
from collections.abc import Iterable

from backend_client.sip2.protocol import codec
from backend_client.sip2.protocol.charsets import Charset
from backend_client.sip2.protocol.codec import MalformedError
from backend_client.sip2.protocol.endpoint import Endpoint

_MASK = "****"
_LONGEST_LINE = 2000
_SECRET = "CO", "AC", "AD", "CY", "DA"
# Of a patron's record. Vendors put birth dates and more in fields of their own.
_HARMLESS = re.compile("AO|AA|BL|CQ|BH|BV|CC|BZ|CA|CB|A[S-V]|BU|CD|AF|AG|PA")


class Transcript:
    def __init__(self, endpoint: Endpoint, more_secrets: Iterable[str] = ()) -> None:
        self.lines: list[str] = []
        self._options = options = endpoint.options
        self._charset = Charset(options.encoding)
        passwords = endpoint.backend.password, options.terminal_password
        self._secrets = [*(each.get_secret_value() for each in passwords), *more_secrets]

    def add(self, sent: bool, raw: bytes) -> None:
        self.lines.append(f"{'>' if sent else '<'} {self._masked(raw)[:_LONGEST_LINE]}")

    def _masked(self, raw: bytes) -> str:
        frame, delimiter = codec.unwrap(raw), self._options.delimiter
        text = self._charset.decode(frame.body)
        try:
            message = codec.parse(text, delimiter)
        except MalformedError:
            return self._scrubbed(text.partition(delimiter)[0] if text[:1].isdigit() else text)
        record = message.code in ("24", "64")
        shown = []
        for tag, value in message.fields:
            hidden = tag in _SECRET or (record and not _HARMLESS.fullmatch(tag))
            value = self._scrubbed(value) if tag in ("AF", "AG") else value
            shown.append(f"{tag}{_MASK if hidden and value else value}{delimiter}")
        trailer = raw.strip().partition(frame.body)[2].decode("ascii", "replace")
        if trailer and any(_MASK in field for field in shown):  # a sum gives a short PIN away
            trailer = trailer.partition("AZ")[0] + f"AZ{_MASK}"
        wrong = "" if frame.sound else "  (wrong checksum)"
        return f"{message.code}{message.fixed}{''.join(shown)}{trailer}{wrong}"

    def _scrubbed(self, text: str) -> str:
        """A server may quote the request that it did not understand."""
        for secret in filter(None, self._secrets):
            text = text.replace(secret, _MASK)
        return text
