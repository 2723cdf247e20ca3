"""Decides whether a member may borrow (C1), afresh from their records each time."""

from dataclasses import dataclass
from datetime import date

from circulation.fines.rules import due_steps, overdue_fine, suspended_through
from circulation.policies.calendar import anniversary
from circulation.policies.facts import MemberFacts, RuleContext
from circulation.policies.policy import Policy
from circulation.refusals import Block, Code, Refusal
from circulation.terms import BlockReason, SanctionKind


@dataclass(frozen=True)
class MemberStanding:
    """What a member owes today, and what blocks them."""

    owed: int
    blocks: tuple[Block, ...]

    @property
    def excluded(self) -> bool:
        return any(block.reason is BlockReason.EXCLUDED for block in self.blocks)


def standing(member: MemberFacts, context: RuleContext) -> MemberStanding:
    """Works out a member's debt and blocks, counting due steps that are not yet recorded."""
    policy, today = context.policy, context.today
    late = [loan for loan in member.loans if loan.due < today]
    owed = member.outstanding + sum(overdue_fine(loan.due, today, policy) for loan in late)
    # A job that ran with its clock ahead has recorded steps whose day has not come.
    imposed = [each for each in member.sanctions if each.added_on <= today]
    excluded = any(
        each.kind is SanctionKind.EXCLUSION and each.last_day is None for each in imposed
    )
    for due in due_steps(late, member.sanctions, context):
        if due.step:
            owed += policy.currency.minor(due.step.fine)
            excluded |= due.step.exclude
        if due.suspension:
            imposed.append(due.suspension)
    through = suspended_through(imposed)

    blocks = []
    if excluded:
        blocks.append(Block(BlockReason.EXCLUDED))
    too_late = policy.overdue.block_when_overdue_by
    if too_late and any((today - loan.due).days >= too_late for loan in late):
        blocks.append(Block(BlockReason.OVERDUE))
    if through and today <= through:
        blocks.append(Block(BlockReason.SUSPENDED, through=through))
    too_much = policy.overdue.block_when_owing_over
    if too_much is not None and owed > policy.currency.minor(too_much):
        blocks.append(Block(BlockReason.OWING, amount=owed))
    return MemberStanding(owed, tuple(blocks))


def expiry(registered: date, own_expiry: date | None, policy: Policy) -> date | None:
    """Gives the last day of membership, or None if it has no end."""
    years = policy.membership.years
    return own_expiry or (anniversary(registered, years) if years else None)


def has_expired(member: MemberFacts, context: RuleContext) -> bool:
    expires = expiry(member.registered, member.own_expiry, context.policy)
    return member.left_on is not None or (expires is not None and expires < context.today)


def loan_limit(member: MemberFacts, policy: Policy) -> int:
    if member.own_limit is not None:
        return member.own_limit
    return policy.classes[member.member_class].loan_limit


def member_refusal(member: MemberFacts, context: RuleContext) -> Refusal | None:
    """Says why a member with an active card may not borrow, if so (C1)."""
    if has_expired(member, context):
        return Refusal(Code.MEMBERSHIP_EXPIRED)
    if blocks := standing(member, context).blocks:
        return Refusal(Code.MEMBER_BLOCKED, blocks=blocks)
    return None


def exclusion_lifts(member: MemberFacts) -> bool:
    """Says whether an exclusion ends, which needs no loans and nothing owed (O4)."""
    return not member.loans and not member.outstanding
