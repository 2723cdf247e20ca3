"""Withdraws access and consent again in a store that has been restored to an earlier state.

`read` describes the access of members, cards, staff and kiosks as one store has it. `apply` takes
away from another store whatever that description no longer grants. Both work on every released
format of the store, so they use plain SQL and pass over the columns that a format lacks.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import UTC, datetime
from enum import StrEnum, auto
from typing import Any

from sqlalchemy import ColumnElement, Connection, Text, select, text

from circulation.store.tables import audit, members
from circulation.terms import Claim

#: One row's columns that grant access. Each value is text, which either database takes for any
#: type.
AccessRow = dict[str, str | None]
#: Access by table and key: a member's or an account's id, a card's barcode, a kiosk's token hash.
AccessList = dict[tuple[str, str], AccessRow]
#: The time of the last audit entry for each operation and record. "added" counts as an operation.
Edits = Mapping[tuple[str, str], datetime]

#: The operations that may change what `read` finds, or that give out a number.
OPERATIONS = frozenset(
    {
        *("SaveMember", "ImportMembers", "RenewMembership", "EndMembership", "RemoveMember"),
        *("SetPin", "KeepHistory", "LinkId", "UnlinkId", "EnrolEye", "EraseEye"),
        *("EraseAllCredentials", "IssueCard", "ReportCardLost", "DestroyCard", "SaveCopy"),
        *("SaveStaff", "ChangePassword", "RemoveStaff", "AddKiosk", "RevokeKiosk"),
        *("ClaimToken", "ResetKiosk"),
    }
)
#: Matches the audit entries of those operations.
ENTRIES = audit.c.operation.in_(sorted(OPERATIONS))

#: A key in the access of a member who had their history erased, and then chose to keep it again.
ERASED_HISTORY = "erased_history"

_KEYS = {"cards": "barcode", "members": "id", "staff": "id", "kiosks": "token_hash"}
_COLUMNS = {
    "cards": ("barcode", "state", "lost_at"),
    "members": ("id", "pin_hash", "expires", "left_on", "removed", "keeps_history"),
    "staff": ("id", "login", "login_key", "name", "role", "password_hash", "removed"),
}
_MEMBER_EXTRAS = (
    "(SELECT id FROM eyes WHERE member_id = members.id) AS eye",
    "(SELECT hash FROM linked_ids WHERE member_id = members.id) AS document",
    "(SELECT barcode FROM cards WHERE member_id = members.id ORDER BY id LIMIT 1) AS first_card",
)
_CARD_STATES = "active", "lost", "destroyed"
_KEYS_A_QUERY = 500
_YES, _NO = "1", "0"


class Withdrawal(StrEnum):
    """A kind of access or consent that has been withdrawn again."""

    EYES_ERASED = auto()
    IDS_UNLINKED = auto()
    CARDS_ENDED = auto()
    PINS_CHANGED = auto()
    MEMBERSHIPS_ENDED = auto()
    MEMBERS_REMOVED = auto()
    HISTORIES_ERASED = auto()
    PASSWORDS_CHANGED = auto()
    STAFF_DEMOTED = auto()
    STAFF_REMOVED = auto()
    KIOSKS_REVOKED = auto()
    TOKENS_CLAIMED = auto()


def in_words(carried: Mapping[Withdrawal, int]) -> str:
    """Gives text such as "eyes erased 1, cards ended 2"."""
    words = ", ".join(f"{kind} {carried[kind]:,}" for kind in Withdrawal if carried.get(kind))
    return words.replace("_", " ").replace("ids ", "IDs ").replace("pins ", "PINs ") or "nothing"


def read(db: Connection, table: str, where: str = "1 = 1", **values: Any) -> AccessList:
    """Describes the access of the table's rows that meet a condition in SQL."""
    present = _columns(db, table)
    columns = [name for name in _COLUMNS.get(table, present) if name in present]
    if table == "members":
        columns += _MEMBER_EXTRAS
    found = db.execute(text(f"SELECT {', '.join(columns)} FROM {table} WHERE {where}"), values)
    described = ({name: _text(cell) for name, cell in row.items()} for row in found.mappings())
    return {(table, str(access[_KEYS[table]])): access for access in described}


def read_again(db: Connection, subjects: Iterable[tuple[str, str]]) -> AccessList:
    """Describes those of these members, cards, accounts and kiosks that the store has."""
    wanted = list(subjects)
    found: AccessList = {}
    for table, column in _KEYS.items():
        keys = [key for its_table, key in wanted if its_table == table]
        for start in range(0, len(keys), _KEYS_A_QUERY):
            some = {f"k{n}": key for n, key in enumerate(keys[start : start + _KEYS_A_QUERY])}
            found |= read(db, table, f"{column} IN (:{', :'.join(some)})", **some)
    return found


