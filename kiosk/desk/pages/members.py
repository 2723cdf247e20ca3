"""The list of members, and a member's form."""

from dataclasses import replace

from circulation.operations.cards import IssueCard, SetPin
from circulation.operations.departments import ListDepartments
from circulation.operations.members import GetMember, ListMembers, Member, SaveMember
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages.cards import must_be_new
from kiosk.desk.pages.sheets import print_cards
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.fields import Choice, Day, Number, Paragraph, Scanned, Secret, Text
from kiosk.desk.widgets.form import Fields, Values, must_be_sound
from kiosk.desk.widgets.look import Tone
from kiosk.desk.widgets.pickers import Listed
from kiosk.desk.widgets.record_form import RecordForm, saved_by
from kiosk.desk.widgets.table import Action, Table, adding, filter_box
from kiosk.desk.widgets.text import Chip

_SITUATIONS = "enrolled", "graduated", "in_post", "retired"


class MemberList(Table):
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
                Action("Open", lambda member: desk.go(Place.MEMBER, member.id)),
                Action("Change", lambda member: change(desk, member)),
                Action("Lend", lambda member: desk.go(Place.LEND, member.id)),
                Action(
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
        Scanned("barcode", "Card", empty="Scan one, or leave it to be numbered", span=2),
        Secret("pin", "PIN", span=2, empty="4 to 12 digits, for the kiosks"),
    ]
    blank = Member("", desk.policy.membership.default_class)
    fields = _fields(desk, card)
    desk.open(RecordForm(desk, "member", blank, fields, _Joining(), reread, added, across=4))


def change(desk: Desk, member: Member) -> None:
    save = saved_by(lambda typed: SaveMember(replace(typed, keeps_history=None)))
    desk.open(RecordForm(desk, "member", member, _fields(desk, []), save, reread, across=4))


def reread(ask: Ask, member: Member) -> Member:
    return ask(GetMember(member.id))


def _fields(desk: Desk, card: Fields) -> Fields:
    classes = [(name, wording.term(name)) for name in desk.policy.classes]
    situations = [("", "Not given"), *((each, wording.term(each)) for each in _SITUATIONS)]
    return [
        Text("name", "Name", span=2),
        Choice("member_class", "Class", classes),
        Listed("department_id", "Department", ListDepartments()),
        *card,
        Text("email", "E-mail"),
        Text("phone", "Phone"),
        Day("born", "Born"),
        Text("sex", "Sex"),
        Paragraph("address", "Address", span=2, lines=1),
        Text("postcode", "Postcode"),
        Text("city", "City"),
        "Membership",
        Day("registered", "Registered", empty="Today"),
        Day("expires", "Expires", empty="As the policy says"),
        Number("loan_limit", "Loan limit", empty="As for the class"),
        Text("other_id", "Other ID number"),
        "Students, faculty and groups",
        Choice("situation", "Situation", situations),
        Text("major", "Major (of a student)"),
        Text("rank", "Rank (of faculty)"),
        Text("accountable_person", "Accountable person (of a group)"),
    ]


def _card(member: Member) -> str | Chip:
    if member.left_on:
        return Chip("Has left")
    return member.card or Chip("No card", Tone.CAREFUL)


class _Joining:
    """Adds the member, their card and their PIN. Tried again, it goes on from where it stopped."""

    def __init__(self) -> None:
        self._typed: Member | None = None
        self._saved: Member | None = None

    def __call__(self, ask: Ask, typed: Member, others: Values) -> Member:
        barcode, pin = others["barcode"], others["pin"]
        must_be_sound(SaveMember(typed))
        if pin:
            must_be_sound(SetPin(1, pin))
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
