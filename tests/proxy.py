"""A real HTTP hop between a kiosk and its server, which fails as networks do."""

import http.client
import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

#: The ways to fail in which the server never hears the request, and those in which it acts on it.
UNHEARD = "reset", "hang", "portal", "error"
HEARD = "lose_reply", "half_reply", "trickle"


class Proxy:
    """`fault(path)` says what to do with each request: one of the above, "twice" or None."""

    def __init__(self, server_url):
        self.target = urlsplit(server_url).netloc
        self.fault = lambda path: None
        #: Path, headers and body of each request that the server was given, and the reply's size.
        self.passed = []
        self._closing = threading.Event()
        self._listener = ThreadingHTTPServer(("127.0.0.1", 0), _Hop)
        self._listener.proxy = self
        self._listener.handle_error = lambda *_: None
        self.url = f"http://127.0.0.1:{self._listener.server_port}"
        threading.Thread(target=self._listener.serve_forever, args=[0.05], daemon=True).start()

    def always(self, fault, only=""):
        self.fault = lambda path: fault if path.endswith(only) else None

    def forward(self, path, headers, body):
        """Status, headers and body, or None if the server is down."""
        connection = http.client.HTTPConnection(self.target, timeout=30)
        try:
            connection.request("POST" if body else "GET", path, body, headers)
            reply = connection.getresponse()
            return reply.status, reply.getheaders(), reply.read()
        except (OSError, http.client.HTTPException):
            return None
        finally:
            connection.close()

    def close(self):
        self._closing.set()
        self._listener.shutdown()
        self._listener.server_close()


class _Hop(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        self.do_POST()

    def do_POST(self):
        proxy = self.server.proxy
        request = (
            self.path,
            dict(self.headers),
            self.rfile.read(int(self.headers.get("Content-Length", 0))),
        )
        fault = proxy.fault(self.path)
        self.close_connection = fault not in (None, "twice")
        if fault == "hang":
            proxy._closing.wait(30)
        elif fault in ("portal", "error"):
            page = b"<html>Accept the terms to use this Wi-Fi</html>"
            self._reply(200 if fault == "portal" else 502, [("Content-Length", len(page))], page)
        elif fault != "reset":
            if fault == "twice":
                proxy.forward(*request)
            if (reply := proxy.forward(*request)) is None:
                self.close_connection = True
                return
            status, headers, body = reply
            proxy.passed.append((*request, status, len(body)))
            if fault != "lose_reply":
                self._reply(status, headers, body[: len(body) // 2] if fault in HEARD else body)
            while fault == "trickle" and not proxy._closing.is_set():
                time.sleep(0.3)
                self.wfile.write(b" ")

    def _reply(self, status, headers, body):
        with suppress(OSError):
            self.send_response_only(status)
            for name, value in headers:
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *_):
        pass
