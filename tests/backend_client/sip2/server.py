"""A SIP2 server on loopback, which a test stocks and tells how to misbehave.

    with Server("koha", lacks="15") as server:
        card, book = server.member(pin="4821"), server.copy("Tide Tables")
        server.on("11", cut_reply(10))
        with rig_here(server.kiosk(folder), **server.sections()) as rig: ...

pysip2 reads every request, and one that it rejects fails the test.
"""

import socket
import threading
import time
import unicodedata
from collections import defaultdict, deque
from contextlib import suppress
from dataclasses import dataclass
from types import SimpleNamespace
from zoneinfo import ZoneInfo

from pysip2 import decode_message

from tests.backend_client.sip2.catalogue import Catalogue
from tests.backend_client.sip2.quirks import SYSTEMS, Quirks

HOST, USER, PASSWORD = "127.0.0.1", "kiosk", "s3cret-login"
_WIDTHS = {"93": 2, "99": 8, "23": 21, "63": 31, "11": 38, "09": 37, "17": 18, "29": 38}
_WIDTHS |= {"65": 18, "15": 19, "35": 18, "97": 0}


class HangUp(Exception):
    pass


@dataclass
class Request:
    code: str
    fixed: str
    tags: dict
    digit: int | None
    raw: bytes


class Server(Catalogue):
    def __init__(self, system="plain", *, tls=None, strict=True, **quirks):
        super().__init__(Quirks(**SYSTEMS[system] | quirks))
        self.requests, self.connections, self.rejected = [], 0, []
        #: While set, it hangs up on everyone.
        self.down = False
        self.tls, self.strict = tls, strict
        self._scripts, self._lines = defaultdict(deque), []
        self._listener = socket.create_server((HOST, 0))
        self.url = f"sip2{'s' * bool(tls)}://{HOST}:{self._listener.getsockname()[1]}"

    def __enter__(self):
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_):
        self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()
        self.hang_up()
        assert self.rejected == []

    def on(self, code, *scripts):
        """Each deals with one such request, in turn. It is given the `Call`."""
        self._scripts[code].extend(scripts)

    def codes(self):
        """Of the requests since it was last asked."""
        taken, self.requests = self.requests, []
        return " ".join(request.code for request in taken)

    def sent(self, code):
        return [request for request in self.requests if request.code == code]

    def hang_up(self):
        for line in self._lines:
            with suppress(OSError):
                socket.socket.shutdown(line, socket.SHUT_RDWR)

    def stop_answering(self):
        self.down = True
        self.hang_up()

    def sections(self, **sip2):
        """For `Settings` and `rig_here`."""
        backend = {"url": self.url, "user": USER, "password": PASSWORD, "institution": "MAIN"}
        return {"backend": backend, "sip2": sip2}

    def environment(self, **sip2):
        """For `lendpoint` and `rig_command`."""
        sections = self.sections(**sip2)
        return {f"{name}__{k}": v for name, keys in sections.items() for k, v in keys.items()}

    def kiosk(self, folder):
        """Stands where `rig_here` wants a library: an empty folder, and the time."""
        return SimpleNamespace(folder=folder, zone=ZoneInfo("UTC"), now=self.now())

    def _accept(self):
        with suppress(OSError):
            while True:
                line, _ = self._listener.accept()
                self.connections += 1
                threading.Thread(target=self._serve, args=(line,), daemon=True).start()

    def _serve(self, line):
        with suppress(OSError, HangUp):
            line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            line.settimeout(self.quirks.idle_seconds)
            if self.tls:
                line = self.tls.wrap_socket(line, server_side=True)
            self._lines.append(line)
            Call(self, line).serve()
        line.close()


