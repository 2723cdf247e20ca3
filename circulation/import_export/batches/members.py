"""Compares a batch of members and cards with the store, and saves what differs."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import select

from circulation.catalogue import numbering
from circulation.engine import bulk
from circulation.engine.context import OperationContext
from circulation.engine.rows import AnyRow
from circulation.import_export.batches.names import DepartmentIds
from circulation.import_export.batches.tally import BatchTally
from circulation.members.rules import expiry
from circulation.operations.transfer import Imported, ImportMembers, MemberEntry
from circulation.store.tables import cards, members
from circulation.terms import CardState
from circulation.text.addresses import is_mailable
from circulation.text.folding import fold, same_name_key

_FROM_FILE = (
    *("name", "phone", "address", "postcode", "city", "other_id", "sex"),
    *("born", "registered", "expires", "loan_limit"),
)
_CARDS = select(cards.c.barcode, cards.c.state, members).outerjoin_from(cards, members)
_MAILBOXES = select(members.c.email_key, members.c.id, members.c.name_key)


class MemberBatch:
    """Works out the changes that a batch of members makes, which `write` saves.

    A dry run passes the related entries of its `earlier` batches, which are not counted again.
    """

    def __init__(
        self,
        ctx: OperationContext,
        entries: Sequence[MemberEntry],
        earlier: Sequence[MemberEntry] = (),
    ) -> None:
        self._ctx = ctx
        db, batch = ctx.db, (*earlier, *entries)
        found = bulk.among(db, _CARDS, cards.c.barcode, {entry.card for entry in batch})
        self._stored = {row.barcode: row for row in found}
        keys = {same_name_key(entry.email) for entry in batch}
        #: The id and the name of whoever has each address.
        self._mailboxes = {
            key: (member_id, name_key)
            for key, member_id, name_key in bulk.among(db, _MAILBOXES, members.c.email_key, keys)
        }
        self._departments = DepartmentIds(db, (entry.department for entry in batch))
        self._first = numbering.next_member_id(db)
        self._seen: set[str] = set()
        self._new: list[dict[str, Any]] = []
        self._cards: list[tuple[str, int, CardState]] = []
        self._changed: dict[int, dict[str, Any]] = {}
        self._tally = BatchTally()
        for number, entry in enumerate(batch):
            if number == len(earlier):
                self._tally = BatchTally()
            self._apply(entry)

    def result(self) -> Imported:
        return self._tally.result()

    def write(self) -> None:
        db = self._ctx.db
        self._departments.write()
        # Addresses are freed first, because one may pass to another member of the batch.
        moving = [number for number, values in self._changed.items() if "email_key" in values]
        db.execute(members.update().where(members.c.id.in_(moving)).values(email_key=None))
        bulk.update(db, members, self._changed)
        if self._new:
            bulk.insert(db, members, list(self._new[0]), [list(m.values()) for m in self._new])
        columns = "barcode", "member_id", "state"
        bulk.insert(db, cards, columns, self._cards, issued=self._ctx.today)
        # The witness follows only the members whom the audit trail names.
        entries = [
            (ImportMembers.__name__, f"members:{number}", " ".join(sorted(names)))
            for number, values in self._changed.items()
            if (names := values.keys() & {"expires", "pin_hash"})
        ]
        bulk.add_to_audit(self._ctx, entries)

    def _apply(self, entry: MemberEntry) -> None:
        row, tally = self._stored.get(entry.card), self._tally
        if why := self._reason_to_skip(entry, row):
            tally.skip(entry.where, why)
        elif row is None:
            self._add(entry)
        elif row.state is CardState.ACTIVE:
            self._update(entry, row)
        else:
            tally.unchanged += 1
        self._seen.add(entry.card)

    def _reason_to_skip(self, entry: MemberEntry, row: AnyRow | None) -> str:
        if entry.card in self._seen:
            return f"The card {entry.card} is given twice."
        if entry.member_class and entry.member_class not in self._ctx.policy.classes:
            return f"The class should be one of {', '.join(self._ctx.policy.classes)}."
        if row is None:
            holder = self._mailboxes.get(same_name_key(entry.email))
            if holder and holder[1] == fold(entry.name):
                return (
                    "A member with this name and e-mail address has another card. "
                    "To replace it, report that card lost and issue this one."
                )
        elif row.state is not CardState.ACTIVE and not entry.card_lost:
            return f"The card {entry.card} was {row.state}, and its number is never used again."
        return ""

    def _add(self, entry: MemberEntry) -> None:
        ctx, member_id = self._ctx, self._first + len(self._new)
        values = self._values(entry, member_id)
        values.update(
            id=member_id,
            member_class=entry.member_class or ctx.policy.membership.default_class,
            registered=entry.registered or ctx.today,
            left_on=entry.left_on,
            pin_hash=entry.pin_hash or None,
        )
        self._new.append(values)
        state = CardState.LOST if entry.card_lost else CardState.ACTIVE
        self._cards.append((entry.card, member_id, state))
        self._tally.added += 1
        if entry.has_pin:
            self._tally.need_pin.append(entry.card)

    def _update(self, entry: MemberEntry, row: AnyRow) -> None:
        changes = {
            name: value
            for name, value in self._values(entry, row.id).items()
            if value not in ("", None) and value != getattr(row, name)
        }
        # An export gives the policy's date. Taking it back must not make it the member's own.
        registered = entry.registered or row.registered
        if entry.expires == expiry(registered, row.expires, self._ctx.policy):
            changes.pop("expires", None)
        if entry.card_lost:
            self._tally.warn(entry.where, "The card stays active, though the file says it is lost.")
        if "email_key" in changes:
            self._mailboxes.pop(row.email_key, None)
        if (entry.has_pin or entry.pin_hash) and row.pin_hash is None:
            self._tally.need_pin.append(entry.card)
            changes["pin_hash"] = entry.pin_hash or None
        if changes:
            self._changed[row.id] = changes
            self._tally.updated += 1
        else:
            self._tally.unchanged += 1

    def _values(self, entry: MemberEntry, member_id: int) -> dict[str, Any]:
        values = {name: getattr(entry, name) for name in _FROM_FILE}
        name_key, email, key = fold(entry.name), entry.email, same_name_key(entry.email)
        if email and not is_mailable(email):
            self._tally.warn(entry.where, "The e-mail address is left out: it is not valid.")
            email = key = ""
        if key and self._mailboxes.setdefault(key, (member_id, name_key))[0] != member_id:
            self._tally.warn(entry.where, "The e-mail address is left out: another member has it.")
            email = key = ""
        if entry.born and entry.born >= self._ctx.today:
            self._tally.warn(entry.where, "The birth date is left out: it is not in the past.")
            values["born"] = None
        return values | {
            "name_key": name_key,
            "member_class": entry.member_class,
            "email": email,
            "email_key": key or None,
            "department_id": self._departments.id_of(entry.department),
        }
