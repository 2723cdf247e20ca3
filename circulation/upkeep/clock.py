from circulation import clock
from circulation.engine.registry import handles
from circulation.engine.work import OperationContext, Refused
from circulation.operations.clock import ClockState, ConfirmClock, GetClock, NoteTime
from circulation.refusals import Code
from circulation.upkeep import clock_mark


@handles(GetClock)
def get_clock(work: OperationContext, request: GetClock) -> ClockState:
    if doubted := work.doubted:
        detail = clock.explain(doubted, work.zone)
        return ClockState(doubted.shown, work.now, doubted.doubt, detail)
    return ClockState(work.now, work.now)


@handles(NoteTime, uses_row_locks=True)
def note_time(work: OperationContext, request: NoteTime) -> ClockState:
    return get_clock(work, GetClock())  # the engine moves the mark in any write


@handles(ConfirmClock)
def confirm_clock(work: OperationContext, request: ConfirmClock) -> ClockState:
    if not work.doubted:
        return get_clock(work, GetClock())
    machine = clock.read_machine_time()
    if machine.wall < clock.EARLIEST:
        raise Refused(Code.WRONG_CLOCK, clock.explain(clock.judge(None, machine), work.zone))
    if abs(machine.wall - request.shown) > clock.TOLERANCE:
        why = f"The clock now says {machine.wall.astimezone(work.zone):%F %R}. Look at it again."
        raise Refused(Code.WRONG_CLOCK, why, field="shown")
    work.now, work.doubted = machine.wall, None
    clock_mark.believe(work, clock.confirmed(machine), machine)
    work.about("library", 1, "clock")
    return ClockState(work.now, work.now)
