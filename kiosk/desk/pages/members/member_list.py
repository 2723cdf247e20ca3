"""Lists members, and adds and changes them."""

from dataclasses import replace

from circulation.operations.cards import IssueCard, SetPin
from circulation.operations.departments import ListDepartments
from circulation.operations.members import GetMember, ListMembers, Member, SaveMember
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk, Place
from kiosk.desk.forms.fields import (
    ChoiceField,
    DateField,
    NumberField,
    ParagraphField,
    ScanField,
    SecretField,
    TextField,
)
from kiosk.desk.forms.form import Fields, Values, must_be_valid
from kiosk.desk.forms.pickers import ListPicker
from kiosk.desk.forms.records import RecordForm, saved_by
from kiosk.desk.pages.members.cards import must_be_new
from kiosk.desk.pages.printing import print_cards
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import RowAction, Table, adding, filter_box, link
from kiosk.desk.widgets.text import Chip

_SITUATIONS = "enrolled", "graduated", "in_post", "retired"


class MemberList(Table):
    """Lists the members, filtered by name."""

    def __init__(self, desk: Desk) -> None:
        self.words = words = filter_box("Filter by name")
        super().__init__(
            desk,
            lambda: ListMembers(words.text()),
            [
                columns.main("Name", "name", 3),
                columns.barcode("Card", _card),
                columns.state("Class", lambda member: wording.term(member.member_class), 120),
                columns.text("E-mail", "email", 3),
                columns.day("Registered", "registered"),
            ],
            nothing="There are no such members.",
            filters=[words],
            commands=[adding("member", lambda: add(desk))],
            actions=[
                link(desk, "Open", Place.MEMBER, "id"),
                RowAction("Change", lambda member: change(desk, member)),
                link(desk, "Lend", Place.LEND, "id"),
                RowAction(
                    "Print cards",
                    lambda some: print_cards(desk, some),
                    lambda each: each.card,
                    many=True,
                ),
            ],
        )

    def arrive(self, what: object) -> None:
        if isinstance(what, str):
            self.words.setText(what)


def add(desk: Desk) -> None:
    def added(member: Member) -> None:
        desk.go(Place.MEMBER, member.id)
        desk.tell(f"{member.name} is now a member, with card {member.card}.")

    card = [
        ScanField("barcode", "Card", empty="Scan one, or leave it to be numbered", span=2),
        SecretField("pin", "PIN", span=2, empty="4 to 12 digits, for the kiosks"),
    ]
    blank = Member("", desk.policy.membership.default_class)
    fields = _fields(desk, card)
    desk.open(RecordForm(desk, "member", blank, fields, _AddMember(), reread, added, across=4))


def change(desk: Desk, member: Member) -> None:
    save = saved_by(lambda typed: SaveMember(replace(typed, keeps_history=None)))
    desk.open(RecordForm(desk, "member", member, _fields(desk, []), save, reread, across=4))


def reread(ask: AskLibrary, member: Member) -> Member:
    return ask(GetMember(member.id))


def _fields(desk: Desk, card: Fields) -> Fields:
    classes = [(name, wording.term(name)) for name in desk.policy.classes]
    situations = [("", "Not given"), *((each, wording.term(each)) for each in _SITUATIONS)]
    return [
        TextField("name", "Name", span=2),
        ChoiceField("member_class", "Class", classes),
        ListPicker("department_id", "Department", ListDepartments()),
        *card,
        TextField("email", "E-mail"),
        TextField("phone", "Phone"),
        DateField("born", "Born"),
        TextField("sex", "Sex"),
        ParagraphField("address", "Address", span=2, lines=1),
        TextField("postcode", "Postcode"),
        TextField("city", "City"),
        "Membership",
        DateField("registered", "Registered", empty="Today"),
        DateField("expires", "Expires", empty="As the policy says"),
        NumberField("loan_limit", "Loan limit", empty="As for the class"),
        TextField("other_id", "Other ID number"),
        "Students, faculty and groups",
        ChoiceField("situation", "Situation", situations),
        TextField("major", "Major (of a student)"),
        TextField("rank", "Rank (of faculty)"),
        TextField("accountable_person", "Accountable person (of a group)"),
    ]


def _card(member: Member) -> str | Chip:
    if member.left_on:
        return Chip("Has left")
    return member.card or Chip("No card", Tint.CAREFUL)


class _AddMember:
    """Adds the member, their card and their PIN. Tried again, it goes on from where it stopped."""

    def __init__(self) -> None:
        self._typed: Member | None = None
        self._saved: Member | None = None

    def __call__(self, ask: AskLibrary, typed: Member, others: Values) -> Member:
        barcode, pin = others["barcode"], others["pin"]
        must_be_valid(SaveMember(typed))
        if pin:
            must_be_valid(SetPin(1, pin))
        if self._saved is None:
            must_be_new(ask, barcode)
            self._saved = ask(SaveMember(typed))
        elif typed != self._typed:
            now = reread(ask, self._saved)
            self._saved = ask(SaveMember(replace(typed, id=now.id, version=now.version)))
        self._typed, member_id = typed, self._saved.id
        card = reread(ask, self._saved).card or ask(IssueCard(member_id, barcode)).barcode
        if pin:
            ask(SetPin(member_id, pin))
        return replace(self._saved, card=card)
