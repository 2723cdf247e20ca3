"""Requests written by hand, on a socket to a test's own server."""

import json
import socket
from dataclasses import dataclass
from http.client import HTTPResponse
from uuid import uuid4

from prometheus_client.parser import text_string_to_metric_families


@dataclass
class Heard:
    status: int
    headers: dict
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def outcome(self):
        return self.status, "ok" if self.status == 200 else self.json["code"]


def connect(server):
    return socket.create_connection(("127.0.0.1", server.port), timeout=30)


def hear(line):
    with HTTPResponse(line) as reply:
        reply.begin()
        return Heard(reply.status, {n.lower(): v for n, v in reply.getheaders()}, reply.read())


def send(server, data):
    with connect(server) as line:
        line.sendall(data)
        return hear(line)


def written(method, path, body=b"", token=None, **headers):
    """`Content_Type="x"` gives that header, and None leaves one out."""
    body = body if isinstance(body, bytes) else json.dumps(body).encode()
    usual = {
        "Host": "library",
        "Authorization": token and f"Bearer {token}",
        "Idempotency_Key": uuid4().hex,
        "Content_Length": len(body),
    }
    given = {name: value for name, value in (usual | headers).items() if value is not None}
    lines = "".join(f"{name.replace('_', '-')}: {value}\r\n" for name, value in given.items())
    return f"{method} {path} HTTP/1.1\r\n{lines}\r\n".encode("latin-1") + body


def post(server, route, body=b"", token=None, **headers):
    return send(server, written("POST", f"/v1/{route}", body, token, **headers))


def get(server, path, token=None):
    return send(server, written("GET", path, token=token))


def sign_in(server, token, card, pin):
    """Gives the session."""
    return post(server, "sign-in", {"card": card, "pin": pin}, token).headers["lendpoint-session"]


def counted(server, token=None):
    """Requests, by operation and code."""
    families = text_string_to_metric_families(get(server, "/metrics", token).body.decode())
    return {
        (sample.labels["operation"], sample.labels["code"]): sample.value
        for family in families
        for sample in family.samples
        if sample.name == "lendpoint_requests_total"
    }
