"""Kiosks that load a server. They speak HTTP by hand, for they share its cores."""

import asyncio
import json
import random
import re
import time
from itertools import count, cycle

BOOKS_A_VISIT = 5


class Kiosk(asyncio.Protocol):
    """Signs in, and then lends some books and takes them back, over and over."""

    def __init__(self, token, card, books):
        self.confirmed = 0
        self._head = f"Host: library\r\nAuthorization: Bearer {token}\r\n"
        self._card, self._books, self._heard = card, cycle(books), b""
        self._ids = (f"{token[-20:]}{number:012}" for number in count())
        self._scans, self._chance = self._visits(), random.Random(card)
        self._port = self._transport = self._answer = None

    async def sign_in(self, port):
        self._port = port
        head = await self._ask("sign-in", json.dumps({"card": self._card}))
        self._head += f"{re.search('lendpoint-session: [!-~]+', head.decode())[0]}\r\n"

    async def scan(self, seconds, a_second=None):
        """Gives each scan's seconds. With no rate it never pauses.

        With one, scans fall due at random and are timed from then, even if the last is unanswered.
        """
        took, due = [], time.perf_counter()
        until = due + seconds
        while True:
            due = due + self._chance.expovariate(a_second) if a_second else time.perf_counter()
            if due >= until:
                return took
            while (early := due - time.perf_counter()) > 0:
                await asyncio.sleep(max(early, 0.001))  # the loop's timers count milliseconds
            await self._ask(*next(self._scans))
            took.append(time.perf_counter() - due)
            self.confirmed += 1

    def connection_made(self, transport):
        self._transport = transport

    def connection_lost(self, error):
        if self._transport and not self._answer.done():
            self._answer.set_exception(AssertionError("the server hung up"))

    def data_received(self, data):
        self._heard += data
        head, _, body = self._heard.partition(b"\r\n\r\n")
        if not body or len(body) < int(head.partition(b"content-length: ")[2].partition(b"\r")[0]):
            return
        self._heard = b""
        if b"connection: close" in head:
            self._transport.close()
            self._transport = None
        if head.startswith(b"HTTP/1.1 200"):
            self._answer.set_result(head)
        else:
            self._answer.set_exception(AssertionError(body))

    def _visits(self):
        while True:
            books = [next(self._books) for _ in range(BOOKS_A_VISIT)]
            for book in books:
                yield "checkout", f'{{"member":"{self._card}","item":"{book}"}}'
            for book in books:
                yield "return", f'{{"item":"{book}"}}'

    async def _ask(self, route, body):
        loop = asyncio.get_running_loop()
        if not self._transport:
            await loop.create_connection(lambda: self, "127.0.0.1", self._port)
        self._answer = loop.create_future()
        self._transport.write(
            f"POST /v1/{route} HTTP/1.1\r\n{self._head}Idempotency-Key: {next(self._ids)}\r\n"
            f"Lendpoint-Deadline: {time.time() + 60:.3f}\r\nContent-Type: application/json\r\n"
            f"Content-Length: {len(body)}\r\n\r\n{body}".encode()
        )
        return await self._answer
