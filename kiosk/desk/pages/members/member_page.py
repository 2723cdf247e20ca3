"""Shows the page of one member, and renews, ends and removes their membership."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from circulation.members.member_file_formats import as_json, as_text
from circulation.operations.accounts import Account, GetAccount
from circulation.operations.credentials import Credentials, GetCredentials
from circulation.operations.departments import ListDepartments
from circulation.operations.member_file import GetMemberFile
from circulation.operations.members import (
    EndMembership,
    GetMember,
    Member,
    RemoveMember,
    RenewMembership,
    SaveMember,
)
from circulation.operations.self_service import KeepHistory
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk, Place
from kiosk.desk.forms.fields import DateField, ParagraphField
from kiosk.desk.forms.form import Form, Values
from kiosk.desk.forms.records import RecordForm, saved_by
from kiosk.desk.forms.saving import SaveForm
from kiosk.desk.pages import states
from kiosk.desk.pages.circulation import fines, holds, loans
from kiosk.desk.pages.members import cards, eye, member_list
from kiosk.desk.pages.members.member_list import reread
from kiosk.desk.reasons import block_words
from kiosk.desk.widgets.dialog import confirm, forbid
from kiosk.desk.widgets.page import DeskPage
from kiosk.desk.widgets.record_page import Facts, RecordPage
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import Command
from kiosk.desk.widgets.table_view import every_row
from kiosk.ui.art import Icon


@dataclass(frozen=True)
class _MemberDetails:
    """Holds all that a member's page shows."""

    member: Member
    account: Account
    credentials: Credentials
    department: str


