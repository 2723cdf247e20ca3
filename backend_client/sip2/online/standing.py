"""Translates a patron's flags and fees into Lendpoint's refusals."""

from datetime import date

from backend_client.sip2.system import LibrarySystem
from circulation.refusals import Block, Code, Fee, Item, Refusal
from circulation.sip2.codec import Sip2Message
from circulation.sip2.records import (
    PatronFlag,
    PatronList,
    PatronRecord,
    read_amount,
    screen_message,
)
from circulation.terms import BlockReason


def owed(system: LibrarySystem, patron: PatronRecord) -> int:
    return read_amount(patron.reply.get("BV"), system.currency(patron.reply)) or 0


def expiry(system: LibrarySystem, patron: PatronRecord) -> date | None:
    return system.day(patron.reply.get(system.options.expiry_field))


def barred(system: LibrarySystem, patron: PatronRecord) -> Refusal | None:
    """Gives the refusal if a flag says that they may not borrow. The others are often warnings."""
    if patron.has(PatronFlag.CARD_LOST):
        return Refusal(Code.CARD_LOST)
    if not patron.has(PatronFlag.MAY_NOT_BORROW):
        return None
    if (expires := expiry(system, patron)) and expires < system.today():
        return Refusal(Code.MEMBERSHIP_EXPIRED)
    return likely_reason(system, patron) or blocked()


def likely_reason(system: LibrarySystem, patron: PatronRecord) -> Refusal | None:
    """Gives whatever the flags show that could explain a refusal."""
    blocks = []
    if patron.has(PatronFlag.TOO_MANY_OVERDUE, PatronFlag.RECALL_OVERDUE):
        blocks.append(Block(BlockReason.OVERDUE))
    if patron.has(PatronFlag.FINES, PatronFlag.FEES, PatronFlag.TOO_MANY_BILLED):
        blocks.append(Block(BlockReason.OWING, amount=owed(system, patron) or None))
    if patron.has(PatronFlag.TOO_MANY_CLAIMED, PatronFlag.TOO_MANY_LOST):
        blocks.append(Block(BlockReason.OTHER))
    if blocks:
        return Refusal(Code.MEMBER_BLOCKED, blocks=tuple(blocks))
    limit, loans = patron.loan_limit, patron.count(PatronList.CHARGED)
    if patron.has(PatronFlag.TOO_MANY_LOANS) or (limit and (loans or 0) >= limit):
        return Refusal(Code.LIMIT_REACHED, limit=limit or loans or None)
    return None


def blocked() -> Refusal:
    return Refusal(Code.MEMBER_BLOCKED, blocks=(Block(BlockReason.OTHER),))


def fee_to_accept(system: LibrarySystem, reply: Sip2Message, item: Item | None) -> Refusal | None:
    """Finds a fee in a refusal. Some servers send a fee type of 01 or an amount of 0 with each."""
    currency, stated = system.currency(reply), reply.get("BV")
    price = read_amount(stated, currency)
    if price or (price is None and (stated or reply.get("BT") not in ("", "00", "01"))):
        return Refusal(
            Code.FEE_TO_ACCEPT, item=item, fee=Fee(price, currency), message=screen_message(reply)
        )
    return None