def edits(db: Connection, which: ColumnElement[bool]) -> dict[tuple[str, str], datetime]:
    """Finds what these audit entries changed."""
    entries = select(*audit.c["operation", "record", "detail", "done_at"]).where(ENTRIES, which)
    return {
        ("added" if row.detail == "added" else row.operation, row.record): row.done_at
        for row in db.execute(entries.order_by(audit.c.id))
    }


def apply(db: Connection, later: AccessList, own: Edits) -> tuple[Counter[Withdrawal], AccessList]:
    """Withdraws all that `later` does not grant. Gives the counts, and the rows that it acted on.

    `own` is what this store has done that `later` knows nothing of. That stays. A removed member
    loses their details here, and `repeat_erasures.finish` erases their traces.
    """
    here = read_again(db, later)
    counts: Counter[Withdrawal] = Counter()
    acted_on = {}
    for subject, access in later.items():
        table, old = subject[0], here.get(subject)
        if table == "kiosks":
            done = list(_withdraw_from_kiosk(db, old, access, own))
        elif old is None or ("added", ":".join(subject)) in own:
            continue  # or its id has gone to someone else
        elif table == "cards":
            done = list(_withdraw_card(db, old, access))
        elif table == "staff":
            done = list(_withdraw_from_staff(db, old, access, own))
        else:
            done = (
                list(_withdraw_from_member(db, old, access, own))
                if _is_same(old, access, later)
                else []
            )
        if done or table == "kiosks":
            counts.update(done)
            acted_on[subject] = access
    _add_later_kiosks(db, [later[each] for each in later.keys() - here if each[0] == "kiosks"])
    _keep_an_admin(db, [access for (table, _), access in later.items() if table == "staff"])
    return counts, acted_on


def end_sessions(db: Connection) -> None:
    """Expires every session. Whoever was signed in at the time of a backup may have left since."""
    db.execute(text("UPDATE sessions SET expires_at = '2000-01-01 00:00:00.000000'"))


def _was_edited_here(own: Edits, record: str, *operations: str) -> bool:
    """Tells whether the restored store has itself done one of these operations to the record."""
    return any((operation, record) in own for operation in operations)


def _is_same(old: AccessRow, new: AccessRow, later: AccessList) -> bool:
    """Checks a member by their first card, because an id may have been given out twice."""
    card = old["first_card"]
    if old["removed"] == _YES:
        return False
    if card and new["removed"] == _YES:
        return later.get(("cards", card), {}).get("state") == "destroyed"
    return card in (None, new["first_card"])


def _withdraw_from_member(
    db: Connection, old: AccessRow, new: AccessRow, own: Edits
) -> Iterator[Withdrawal]:
    """Withdraws what a member had in `old` and has not in `new`."""

    def changed(name: str, *operations: str) -> bool:
        is_own = _was_edited_here(own, f"members:{old['id']}", *operations)
        return new.get(name, old.get(name)) != old.get(name) and not is_own

    def delete(table: str) -> None:
        db.execute(text(f"DELETE FROM {table} WHERE member_id = :id"), {"id": old["id"]})

    if new["removed"] == _YES:
        delete("eyes")
        delete("linked_ids")
        _update(db, "members", old, **_anonymous(db), left_on=old["left_on"] or _today())
        yield Withdrawal.MEMBERS_REMOVED
        return
    if old["eye"] and changed("eye", "EnrolEye"):
        delete("eyes")
        yield Withdrawal.EYES_ERASED
    if old["document"] and changed("document", "LinkId"):
        delete("linked_ids")
        yield Withdrawal.IDS_UNLINKED
    if changed("pin_hash", "SetPin", "ImportMembers"):
        _update(db, "members", old, pin_hash=new["pin_hash"])
        yield Withdrawal.PINS_CHANGED
    if new["left_on"] and not old["left_on"]:
        _update(db, "members", old, left_on=new["left_on"])
        yield Withdrawal.MEMBERSHIPS_ENDED
    elif _ends_sooner(old, new) and changed(
        "expires", "RenewMembership", "SaveMember", "ImportMembers"
    ):
        _update(db, "members", old, expires=new["expires"])
        yield Withdrawal.MEMBERSHIPS_ENDED
    if new.get("keeps_history") == _NO and changed("keeps_history", "KeepHistory", "SaveMember"):
        if "keeps_history" in old:
            _update(db, "members", old, keeps_history=_NO)
        yield Withdrawal.HISTORIES_ERASED
    elif ERASED_HISTORY in new:
        yield Withdrawal.HISTORIES_ERASED


def _ends_sooner(old: AccessRow, new: AccessRow) -> bool:
    """Tells whether `new` expires before `old`. Where `old` has no date, only a past one counts."""
    return (new["expires"] or "9999") < (old["expires"] or _today())


