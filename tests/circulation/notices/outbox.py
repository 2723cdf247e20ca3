"""Brings notices about in a test's library, and sends them."""

from contextlib import closing

from backend_client.backend import granted
from circulation.notices.letters import LetterWriter, NoticeTemplates
from circulation.notices.sending import send_outbox
from circulation.notices.smtp import MailServer
from circulation.operations.lending import Checkout
from circulation.operations.notices import ListNotices
from circulation.store.database import Store
from circulation.store.tables import members
from circulation.terms import NoticeState
from circulation.upkeep.scheduler import nightly_batches


def lend(library, email="ada@example.org", name="Ada Reader", title="Tide Tables", **member):
    """To a new member. Under the university policy it is due on 2027-03-31."""
    card, item = library.member(name, email=email, **member), library.copy(title)
    library.do(Checkout(card, item))
    return card, item


def store_address(library, address):
    """Gives every member this address unchecked, as 0.2.0 would have stored it."""
    with closing(Store(library.url)) as store, store.writing() as db:
        db.execute(members.update().values(email=address))


def nightly(library, day):
    list(nightly_batches(library.at(day).operator))


def due_soon(library, *emails):
    """One pending notice for each address."""
    loans = [lend(library, email) for email in emails or ["ada@example.org"]]
    nightly(library, "2027-03-29")
    return loans


def stationery(library, locale="en", name="Harbour Library"):
    return LetterWriter(NoticeTemplates.load(library.folder / "templates"), name, locale)


def send(library, settings, *, name="Harbour Library", **options):
    backend = library.terminal("Mail", operator=True)
    words = stationery(library, settings.locale, name)
    return send_outbox(
        lambda request: granted(backend.call(request)), MailServer(settings), words, **options
    )


def notices(library):
    return library.do(ListNotices(tuple(NoticeState)))


def states(library):
    return [notice.state for notice in notices(library)]
