"""Every route as every role, over real sockets."""

from contextlib import closing

import pytest

from circulation.operations import signing_in
from circulation.operations.cards import SetPin
from circulation.operations.credentials import LinkId, UnlinkId
from circulation.operations.declaration import declared
from circulation.operations.kiosks import RevokeKiosk
from circulation.operations.self_service import MailReceipt
from circulation.operations.staff import ChangePassword, SaveStaff, Staff
from circulation.operations.wire import wire
from circulation.server.protocol import path_of
from tests.circulation.asking import PASSWORD, nightly
from tests.circulation.engine.test_access import (
    ADMIN,
    ANYONE,
    KIOSK,
    LIBRARIAN,
    MEMBER,
    SCRIPT,
    set_the_stage,
)
from tests.circulation.notices.mail_server import Mailroom
from tests.circulation.plain_sql import query
from tests.circulation.server.asking import post, send, sign_in, written
from tests.library import Library
from tests.serving import add_kiosk, serving

PIN = "4821"
ALONE, STRANGER = "kiosk alone", "another member"
#: Who is let in, the least first.
MAY = {
    ANYONE: (ALONE, STRANGER, MEMBER, LIBRARIAN, ADMIN),
    KIOSK: (ALONE, STRANGER, MEMBER, LIBRARIAN, ADMIN),
    MEMBER: (MEMBER, LIBRARIAN, ADMIN),
    LIBRARIAN: (LIBRARIAN, ADMIN),
    ADMIN: (ADMIN,),
}
NO_KIOSK = "no token", "unknown token", "revoked token", "revoked token with its session"
NO_SESSION = "ended visit", "another kiosk's session", "made-up session"
SESSIONLESS = signing_in.SignIn, signing_in.SignOn, signing_in.SignOut


def allowed(operation, least):
    """A receipt is sent only by the kiosk that its member has used."""
    return (MEMBER,) if operation is MailReceipt else MAY[least]


def credentials(server, ada, other):
    library = server.library

    def visit(card, name=None):
        token = add_kiosk(library, name)
        return token, sign_in(server, token, card, PIN)

    def desk(role):
        library.do(SaveStaff(Staff(role, role.title(), role), PASSWORD))
        token = add_kiosk(library)
        heard = post(server, "sign-on", {"login": role, "password": PASSWORD}, token)
        return token, heard.headers["lendpoint-session"]

    member, ended, revoked = visit(ada), visit(ada), visit(ada, "Stolen")
    post(server, "sign-out", {}, ended[0], Lendpoint_Session=ended[1])
    library.do(RevokeKiosk("Stolen"))
    librarian, admin = desk(LIBRARIAN), desk(ADMIN)
    return {
        "no token": (None, admin[1]),
        "unknown token": ("lp_unknown", admin[1]),
        "revoked token": (revoked[0], None),
        "revoked token with its session": revoked,
        "ended visit": ended,
        "another kiosk's session": (add_kiosk(library), admin[1]),
        "made-up session": (add_kiosk(library), "lp_made_up"),
        ALONE: (add_kiosk(library), None),
        STRANGER: visit(other),
        MEMBER: member,
        LIBRARIAN: librarian,
        ADMIN: admin,
    }


@pytest.fixture(scope="module")
def played(tmp_path_factory):
    folder = tmp_path_factory.mktemp("roles")
    with closing(Library(folder)) as library, closing(Mailroom(folder)) as mailroom:
        cards = set_the_stage(library)
        for card in cards:
            library.do(SetPin(card, PIN))
        nightly(library)
        settings = {"server__proxy": "127.0.0.1", **mailroom.environment()}
        with serving(library, "--at", library.now, **settings) as server:
            who, seen = credentials(server, *cards), {}
            for number, (least, request) in enumerate(SCRIPT):
                kind = type(request)
                body = wire(kind).dump_request(wire(kind).checked(request))

                def ask(role, number=number, kind=kind, body=body):
                    token, session = who[role]
                    # An address for each, or the bad tokens would soon be told only to slow down.
                    headers = {"Lendpoint_Session": session, "X_Forwarded_For": f"192.0.2.{number}"}
                    return send(server, written("POST", path_of(kind), body, token, **headers))

                audited = "SELECT count(*) FROM audit WHERE terminal != 'Server'"
                before = query(library, audited)
                barred = [role for role in who if role not in allowed(kind, least)]
                if kind in SESSIONLESS:
                    barred = NO_KIOSK
                heard = {role: ask(role) for role in barred}
                untouched = query(library, audited) == before
                # These three would end the sessions that the rest depend on.
                for role in (ALONE, *NO_SESSION) if kind in SESSIONLESS else allowed(kind, least):
                    heard[role] = ask(role)
                if kind is ChangePassword:  # the admin's is needed again
                    ask(ADMIN, body={"old": request.new, "new": request.old})
                if kind in (LinkId, UnlinkId, SetPin):  # by staff, which has ended the visit
                    token, pin = who[MEMBER][0], getattr(request, "pin", PIN)
                    who[MEMBER] = token, sign_in(server, token, cards[0], pin)
                seen[kind] = least, heard, untouched
            return seen


@pytest.mark.parametrize("operation", declared(), ids=lambda each: each.__name__)
def test_a_route_lets_in_those_who_may_and_nobody_else(played, operation):
    least, heard, untouched = played[operation]
    outcomes = {role: each.outcome for role, each in heard.items()}
    first = allowed(operation, least)[0]
    assert outcomes.pop(first) == (200, "ok"), heard[first].body
    wire(operation).load_answer(heard[first].body, refused=False)
    assert untouched
    for role, outcome in outcomes.items():
        if role in NO_KIOSK:
            assert outcome == (401, "unknown_token"), role
        elif operation in SESSIONLESS:
            assert outcome == (200, "ok"), role
        elif role in NO_SESSION:
            assert outcome == (401, "session_ended"), role
        elif role in allowed(operation, least):  # done once already, so a rule may now refuse
            assert outcome[0] in (200, 409), (role, outcome)
        else:
            assert outcome == (403, "not_allowed"), role
