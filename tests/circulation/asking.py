"""Short questions to a test's library."""

from backend_client.backend import granted
from circulation.operations.accounts import GetAccount
from circulation.operations.copies import GetCopy
from circulation.operations.lending import Checkout
from circulation.operations.signing_in import SignIn, SignOn
from circulation.operations.staff import SaveStaff, Staff
from circulation.refusals import Refusal
from circulation.upkeep.scheduler import nightly_batches
from tests.circulation.plain_sql import query

PASSWORD = "correct horse battery"


def outcome(answer):
    return answer.code if isinstance(answer, Refusal) else "ok"


def tried(library, request):
    """As the operator: the refusal's code, else the due date if there is one, else "ok"."""
    answer = library.call(request)
    if isinstance(answer, Refusal):
        return answer.code
    return str(answer.due) if hasattr(answer, "loan_id") and hasattr(answer, "due") else "ok"


def lend(library, card=None, title="A Field Guide", **fields):
    """Lends a new copy, to a new member unless a card is given. Gives the copy's barcode."""
    item = library.copy(title, **fields)
    library.do(Checkout(card or library.member(), item))
    return item


def account(library, card):
    return library.do(GetAccount(card))


def blocks(library, card):
    """Each reason, with a suspension's last day: {"overdue", "suspended 2027-04-24"}."""
    found = account(library, card).blocks
    return {f"{each.reason} {each.through}" if each.through else each.reason for each in found}


def holds(library, card):
    """Each open hold's place in the queue, or its last day on the hold shelf."""
    return [hold.place or str(hold.pickup_by) for hold in account(library, card).holds]


def status(library, item):
    return library.do(GetCopy(item)).status


def nightly(library):
    """Runs the whole job, and gives the number of steps that it took."""
    return sum(batch.steps for batch in nightly_batches(library.operator))


def notices(library):
    return query(library, "SELECT kind, dated FROM notices ORDER BY dated, id")


def signed_in(library, card):
    kiosk = library.terminal(pin_required=False)
    granted(kiosk.call(SignIn(card)))
    return kiosk


def signed_on(library, role="librarian", login=None, **options):
    library.do(SaveStaff(Staff(login or role, role.title(), role), PASSWORD))
    desk = library.terminal("Front desk", **options)
    granted(desk.call(SignOn(login or role, PASSWORD)))
    return desk
