"""Records the purchases that members suggest, and what staff decide about them."""

from sqlalchemy import select

from circulation.engine import paging, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.members import naming
from circulation.members.borrowers import find_member
from circulation.operations.suggestions import (
    DecideSuggestion,
    ListSuggestionRows,
    ListSuggestions,
    RemoveSuggestion,
    SaveSuggestion,
    Suggestion,
    SuggestionRow,
)
from circulation.refusals import Code
from circulation.store.tables import members, suggestions


@handles(SaveSuggestion)
def save_suggestion(ctx: OperationContext, request: SaveSuggestion) -> Suggestion:
    suggestion = request.suggestion
    member = find_member(ctx, request.member)
    if member.left_on:
        raise Refused(Code.MEMBERSHIP_EXPIRED, "This member has left.")
    values = rows.to_values(suggestion, without=("member_id", "suggested", "decision", "reply"))
    if suggestion.id:
        _must_be_allowed_to_change(ctx, suggestion.id)
    else:
        values.update(member_id=member.id, suggested=ctx.today)
    for name in "isbn", "call_number":
        rows.must_be_unique(ctx, suggestions.c[name], values[name] or None, suggestion.id, name)
    return rows.to_record(Suggestion, rows.save(ctx, suggestions, suggestion, values))


@handles(DecideSuggestion)
def decide_suggestion(ctx: OperationContext, request: DecideSuggestion) -> Suggestion:
    row = rows.get(ctx, suggestions, request.suggestion_id)
    row = rows.change(ctx, suggestions, row.id, decision=request.decision, reply=request.reply)
    return rows.to_record(Suggestion, row)


@handles(ListSuggestions)
def list_suggestions(ctx: OperationContext, request: ListSuggestions) -> tuple[Suggestion, ...]:
    query = select(suggestions).order_by(suggestions.c.id.desc())
    if request.member is None:
        ctx.must_act_for(None)
    else:
        query = query.where(suggestions.c.member_id == find_member(ctx, request.member).id)
    return rows.listed(ctx, Suggestion, query, request)


@handles(ListSuggestionRows)
def list_suggestion_rows(
    ctx: OperationContext, request: ListSuggestionRows
) -> tuple[SuggestionRow, ...]:
    wanted = select(suggestions.c.id).order_by(suggestions.c.id.desc())
    if request.undecided:
        wanted = wanted.where(suggestions.c.decision == "")
    named = select(suggestions, *naming.NAME_AND_CARD).outerjoin_from(suggestions, members)
    return tuple(
        rows.to_record(SuggestionRow, row, suggestion=rows.to_record(Suggestion, row))
        for row in paging.page(ctx, wanted, named, request)
    )


@handles(RemoveSuggestion)
def remove_suggestion(ctx: OperationContext, request: RemoveSuggestion) -> None:
    _must_be_allowed_to_change(ctx, request.suggestion_id)
    rows.delete(ctx, suggestions, request.suggestion_id)


def _must_be_allowed_to_change(ctx: OperationContext, suggestion_id: int) -> None:
    """Refuses unless the caller is staff, or made this suggestion and it is undecided."""
    row = rows.get(ctx, suggestions, suggestion_id)
    ctx.must_act_for(row.member_id)
    if row.decision and not ctx.by_staff:
        raise Refused(Code.NOT_ALLOWED, "This suggestion has been decided.")
