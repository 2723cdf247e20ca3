"""What the SIP2 client adds to a round trip, over a bare socket that sends the same frames."""

import multiprocessing
import socket
import time
from contextlib import closing
from statistics import median, quantiles
from types import SimpleNamespace
from urllib.parse import urlsplit

from circulation.operations.lending import Checkout, Return
from circulation.operations.signing_in import Identify, SignIn
from circulation.sip2 import codec
from tests.backend_client.sip2.kiosks import PIN, Kiosk
from tests.backend_client.sip2.server import PASSWORD, USER, Server
from tests.benchmarks.figures import Figure

CARD, BOOK = "29999000000017", "39999000000015"


def _serve(pipe):
    """In a process of its own, so that it does not share the client's interpreter."""
    with Server("koha", strict=False) as server:
        server.member(card=CARD)
        server.copy("Les Misérables", barcode=BOOK)
        pipe.send((server.url, server.sections()))
        pipe.recv()
        pipe.send(server.connections)


def _timed(work, *arguments):
    start = time.perf_counter()
    answer = work(*arguments)
    return (time.perf_counter() - start) * 1000, answer


def run(folder, quick):
    rounds = 100 if quick else 1000
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.Process(target=_serve, args=(theirs,), daemon=True)
    process.start()
    url, sections = ours.recv()
    server = SimpleNamespace(sections=lambda **sip2: sections | {"sip2": sip2})
    address = urlsplit(url)
    with (
        closing(Kiosk(server, folder, item_pattern="3[0-9]{13}")) as kiosk,
        socket.create_connection((address.hostname, address.port)) as bare,
    ):

        def exchange(frame):
            bare.sendall(frame + b"\r")
            reply = b""
            while not reply.endswith(b"\r\n"):
                reply += bare.recv(65536)
            return reply

        exchange(f"9300CN{USER}|CO{PASSWORD}|".encode())
        assert kiosk(SignIn(CARD, PIN)) == "ok"
        system = kiosk.sync_service.system
        question = codec.Sip2Message("17", "20270301    100000", (("AO", "MAIN"), ("AB", BOOK)))
        work = {
            "a question": (Identify(BOOK), question, b"18"),
            "a checkout": (Checkout(CARD, BOOK), system.checkout(CARD, PIN, BOOK, False), b"121"),
            "a return": (Return(BOOK), system.checkin(BOOK), b"101"),
        }
        client, socket_alone = ({name: [] for name in work} for _ in range(2))
        for _ in range(rounds):
            for name, (request, _, _) in work.items():
                took, outcome = _timed(kiosk, request)
                assert outcome == "ok"
                client[name].append(took)
            for name, (_, message, start) in work.items():
                took, reply = _timed(exchange, codec.encode(message, "utf-8", 0))
                assert reply.startswith(start)
                socket_alone[name].append(took)
    for name, times in client.items():
        floor = median(socket_alone[name])
        added, slow = median(times) - floor, quantiles(times, n=20)[-1] - floor
        figure = f"{added:.2f} ms at the median, {slow:.2f} ms at p95, of {rounds:,}"
        yield Figure(f"SIP2: the client adds to {name}", figure, "under 2 ms", added < 2)
    ours.send("done")
    connections = ours.recv() - 1
    process.join()
    yield Figure(
        f"SIP2: connections for {3 * rounds:,} requests", str(connections), "1", connections == 1
    )
