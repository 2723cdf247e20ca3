"""An operation that only a library's own system offers. Ours renews each loan in turn."""

from circulation.operations.declaration import Access, Operation
from circulation.operations.fields import Who
from circulation.operations.lending import Lent
from circulation.refusals import Refusal


class RenewAll(Operation[tuple[Lent | Refusal, ...]], access=Access.OWN):
    """For where `Renew` is not offered. Gives an answer for each loan."""

    member: Who
    #: The answer to `fee_to_accept`.
    accept_fee: bool = False
