"""The limits of what the server takes, and of what a kiosk takes from its own or a SIP2 server."""

import socket
import threading
from contextlib import suppress
from itertools import chain, repeat
from pathlib import Path
from types import SimpleNamespace

from backend_client.http import HttpBackend
from backend_client.sip2.system import LibrarySystem
from circulation.errors import LendpointError
from circulation.operations.library import GetPolicy
from circulation.sip2.records import PatronList
from tests.backend_client.sip2.kiosks import Kiosk
from tests.backend_client.sip2.server import Server
from tests.benchmarks.limits.trial import limit
from tests.circulation.server.asking import connect, hear, written

KIB, MIB, ENDLESS = 1024, 1024**2, 10**13
#: The real server, which is started once and has the same cap on its memory.
CENTRE = SimpleNamespace(port=0, token="")


def _blanks(size):
    return chain(repeat(b" " * MIB, size // MIB), [b" " * (size % MIB)])


def _pour(line, parts):
    with suppress(OSError):
        for part in parts:
            line.sendall(part)


def _sent(parts):
    def ask():
        line = connect(CENTRE)
        threading.Thread(target=_pour, args=(line, parts), daemon=True).start()
        heard = hear(line)
        return heard.status, heard.body[:300]

    return ask


def _head(route, **headers):
    return written("POST", f"/v1/{route}", b"", CENTRE.token, **headers)


def _posted(route, fields, **headers):
    return _sent([written("POST", f"/v1/{route}", fields, CENTRE.token, **headers)])


@limit("api: bytes of path and headers", 16 * KIB, "head_too_large", ENDLESS)
def _(size):
    start = b"GET /time HTTP/1.1\r\nNote: x"
    # Whether the method and the version count depends on how the request is cut into packets.
    padding = size - (len("/timeNote: x\r\n") if size > 16 * KIB else len(start) + 4)
    return _sent(
        chain([start], (part.replace(b" ", b"x") for part in _blanks(padding)), [b"\r\n\r\n"])
    )


def _body(route, most):
    @limit(f"api: bytes of a body for {route}", most, "too_large", ENDLESS)
    def _(size):
        return _sent(chain([_head(route, Content_Length=size), b"{}"], _blanks(size - 2)))

    @limit(f"api: bytes of a chunked body for {route}", most, "too_large", ENDLESS)
    def _(size):
        head = _head(route, Content_Length=None, Transfer_Encoding="chunked")
        parts = chain([b"{}"], filter(None, _blanks(size - 2)), [b""])
        return _sent(chain([head], (b"%x\r\n%s\r\n" % (len(part), part) for part in parts)))


_body("get-policy", 512 * KIB)
_body("read-changes", 8 * MIB)


@limit("api: seconds for a request to arrive", 10, "too_slow", within=False)
def _(size):
    return _sent([_head("get-policy", Content_Length=2)])


@limit("api: characters of an Idempotency-Key", 64, "id_needed", 10_000)
def _(size):
    return _posted("return", {"item": "41"}, Idempotency_Key="k" * size)


@limit("api: devices in a heartbeat", 16, "invalid.*16", 10_000)
def _(size):
    devices = [{"name": f"d{number}", "ok": True} for number in range(size)]
    return _posted("heartbeat", {"version": "1", "devices": devices})


@limit("api: characters about a device", 500, "invalid.*500", 400_000)
def _(size):
    device = {"name": "d", "ok": False, "detail": "x" * size}
    return _posted("heartbeat", {"version": "1", "devices": [device]})


@limit("notices: characters of a receipt", 200_000, "invalid.*200,?000", 500_000)
def _(size):
    return _posted("mail-receipt", {"member": 1, "subject": "Receipt", "text": "x" * size})


@limit("api: pipelined requests", 17, "closed after", 100_000)
def _(size):
    """One is in hand, and 16 wait."""
    request = written("POST", "/v1/get-policy", {}, CENTRE.token)

    def ask():
        line, heard = connect(CENTRE), b""
        threading.Thread(target=_pour, args=(line, [request * size]), daemon=True).start()
        with suppress(ConnectionError):
            while heard.count(b"HTTP/1.1 200") < size and (data := line.recv(MIB)):
                heard += data
        answered = heard.count(b"HTTP/1.1 200")
        return "all answered" if answered == size else f"closed after {answered}"

    return ask


def _said(call):
    try:
        return repr(call())[:300]
    except LendpointError as error:
        return error


@limit("api: bytes of a reply", 128 * MIB, "longer than 128 MiB", ENDLESS, within=False)
def _(size):
    listener = socket.create_server(("127.0.0.1", 0))
    head = f"HTTP/1.1 200 OK\r\nLendpoint-Time: 1\r\nContent-Length: {size}\r\n\r\n".encode()

    def serve():
        while line := listener.accept()[0]:
            line.recv(MIB)
            _pour(line, chain([head], _blanks(size)))

    threading.Thread(target=serve, daemon=True).start()
    backend = HttpBackend(f"http://127.0.0.1:{listener.getsockname()[1]}", "lp_x", timeout=60)
    return lambda: _said(lambda: backend.call(GetPolicy()))


def _sip2():
    server = Server().__enter__()
    kiosk = Kiosk(server, Path.cwd(), backend={"timeout": 20})
    return server, LibrarySystem(
        kiosk.sync_service.client, kiosk.here.settings.library.zone, kiosk.clock.now
    )


@limit("sip2: bytes of a reply", 300_000, "reply with no end", ENDLESS)
def _(size):
    server, system = _sip2()
    start = b"1803000120270301    100000AB41|AJA Title|"

    def reply(call):
        _pour(call.line, chain([start], _blanks(size - len(start)), [b"\r"]))

    server.on("17", *[reply] * 5)
    return lambda: _said(lambda: system.copy("41"))


@limit("sip2: entries in a list", 2000, "cut", 9999)
def _(size):
    server, system = _sip2()
    fixed = f"{' ' * 14}00120270301    100000{'0000' * 2}{size:04}{'0000' * 3}"
    loans = "".join(f"AU{number}|" for number in range(size))
    server.on("63", lambda call: call.send(call.frame(f"64{fixed}AA21|BLY|{loans}")))

    def count():
        first = system.patron("21", None, PatronList.CHARGED)
        listed = len(system.entries("21", None, PatronList.CHARGED, first))
        return "cut" if listed == 2000 < size else listed

    return count
