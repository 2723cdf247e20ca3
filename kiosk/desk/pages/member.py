"""One member: how they stand, and all that can be done for them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from circulation.operations.accounts import Account, GetAccount
from circulation.operations.credentials import Credentials, GetCredentials
from circulation.operations.departments import ListDepartments
from circulation.operations.members import GetMember, Member
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages import cards, eye, fines, holds, loans, members, membership, states
from kiosk.desk.reasons import block_words
from kiosk.desk.widgets.look import Tone
from kiosk.desk.widgets.page import Page
from kiosk.desk.widgets.paging import every_row
from kiosk.desk.widgets.record_page import Facts, RecordPage
from kiosk.desk.widgets.table import Command
from kiosk.ui.art import Icon


@dataclass(frozen=True)
class _Held:
    member: Member
    account: Account
    credentials: Credentials
    department: str


class MemberPage(RecordPage[_Held]):
    def __init__(self, desk: Desk, member_id: int) -> None:
        super().__init__(desk, Icon.PERSON)
        self._id = member_id

    def read(self, ask: Ask) -> _Held:
        member = ask(GetMember(self._id))
        departments = every_row(ListDepartments(), ask) if member.department_id else []
        department = "".join(each.name for each in departments if each.id == member.department_id)
        return _Held(member, ask(GetAccount(self._id)), ask(GetCredentials(self._id)), department)

    def lists(self) -> Mapping[str, Callable[[Desk], Page]]:
        return {
            "Loans": lambda desk: loans.members_loans(desk, lambda: self.held.account),
            "Holds": lambda desk: holds.members_holds(
                desk, self._id, lambda: self.held.account.holds
            ),
            "Fines": lambda desk: fines.members_fines(desk, lambda: self.held.account),
            "History": lambda desk: loans.history(desk, self._id),
            "Cards": lambda desk: cards.members_cards(desk, lambda: self.held.member),
            "Sanctions": lambda desk: fines.sanctions(desk, self._id),
        }

    def draw(self) -> None:
        desk, member, account = self.desk, self.held.member, self.held.account
        on_loan = f"{len(account.loans)} of {account.loan_limit} on loan"
        about = wording.joined(wording.term(member.member_class), on_loan)
        self.describe(member.name, states.of_account(desk, account), about, self._facts_of())
        if member.left_on:
            self.notice.say(f"Left on {wording.day(member.left_on)}, and may only return books.")
        elif account.blocks:
            self.notice.say(f"Blocked. {block_words(account.blocks)}", Tone.BAD)
        assert self.tabs
        for name, some in (
            ("Loans", account.loans),
            ("Holds", account.holds),
            ("Fines", account.fines),
        ):
            self.tabs.count(name, len(some))
        lend = Command("Lend", partial(desk.go, Place.LEND, member.id), "primary", Icon.BORROW)
        change = Command("Change", partial(members.change, desk, member), keys="Ctrl+E")
        self.offer([change] if member.left_on else [lend, change], *self._more())

    def _more(self) -> list[list[Command]]:
        desk, held = self.desk, self.held
        member, credentials, stays = held.member, held.credentials, not held.member.left_on
        eyes = desk.here.settings.signin.eye != "off"
        keeps = member.keeps_history is not False
        everyday = (
            (stays, "Leave a message", membership.leave_message),
            (stays, "Renew the membership", membership.renew),
        )
        signing_in = (
            (stays, "Replace the card" if member.card else "Issue a card", cards.issue),
            (stays, "Set a new PIN", cards.set_pin),
            (stays, "Unlock the PIN", cards.unlock),
            (stays, "Link an ID", cards.link_id),
            (credentials.has_id, "Unlink the ID", cards.unlink_id),
            (stays and eyes, "Enrol an eye", eye.enrol),
            (credentials.eye_since, "Erase the eye", eye.erase),
        )
        privacy = (
            (keeps, "Stop keeping their history", membership.forget_history),
            (not keeps, "Keep their history", membership.keep_history),
            (True, "Give them a copy of their data", membership.give_data),
        )
        endings = (
            (stays, "End the membership", membership.end),
            (True, "Remove the member", partial(membership.remove, account=held.account)),
        )
        return [
            [Command(label, partial(run, desk, member)) for now, label, run in group if now]
            for group in (everyday, signing_in, privacy, endings)
        ]

    def _facts_of(self) -> Facts:
        member, credentials = self.held.member, self.held.credentials
        town = f"{member.postcode} {member.city}".strip()
        other_ways = {"A linked ID": credentials.has_id, "An enrolled eye": credentials.eye_since}
        return {
            "Message for their next visit": member.message,
            "Card": member.card or "None",
            "E-mail": member.email,
            "Phone": member.phone,
            "Address": "\n".join(filter(None, (member.address, town))),
            "Department": self.held.department,
            "Registered": member.registered,
            "Member through": self.held.account.expires,
            "Also signs in with": tuple(name for name, has in other_ways.items() if has),
            "History": "Not kept, by their wish" if member.keeps_history is False else "",
            "Other ID number": member.other_id,
            "Born": member.born,
            "Sex": member.sex,
            "Situation": wording.term(member.situation),
            "Major": member.major,
            "Rank": member.rank,
            "Accountable person": member.accountable_person,
        }