class MemberRecordPage(RecordPage[_MemberDetails]):
    """Shows how one member stands, and offers all that can be done for them."""

    def __init__(self, desk: Desk, member_id: int) -> None:
        super().__init__(desk, Icon.PERSON)
        self._id = member_id

    def read(self, ask: AskLibrary) -> _MemberDetails:
        member = ask(GetMember(self._id))
        departments = every_row(ListDepartments(), ask) if member.department_id else []
        department = "".join(each.name for each in departments if each.id == member.department_id)
        return _MemberDetails(
            member, ask(GetAccount(self._id)), ask(GetCredentials(self._id)), department
        )

    def lists(self) -> Mapping[str, Callable[[Desk], DeskPage]]:
        return {
            "Loans": lambda desk: loans.members_loans(desk, lambda: self.loaded.account),
            "Holds": lambda desk: holds.members_holds(
                desk, self._id, lambda: self.loaded.account.holds
            ),
            "Fines": lambda desk: fines.members_fines(desk, lambda: self.loaded.account),
            "History": lambda desk: loans.history(desk, self._id),
            "Cards": lambda desk: cards.members_cards(desk, lambda: self.loaded.member),
            "Sanctions": lambda desk: fines.sanctions(desk, self._id),
        }

    def draw(self) -> None:
        desk, member, account = self.desk, self.loaded.member, self.loaded.account
        on_loan = f"{len(account.loans)} of {account.loan_limit} on loan"
        about = wording.joined(wording.term(member.member_class), on_loan)
        self.describe(member.name, states.of_account(desk, account), about, self._facts_of())
        if member.left_on:
            self.notice.say(f"Left on {wording.day(member.left_on)}, and may only return books.")
        elif account.blocks:
            self.notice.say(f"Blocked. {block_words(account.blocks)}", Tint.BAD)
        assert self.tabs
        for name, some in (
            ("Loans", account.loans),
            ("Holds", account.holds),
            ("Fines", account.fines),
        ):
            self.tabs.count(name, len(some))
        lend = Command("Lend", partial(desk.go, Place.LEND, member.id), "primary", Icon.BORROW)
        change = Command("Change", partial(member_list.change, desk, member), keys="Ctrl+E")
        self.offer([change] if member.left_on else [lend, change], *self._more())

    def _more(self) -> list[list[Command]]:
        desk, loaded = self.desk, self.loaded
        member, credentials, stays = loaded.member, loaded.credentials, not loaded.member.left_on
        eyes = desk.installation.settings.signin.eye != "off"
        keeps = member.keeps_history is not False
        everyday = (
            (stays, "Leave a message", leave_message),
            (stays, "Renew the membership", renew_membership),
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
            (keeps, "Stop keeping their history", forget_history),
            (not keeps, "Keep their history", keep_history),
            (True, "Give them a copy of their data", give_data),
        )
        endings = (
            (stays, "End the membership", end_membership),
            (True, "Remove the member", partial(remove_member, account=loaded.account)),
        )
        return [
            [Command(label, partial(run, desk, member)) for now, label, run in group if now]
            for group in (everyday, signing_in, privacy, endings)
        ]

    def _facts_of(self) -> Facts:
        member, credentials = self.loaded.member, self.loaded.credentials
        town = f"{member.postcode} {member.city}".strip()
        other_ways = {"A linked ID": credentials.has_id, "An enrolled eye": credentials.eye_since}
        return {
            "Message for their next visit": member.message,
            "Card": member.card or "None",
            "E-mail": member.email,
            "Phone": member.phone,
            "Address": "\n".join(filter(None, (member.address, town))),
            "Department": self.loaded.department,
            "Registered": member.registered,
            "Member through": self.loaded.account.expires,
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


def leave_message(desk: Desk, member: Member) -> None:
    hint = "They see it once, when they next sign in at a kiosk."
    fields = [ParagraphField("message", f"For {member.name}", hint, lines=4)]
    save = saved_by(lambda typed: SaveMember(replace(typed, keeps_history=None)))
    desk.open(RecordForm(desk, "message", member, fields, save, reread, title="Leave a message"))


def renew_membership(desk: Desk, member: Member) -> None:
    def job(ask: AskLibrary, values: Values) -> Member:
        return ask(RenewMembership(member.id, values["through"]))

    def renewed(now: Member) -> None:
        term = f"runs through {wording.day(now.expires)}" if now.expires else "does not expire"
        desk.did(f"The membership now {term}.")

    years = desk.policy.membership.years
    usual = f"{wording.counted(years, 'year')} more" if years else "With no end"
    fields = [DateField("through", "Through", empty=usual)]
    desk.open(Form(desk, f"Renew {member.name}’s membership", fields, job, renewed, verb="Renew"))


def forget_history(desk: Desk, member: Member) -> None:
    more = "What they have borrowed so far is erased now, and cannot be brought back."
    request, said = KeepHistory(member.id, keep=False), "Their history is no longer kept."
    confirm(desk, "Stop keeping their history?", more, "Erase it", request, said)


def keep_history(desk: Desk, member: Member) -> None:
    desk.do(KeepHistory(member.id, keep=True), "Their history is kept from now.")


def give_data(desk: Desk, member: Member) -> None:
    def write(ask: AskLibrary, path: Path, values: Values) -> None:
        spell = as_json if values["path"].suffix.lower() == ".json" else as_text
        path.write_text(spell(ask(GetMemberFile(member.id))), "utf-8")

    about = (
        "All that the library holds on them. End the name in .json for a form that programs read."
    )
    title = f"A copy of {member.name}’s data"
    desk.open(SaveForm(desk, title, f"member {member.id}.txt", write, about=about))


def end_membership(desk: Desk, member: Member) -> None:
    more = "Their holds are cancelled, and they can only return books. It cannot be renewed."
    question, said = f"End {member.name}’s membership?", "The membership has ended."
    confirm(desk, question, more, "End it", EndMembership(member.id), said)


def remove_member(desk: Desk, member: Member, account: Account) -> None:
    def removed(_: None) -> None:
        desk.go(Place.MEMBERS)
        desk.tell("The member was removed.")

    in_the_way = (
        account.loans and f"have {wording.counted(len(account.loans), 'book')} on loan",
        account.owed and f"owe {desk.money(account.owed)}",
    )
    if why := " and ".join(str(each) for each in in_the_way if each):
        forbid(desk, f"{member.name} cannot be removed yet", f"They still {why}.")
        return
    more = "Their personal data, cards and enrolled eye are erased. This cannot be undone."
    confirm(desk, f"Remove {member.name}?", more, "Remove", RemoveMember(member.id), removed)