def _anonymous(db: Connection) -> AccessRow:
    """Gives blanks for a member's details, in the columns that this format has."""
    present = _columns(db, "members")
    return {
        column.name: None if column.nullable else ""
        for column in members.c
        if column.name in present
        and column.name not in ("member_class", "left_on")
        and (column.nullable or isinstance(column.type, Text))
    }


def _withdraw_card(db: Connection, old: AccessRow, new: AccessRow) -> Iterator[Withdrawal]:
    """Marks a card as lost or destroyed, if it was so later."""
    if _CARD_STATES.index(new["state"]) > _CARD_STATES.index(old["state"]):
        _update(db, "cards", old, **{name: new[name] for name in old if name in new})
        yield Withdrawal.CARDS_ENDED


def _withdraw_from_staff(
    db: Connection, old: AccessRow, new: AccessRow, own: Edits
) -> Iterator[Withdrawal]:
    """Applies a staff account's later removal, password and demotion."""
    if old["removed"] == _YES:
        return
    if new["removed"] == _YES:
        erased: AccessRow = dict.fromkeys(("login_key", "email_key", "password_hash", "member_id"))
        _update(db, "staff", old, **erased, removed=_YES, email="", phone="", address="")
        yield Withdrawal.STAFF_REMOVED
        return
    if _was_edited_here(own, f"staff:{old['id']}", "SaveStaff", "ChangePassword"):
        return
    if new["password_hash"] != old["password_hash"]:
        _update(db, "staff", old, password_hash=new["password_hash"])
        yield Withdrawal.PASSWORDS_CHANGED
    if old["role"] == "admin" != new["role"]:
        _update(db, "staff", old, role=new["role"])
        yield Withdrawal.STAFF_DEMOTED


def _keep_an_admin(db: Connection, accounts: Collection[AccessRow]) -> None:
    """Brings in the later admins if none is left, or anyone at the desk could become the first."""
    if read(db, "staff", "role = 'admin' AND NOT removed"):
        return
    for account in accounts:
        if account["role"] != "admin" or account["removed"] == _YES:
            continue
        if known := read(db, "staff", "login_key = :key", key=account["login_key"]):
            (old,) = known.values()
            _update(db, "staff", old, role="admin", password_hash=account["password_hash"])
        else:
            _insert(db, "staff", {name: cell for name, cell in account.items() if name != "id"})


def _withdraw_from_kiosk(
    db: Connection, old: AccessRow | None, new: AccessRow, own: Edits
) -> Iterator[Withdrawal]:
    """Applies a token's later revocation or claim."""
    if old is None or old["revoked_at"]:
        return
    is_claimed = "claim" in old and new.get("claim", Claim.UNCLAIMED) != Claim.UNCLAIMED
    if new["revoked_at"]:
        _update(db, "kiosks", old, name_key=None, revoked_at=new["revoked_at"])
        yield Withdrawal.KIOSKS_REVOKED
    # Or a copy of the token could claim it, and a key that staff had unbound would work again.
    elif is_claimed and not _was_edited_here(
        own, f"kiosks:{old['id']}", "ClaimToken", "ResetKiosk"
    ):
        _update(db, "kiosks", old, claim=new["claim"], public_key=new["public_key"])
        if old["claim"] == Claim.UNCLAIMED:
            yield Withdrawal.TOKENS_CLAIMED


def _add_later_kiosks(db: Connection, kiosks: list[AccessRow]) -> None:
    """Adds the kiosks registered since, so that each keeps its token or stays revoked."""
    present = set(_columns(db, "kiosks")) - {"id"}
    for kiosk in sorted(kiosks, key=lambda each: each["added_at"] or ""):
        if not read(db, "kiosks", "name_key = :key", key=kiosk["name_key"]):
            _insert(db, "kiosks", {name: cell for name, cell in kiosk.items() if name in present})


def _update(db: Connection, table: str, row: AccessRow, /, **values: str | None) -> None:
    key, settings = _KEYS[table], [f"{name} = :{name}" for name in values]
    statement = f"UPDATE {table} SET {', '.join(settings)} WHERE {key} = :row"
    db.execute(text(statement), values | {"row": row[key]})


def _insert(db: Connection, table: str, row: AccessRow) -> None:
    db.execute(text(f"INSERT INTO {table} ({', '.join(row)}) VALUES (:{', :'.join(row)})"), row)


def _columns(db: Connection, table: str) -> list[str]:
    with db.exec_driver_sql(f"SELECT * FROM {table} LIMIT 0") as found:
        return list(found.keys())


def _today() -> str:
    return datetime.now(UTC).date().isoformat()


def _text(cell: object) -> str | None:
    """Gives a value as SQLite stores it, whichever database it came from."""
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "microseconds")
    return None if cell is None else str(int(cell) if isinstance(cell, bool) else cell)
