"""What a kiosk may offer, and the operation that each needs from its backend."""

from enum import Enum

from backend_client.renew_all import RenewAll
from circulation.operations.accounts import ListMemberLoans
from circulation.operations.announcements import ListAnnouncements
from circulation.operations.cards import SetPin
from circulation.operations.credentials import EnrolEye, LinkId
from circulation.operations.holds import CancelHold, HoldCopy, HoldTitle
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.search import Search
from circulation.operations.self_service import GetOverview, KeepHistory, MailReceipt
from circulation.operations.suggestions import SaveSuggestion


class Feature(Enum):
    BORROW = Checkout
    RETURN = Return
    RENEW = Renew
    RENEW_TOGETHER = RenewAll
    ACCOUNT = GetOverview
    HISTORY = ListMemberLoans
    KEEP_HISTORY = KeepHistory
    CHANGE_PIN = SetPin
    FIND = Search
    HOLD_TITLE = HoldTitle
    HOLD_COPY = HoldCopy
    CANCEL_HOLD = CancelHold
    SUGGEST = SaveSuggestion
    EMAIL = MailReceipt
    NEWS = ListAnnouncements
    LINK_ID = LinkId
    ENROL = EnrolEye
