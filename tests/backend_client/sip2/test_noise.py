"""Whole visits against a server that spoils its replies at random."""

import random
from contextlib import suppress

from backend_client.backend import RenewAll
from circulation.errors import LendpointError
from circulation.operations.holds import CancelHold, HoldCopy
from circulation.operations.lending import Checkout, Lent, Renew, Return
from circulation.operations.self_service import GetOverview
from circulation.operations.signing_in import Identify, SignedIn, SignIn, SignOut
from tests.backend_client.sip2.kiosks import PIN
from tests.backend_client.sip2.server import HangUp

VISITS = 25


def spoil(server, chance, edit):
    def script(call):
        call.server.on(call.request.code, script)
        if chance.random() < 0.04:
            raise HangUp
        reply = call.run()
        call.send(edit(reply[:-1]) + b"\r" if chance.random() < 0.2 else reply)

    for code in ("99", "63", "17", "11", "09", "29", "65", "15", "35", "97"):
        server.on(code, script)


def test_damage_on_the_way_never_gives_a_false_success_or_a_renewal(kiosk, server):
    chance = random.Random(8)

    def one_byte_changed(reply):
        place = chance.randrange(len(reply) - 9)
        return reply[:place] + bytes([reply[place] ^ 1]) + reply[place + 1 :]

    spoil(server, chance, one_byte_changed)
    lent = 0
    for _ in range(VISITS):
        card, book = server.member(), server.copy()
        with suppress(LendpointError):
            assert not isinstance(kiosk.call(SignIn(card, "0000")), SignedIn)
            kiosk.call(SignIn(card, PIN))
            for _ in range(3):
                if isinstance(answer := kiosk.call(Checkout(card, book)), Lent):
                    lent += 1
                    assert (card, answer.due) == (
                        server.books[book].borrower,
                        server.books[book].due,
                    )
        assert server.books[book].renewals == 0
    assert VISITS / 2 < lent <= VISITS


def test_nonsense_with_no_checksum_is_never_a_crash(start_server, start_kiosk):
    server, chance = start_server(checksums="none"), random.Random(8)
    bits = b"", b"|", b"|AH0|", b"|BV9e9|", b"|BH\xff|", b"|CF-1|", b"9999", b"|AU|AB|", b"\0", b"Y"

    def mangled(reply):
        start = chance.randrange(len(reply))
        return (
            reply[:start] + chance.choice(bits) + reply[start + chance.choice((0, 1, 9, 99)) :]
            or b"?"
        )

    spoil(server, chance, mangled)
    kiosk, answered = start_kiosk(server), 0
    for _ in range(VISITS):
        server.books.clear()
        card, other = server.member(owes="1.00"), server.copy(borrower=server.member())
        own, book = server.copy("Knots", borrower=card), server.copy()
        for request in (
            *(Identify(card), SignIn(card, PIN), Checkout(card, book), Renew(card, own)),
            *(HoldCopy(card, other), GetOverview(card), CancelHold(1), RenewAll(card)),
            *(Return(own), SignOut()),
        ):
            with suppress(LendpointError):
                answered += kiosk(request) == "ok"
    assert answered > 4 * VISITS
