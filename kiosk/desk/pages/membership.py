"""A membership's course, from a message to its end."""

from dataclasses import replace
from pathlib import Path

from circulation.members.member_file_formats import as_json, as_text
from circulation.operations.accounts import Account
from circulation.operations.member_file import GetMemberFile
from circulation.operations.members import (
    EndMembership,
    Member,
    RemoveMember,
    RenewMembership,
    SaveMember,
)
from circulation.operations.self_service import KeepHistory
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages.members import reread
from kiosk.desk.widgets.dialog import confirm, forbid
from kiosk.desk.widgets.fields import Day, Paragraph
from kiosk.desk.widgets.form import Form, Values
from kiosk.desk.widgets.record_form import RecordForm, saved_by
from kiosk.desk.widgets.saving import SaveForm


def leave_message(desk: Desk, member: Member) -> None:
    hint = "They see it once, when they next sign in at a kiosk."
    fields = [Paragraph("message", f"For {member.name}", hint, lines=4)]
    save = saved_by(lambda typed: SaveMember(replace(typed, keeps_history=None)))
    desk.open(RecordForm(desk, "message", member, fields, save, reread, title="Leave a message"))


def renew(desk: Desk, member: Member) -> None:
    def job(ask: Ask, values: Values) -> Member:
        return ask(RenewMembership(member.id, values["through"]))

    def renewed(now: Member) -> None:
        term = f"runs through {wording.day(now.expires)}" if now.expires else "does not expire"
        desk.did(f"The membership now {term}.")

    years = desk.policy.membership.years
    usual = f"{wording.counted(years, 'year')} more" if years else "With no end"
    fields = [Day("through", "Through", empty=usual)]
    desk.open(Form(desk, f"Renew {member.name}’s membership", fields, job, renewed, verb="Renew"))


def forget_history(desk: Desk, member: Member) -> None:
    more = "What they have borrowed so far is erased now, and cannot be brought back."
    request, said = KeepHistory(member.id, keep=False), "Their history is no longer kept."
    confirm(desk, "Stop keeping their history?", more, "Erase it", lambda ask: ask(request), said)


def keep_history(desk: Desk, member: Member) -> None:
    desk.do(lambda ask: ask(KeepHistory(member.id, keep=True)), "Their history is kept from now.")


def give_data(desk: Desk, member: Member) -> None:
    def write(ask: Ask, path: Path, values: Values) -> None:
        spell = as_json if values["path"].suffix.lower() == ".json" else as_text
        path.write_text(spell(ask(GetMemberFile(member.id))), "utf-8")

    about = (
        "All that the library holds on them. End the name in .json for a form that programs read."
    )
    title = f"A copy of {member.name}’s data"
    desk.open(SaveForm(desk, title, f"member {member.id}.txt", write, about=about))


def end(desk: Desk, member: Member) -> None:
    more = "Their holds are cancelled, and they can only return books. It cannot be renewed."
    question, said = f"End {member.name}’s membership?", "The membership has ended."
    confirm(desk, question, more, "End it", lambda ask: ask(EndMembership(member.id)), said)


def remove(desk: Desk, member: Member, account: Account) -> None:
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
    confirm(
        desk,
        f"Remove {member.name}?",
        more,
        "Remove",
        lambda ask: ask(RemoveMember(member.id)),
        removed,
    )
