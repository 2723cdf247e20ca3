"""The test server in front of a real library, for the contract that every backend keeps."""

from circulation.operations.accounts import GetAccount
from circulation.operations.copies import DescribeCopy
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.signing_in import Identify, SignIn
from circulation.refusals import Refusal
from tests.backend_client.sip2.server import Server

_STATUSES = {"on_loan": "04", "on_hold_shelf": "08"}
_FLAGS = {"overdue": 6, "owing": 10}


class Front(Server):
    def __init__(self, library):
        super().__init__(lacks="15 35 65")
        self._library, self._terminal = library, library.terminal("SIP2")

    def _63(self, fixed, tags):
        card = tags["AA"]
        known = self._library.call(Identify(card))
        if getattr(known, "code", "") == "card_lost":
            return self._patron({4}, 0), [("BL", "Y"), ("CQ", "Y")]
        if not getattr(known, "card", None):
            return self._patron({0}, 0), [("BL", "N")]
        account = self._library.do(GetAccount(card))
        flags = {_FLAGS.get(block.reason, 0) for block in account.blocks}
        flags |= {0} if flags or account.expired else set()
        fields = [("AE", account.name), ("BL", "Y"), ("CB", str(account.loan_limit))]
        fields += [("BV", account.currency.decimal(account.owed)), ("PA", str(account.expires))]
        fields += [("AU", loan.item.barcode) for loan in account.loans]
        if "AD" in tags:
            wrong = isinstance(self._terminal.call(SignIn(card, tags["AD"])), Refusal)
            fields.append(("CQ", "YN"[wrong]))
        return self._patron(flags, len(account.loans)), fields

    def _17(self, fixed, tags):
        row = self._library.call(DescribeCopy(tags["AB"]))
        if isinstance(row, Refusal):
            return super()._17(fixed, tags)
        fields = [("AB", row.copy.barcode), ("AJ", row.title), ("AH", str(row.due or ""))]
        return f"18{_STATUSES.get(row.copy.status, '03')}0201{self._stamp()}", fields

    def _11(self, fixed, tags):
        return self._done("12", Checkout(tags["AA"], tags["AB"]))

    def _29(self, fixed, tags):
        return self._done("30", Renew(tags["AA"], tags["AB"]))

    def _09(self, fixed, tags):
        return self._done("10", Return(tags["AB"]))

    def _done(self, code, request):
        answer = self._library.call(request)
        if isinstance(answer, Refusal):
            return f"{code}0NNN{self._stamp()}", [("AB", request.item)]
        fields = [("AB", request.item), ("AJ", answer.item.title), ("AH", str(answer.due or ""))]
        held = answer.item.status == "on_hold_shelf"
        return f"{code}1NNN{self._stamp()}", fields + [("CV", "01")] * held

    def _patron(self, flags, loans):
        status = "".join(" Y"[place in flags] for place in range(14))
        return f"64{status}000{self._stamp()}00000000{loans:04}{'0000' * 3}"
