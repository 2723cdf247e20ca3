from collections.abc import Callable, Iterator
from itertools import islice

from sqlalchemy.exc import DBAPIError

from circulation.engine.context import OperationContext
from circulation.engine.registry import handles
from circulation.operations.checking import MOST_LISTED, STORE, Check, Violation
from circulation.store import soundness
from circulation.store.soundness import Finding
from circulation.upkeep import invariants


@handles(Check)
def check(ctx: OperationContext, request: Check) -> tuple[Violation, ...]:
    found = [each for audit in soundness.AUDITS for each in _run(ctx, STORE, audit, ctx.db)]
    for rule, audit in invariants.AUDITS:
        found += _run(ctx, rule, audit, ctx)
    return tuple(dict.fromkeys(found))


def _run(
    ctx: OperationContext, rule: str, audit: Callable[..., Iterator[Finding]], on: object
) -> Iterator[Violation]:
    try:
        with ctx.db.begin_nested():  # or on PostgreSQL one error would end the transaction
            for record, detail in islice(audit(on), MOST_LISTED):
                yield Violation(rule, record, detail)
    except DBAPIError as error:  # damage that stops one audit must not hide what the others find
        if error.connection_invalidated:
            raise
        said = str(error.orig).partition("\n")[0]
        yield Violation(STORE, "file", f"Part of the store cannot be read: {said}.")
