from circulation import clock
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.operations.clock import ClockState, ConfirmClock, GetClock, NoteTime
from circulation.refusals import Code
from circulation.upkeep import clock_mark


@handles(GetClock)
def get_clock(ctx: OperationContext, request: GetClock) -> ClockState:
    if doubted := ctx.doubted:
        detail = clock.explain(doubted, ctx.zone)
        return ClockState(doubted.shown, ctx.now, doubted.doubt, detail)
    return ClockState(ctx.now, ctx.now)


@handles(NoteTime, uses_row_locks=True)
def note_time(ctx: OperationContext, request: NoteTime) -> ClockState:
    return get_clock(ctx, GetClock())  # the engine moves the mark in any write


@handles(ConfirmClock)
def confirm_clock(ctx: OperationContext, request: ConfirmClock) -> ClockState:
    if not ctx.doubted:
        return get_clock(ctx, GetClock())
    machine = clock.read_machine_time()
    if machine.wall < clock.EARLIEST:
        raise Refused(Code.WRONG_CLOCK, clock.explain(clock.judge(None, machine), ctx.zone))
    if abs(machine.wall - request.shown) > clock.TOLERANCE:
        why = f"The clock now says {machine.wall.astimezone(ctx.zone):%F %R}. Look at it again."
        raise Refused(Code.WRONG_CLOCK, why, field="shown")
    ctx.now, ctx.doubted = machine.wall, None
    clock_mark.believe(ctx, clock.confirmed(machine), machine)
    ctx.about("library", 1, "clock")
    return ClockState(ctx.now, ctx.now)
