"""The way to the mail server: TLS, logins, and servers that do not work."""

import threading
import time
from contextlib import suppress

import pytest

from tests.circulation.notices.outbox import due_soon, send, states

LOGIN = ("desk", "correct horse")


@pytest.mark.parametrize("security", ["starttls", "tls", "none"])
def test_a_notice_arrives_with_the_security_that_was_asked_for(library, new_mailroom, security):
    mailroom = new_mailroom(security).open()
    due_soon(library)
    assert send(library, mailroom.settings()).sent == 1
    [mail] = mailroom.received
    assert mail.to == ["ada@example.org"]
    assert mail.encrypted == (security != "none")


@pytest.mark.filterwarnings("ignore:Session.login_data")
@pytest.mark.parametrize("login", [LOGIN, ("bibliothèque", "mot de passé")])
def test_it_logs_in(library, new_mailroom, login):
    mailroom = new_mailroom(login=login).open()
    due_soon(library)
    assert send(library, mailroom.settings()).sent == 1
    assert mailroom.logins == [login]


@pytest.mark.parametrize(
    ("server", "settings", "told"),
    [
        ({}, {"ca_file": ""}, "not trusted"),
        ({"security": "tls"}, {"ca_file": ""}, "not trusted"),
        ({"name": "other.example"}, {}, "mismatch"),
        ({"security": "tls", "name": "other.example"}, {}, "mismatch"),
        ({"security": "none"}, {"security": "starttls"}, "offers no STARTTLS"),
        ({}, {"security": "tls"}, "did not speak TLS"),
        ({}, {"ca_file": "no-such.pem"}, "mail.ca_file: No such file"),
        ({}, {"ca_file": __file__}, "holds no certificate"),
    ],
)
def test_nothing_is_told_to_a_server_that_cannot_be_verified(
    library, new_mailroom, server, settings, told
):
    mailroom = new_mailroom(**server).open()
    due_soon(library)
    [problem] = send(library, mailroom.settings(user="desk", password="x", **settings)).problems
    assert told in problem
    assert (mailroom.received, mailroom.logins, states(library)) == ([], [], ["pending"])


def test_a_wrong_password_keeps_every_notice_and_is_tried_once(library, new_mailroom):
    mailroom = new_mailroom(login=LOGIN).open()
    due_soon(library, "a@example.org", "b@example.org")
    [problem] = send(library, mailroom.settings(password="battery")).problems
    assert "refused the login" in problem
    assert "battery" not in problem
    assert (states(library), mailroom.connections) == (["pending"] * 2, 1)


def test_a_server_that_wants_a_login_is_not_offered_the_whole_outbox(library, new_mailroom):
    mailroom = new_mailroom(login=LOGIN).open()
    due_soon(library, "a@example.org", "b@example.org", "c@example.org")
    [problem] = send(library, mailroom.settings(user="")).problems
    assert "mail.user" in problem
    assert (states(library), mailroom.connections) == (["pending"] * 3, 2)


def test_a_server_that_never_greets_is_given_up_on(library, new_mailroom):
    due_soon(library)
    done = send(library, new_mailroom().stay_silent().settings(timeout=0.1))
    assert "did not answer in time" in done.problems[0]
    assert done.pending == 1


def test_a_server_that_answers_a_byte_at_a_time_cannot_outlast_the_lease(library, new_mailroom):
    mailroom, cut_off = new_mailroom().stay_silent(), []

    def drip():
        with mailroom.accept() as line, suppress(OSError):
            cut_off.append(True)
            for _ in range(1000):
                line.send(b"2")
                time.sleep(0.01)
            cut_off.clear()

    dripping = threading.Thread(target=drip)
    dripping.start()
    due_soon(library)
    done = send(library, mailroom.settings(timeout=0.15))
    dripping.join()
    assert cut_off
    assert "did not answer in time" in done.problems[0]


def test_a_long_outbox_shares_connections_but_not_one_for_ever(library, mailroom):
    due_soon(library, *(f"m{number}@example.org" for number in range(51)))
    assert send(library, mailroom.settings()).sent == 51
    assert mailroom.connections == 2
