"""The desk while its server fails, through a real proxy."""

from contextlib import closing

import pytest

from circulation.operations.accounts import GetAccount
from circulation.operations.kiosks import RevokeKiosk
from circulation.operations.members import ListMembers
from tests.proxy import Proxy


@pytest.fixture
def remote(sample, through_server, open_desk):
    server, backend = through_server(sample.library)
    with closing(Proxy(server.url)) as proxy:
        clerk = open_desk(sample.library, backend=backend | {"url": proxy.url})
        clerk.window.retry.setInterval(20)
        clerk.sign_on("imogen")
        yield clerk, proxy


def test_it_says_so_keeps_the_form_and_comes_back_by_itself(remote, sample):
    clerk, proxy = remote
    proxy.always("reset")
    clerk.key("F5")
    assert "Cannot use the server at" in clerk.text
    assert clerk.table.model.trouble == "The server is away. This will show when it is back."
    clerk.key("Ctrl+N")
    clerk.save({"Name": "Zed Ward"})
    assert "The server is away" in clerk.dialog.banner.words.text()
    assert clerk.field("Name").typed() == "Zed Ward"

    proxy.always(None)
    clerk.until(lambda: "Cannot use the server" not in clerk.text and "Amara Feld" in clerk.text)
    clerk.press("Save")
    assert len(sample.library.do(ListMembers("zed"))) == 1

    sample.library.do(RevokeKiosk("Desk"))
    clerk.key("Ctrl+R")
    assert "The server does not know this desk’s token." in clerk.text


def test_a_change_whose_answer_was_lost_is_made_once(remote, sample):
    clerk, proxy = remote
    owed = sample.library.do(GetAccount(sample.cards[4])).owed
    clerk.go("Circulation", "Fines")
    for payments in 1, 2:
        clerk.act("Lost copy", "Take payment")
        proxy.always("lose_reply", only="fine")
        clerk.save({"Amount": "3"}, "Take payment")
        assert "It is safe to try again." in clerk.text
        proxy.always(None)
        clerk.press("Take payment")
        clerk.press("Done")
        assert sample.library.do(GetAccount(sample.cards[4])).owed == owed - 300 * payments

    clerk.act("Lost copy", "Open member")
    clerk.tab("Fines")
    clerk.press("Take payment for all")
    proxy.always("lose_reply", only="settle-fine")
    clerk.press("Take payment")
    assert "It is safe to try again." in clerk.text
    proxy.always(None)
    clerk.press("Take payment")
    assert "$9.25 was paid" in clerk.text
    clerk.press("Done")
    assert sample.library.do(GetAccount(sample.cards[4])).owed == 0

    clerk.key("F5")
    clerk.key("Ctrl+N")
    proxy.always("lose_reply", only="card")
    clerk.save({"Name": "Zed Ward"})
    assert "The server is away" in clerk.text
    proxy.always(None)
    clerk.save({"City": "Riverside"})
    (zed,) = sample.library.do(ListMembers("zed"))
    assert (zed.city, len(zed.card)) == ("Riverside", 14)


def test_books_do_not_go_to_the_last_member_when_a_card_got_no_answer(remote, sample):
    clerk, proxy = remote
    clerk.key("F3")
    clerk.scan(sample.cards[6])
    proxy.always("reset")
    clerk.scan(sample.cards[7])
    assert clerk.verdict.startswith("No answer. Start again from the card")
    proxy.always(None)
    clerk.scan(sample.books[0])
    assert clerk.verdict.startswith("Scan the member’s card first")


def test_the_window_works_while_an_answer_is_late_and_drops_it(sample, through_server, open_desk):
    server, backend = through_server(sample.library)
    clerk = open_desk(sample.library, backend=backend)
    clerk.sign_on("imogen")
    clerk.go("Catalogue", "Copies")
    (status,) = clerk.table.filters
    shown = []
    clerk.table.model.settled.connect(lambda: shown.append(clerk.column("Status")))
    server.freeze()
    for words in "On loan", "Lost", "In repair":
        status.setCurrentText(words)
    clerk.type("abc", wait=False)
    clerk.until(lambda: clerk.shell.search.text() == "abc")
    assert clerk.window.calls.busy
    server.thaw()
    clerk.settle()
    assert shown == [["In repair"]]