class Call:
    """One connection."""

    def __init__(self, server, line):
        self.server, self.quirks, self.line = server, server.quirks, line
        self.request = None
        self._buffer, self._last, self._had_99 = b"", None, False
        self._logged_in = self.quirks.login in ("none", "prompts")

    def serve(self):
        if self.quirks.login.startswith("prompts") and not self.server.down:
            self._prompt()
        while not self.server.down:
            raw = self._through(b"\r").lstrip(b"\n")
            self.request = request = self._read(raw)
            self.server.requests.append(request)
            scripts = self.server._scripts[request.code]
            (scripts.popleft() if scripts else answer)(self)

    def run(self):
        """Carries the request out, and gives its reply's bytes."""
        request, quirks = self.request, self.quirks
        if request.code == "97":
            return self._again()
        if request.code == "93":
            if quirks.login in ("none", "prompts") or (quirks.login == "99 first") > self._had_99:
                raise HangUp
            self._logged_in = (request.tags["CN"], request.tags["CO"]) == (USER, PASSWORD)
            return self.frame(f"94{self._logged_in:d}")
        self._had_99 |= request.code == "99"
        early = request.code == "99" and quirks.login == "99 first"
        if request.code in quirks.lacks.split() or not (self._logged_in or early):
            raise HangUp
        start, fields = self.server.answer(request.code, request.fixed, request.tags)
        if request.code == "99" and quirks.login == "none":
            fields = [(k, f"{v[:6]}N{v[7:]}" if k == "BX" else v) for k, v in fields]
        end = quirks.delimiter
        return self.frame(start + "".join(f"{k}{v.replace(end, '&#124;')}{end}" for k, v in fields))

    def frame(self, text, digit=None):
        quirks = self.quirks
        text = unicodedata.normalize("NFD" if quirks.decomposes else "NFC", text)
        self._last = text.encode(quirks.encoding, "replace")
        return self._sealed(self._last, self.request.digit if digit is None else digit)

    def send(self, data):
        self.line.sendall(data)

    def _sealed(self, data, digit):
        how = self.quirks.checksums
        if digit is not None and how != "none":
            data += b"AY%dAZ" % digit
            error = how == "wrong" or (how == "miscounted" and not data.isascii())
            data += b"%04X" % ((error - sum(data)) % 65536)
        return data + self.quirks.terminator

    def _again(self):
        if self.quirks.spoils_resends:
            return self._sealed(self._last.decode("latin-1").encode(), 0)
        return self._sealed(self._last, self.server.requests[-2].digit or 0)

    def _read(self, raw):
        quirks, digit = self.quirks, None
        if self.server.strict:
            try:
                decode_message(raw, encoding=quirks.encoding, field_delimiter=quirks.delimiter)
            except Exception as error:
                self.server.rejected.append((raw, error))
        text = raw[:-1].decode(quirks.encoding, "replace")
        if text[-9:-7] == "AY":
            text, digit = text[:-9], int(text[-7])
        end = 2 + _WIDTHS[text[:2]]
        tags = {part[:2]: part[2:] for part in text[end:].split(quirks.delimiter)[:-1]}
        return Request(text[:2], text[2:end], tags, digit, raw)

    def _prompt(self):
        """It reads each answer up to the LF."""
        time.sleep(self.quirks.prompt_delay)
        self.send(b"login: ")
        user = self._through(b"\n").strip().decode()
        self.send(b"password: ")
        if (user, self._through(b"\n").strip().decode()) != (USER, PASSWORD):
            self.send(b"Invalid login\n")
            raise HangUp
        self.send(b"Login OK.  Initiating SIP\n")

    def _through(self, end):
        while end not in self._buffer:
            if not (data := self.line.recv(65536)) or self.server.down:
                raise HangUp
            self._buffer += data
        taken, _, self._buffer = self._buffer.partition(end)
        return taken + end


def answer(call):
    call.send(call.run())


def drop(call):
    """The request never arrives."""
    raise HangUp


def ignore(call):
    """Nor does it here, and the connection stays open."""


def swallow(call):
    """It is carried out, and never answered."""
    call.run()


def cut_reply(after):
    def script(call):
        call.send(call.run()[:after])
        raise HangUp

    return script


def say(data):
    """In place of carrying it out. Text is made into a frame, and bytes go as they are."""
    return lambda call: call.send(call.frame(data) if isinstance(data, str) else data)


def alter(old, new):
    """After the checksum was made."""
    return lambda call: call.send(call.run().replace(old, new, 1))


def late(seconds):
    def script(call):
        time.sleep(seconds)
        answer(call)

    return script


def then_down(script):
    def and_down(call):
        call.server.down = True
        script(call)
        raise HangUp

    return and_down
