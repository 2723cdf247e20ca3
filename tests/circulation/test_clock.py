"""When a machine's clock is believed, and what time is known while it is not."""

from datetime import UTC, datetime, timedelta

import pytest

from circulation.clock import EARLIEST, ClockMark, MachineTime, confirmed, judge

MINUTE, HOUR, DAY = timedelta(minutes=1), timedelta(hours=1), timedelta(days=1)
NONE = timedelta()
SEEN = datetime(2027, 3, 1, 10, tzinfo=UTC)
IN_2016 = datetime(2016, 2, 11, tzinfo=UTC)
JUST_BOOTED = ClockMark(SEEN, SEEN, "first", 100)
SETTLED = JUST_BOOTED._replace(steady=7200)


def later(shown, running):
    """The same boot, `running` after the mark, with the clock this far past the mark."""
    return MachineTime(SEEN + shown, "first", 100 + running.total_seconds())


def restarted(shown):
    return MachineTime(SEEN + shown, "second", 30)


CASES = {
    "a weekend": (SETTLED, restarted(3 * DAY), None, 3 * DAY),
    "two weeks and their weekends": (SETTLED, restarted(17 * DAY), None, 17 * DAY),
    "a summer": (SETTLED, restarted(70 * DAY), "ahead", NONE),
    "a year ahead": (SETTLED, restarted(365 * DAY), "ahead", NONE),
    "a small correction": (SETTLED, restarted(-9 * MINUTE), None, -9 * MINUTE),
    "an hour behind": (SETTLED, restarted(-HOUR), "behind", NONE),
    "a dead battery": (SETTLED, restarted(IN_2016 - SEEN), "unset", NONE),
    "left on all summer": (SETTLED, later(70 * DAY, 70 * DAY), None, 70 * DAY),
    "left on, and set back": (SETTLED, later(DAY, 20 * DAY), "behind", 20 * DAY),
    "jumps a week while running": (SETTLED, later(7 * DAY, MINUTE), "ahead", MINUTE),
    "jumps hours while running": (SETTLED, later(5 * HOUR, MINUTE), None, 5 * HOUR),
    "learns the time after booting": (JUST_BOOTED, later(7 * DAY, MINUTE), None, 7 * DAY),
    "jumps months after booting": (JUST_BOOTED, later(100 * DAY, MINUTE), "ahead", MINUTE),
    "a container's new uptime": (SETTLED, MachineTime(SEEN + 3 * DAY, "first", 5), None, 3 * DAY),
    "another machine, long up": (SETTLED, MachineTime(IN_2016, "other", 9e6), "unset", NONE),
    "no mark": (None, restarted(900 * DAY), None, 900 * DAY),
    "no mark, in 2016": (None, restarted(IN_2016 - SEEN), "unset", EARLIEST - SEEN),
}


@pytest.mark.parametrize(("mark", "machine", "doubt", "now"), CASES.values(), ids=CASES)
def test_the_verdict(mark, machine, doubt, now):
    verdict = judge(mark, machine)
    assert (verdict.doubt, verdict.now - SEEN) == (doubt, now)


def doubts(mark, *readings):
    """Judges each reading by the mark that the one before it left."""
    found = []
    for machine in readings:
        doubt, _, mark = judge(mark, machine)
        found.append(doubt)
    return found


def test_a_wrong_clock_is_not_believed_for_being_steadily_wrong():
    wrong = [later(5 * DAY + n * DAY, n * DAY) for n in range(30)]
    assert doubts(SETTLED, *wrong, later(30 * DAY, 30 * DAY)) == ["ahead"] * 30 + [None]


def test_a_clock_settles_by_keeping_time_for_an_hour():
    kept = [later(n * 20 * MINUTE, n * 20 * MINUTE) for n in (1, 2, 3)]
    assert doubts(JUST_BOOTED, *kept[:2], later(3 * DAY, HOUR))[-1] is None
    assert doubts(JUST_BOOTED, *kept, later(3 * DAY, HOUR))[-1] == "ahead"


def test_small_steps_back_do_not_add_up():
    steps = [later(n * -8 * MINUTE, NONE) for n in (1, 2)]
    assert doubts(SETTLED, *steps) == [None, "behind"]


def test_a_clock_that_is_a_little_behind_is_believed_once_it_has_caught_up():
    assert doubts(SETTLED, later(-HOUR, NONE), later(NONE, HOUR)) == ["behind", None]


def test_time_runs_on_under_a_dead_battery():
    first = judge(SETTLED, MachineTime(IN_2016, "second", 30))
    assert judge(first.mark, MachineTime(IN_2016, "second", 930)).now == SEEN + 15 * MINUTE


def test_a_new_library_that_began_in_2016_needs_no_confirmation_once_its_clock_is_set():
    assert doubts(None, restarted(IN_2016 - SEEN), restarted(NONE)) == ["unset", None]


def test_a_confirmation_brings_the_mark_back():
    mistaken = confirmed(later(365 * DAY, NONE))
    assert doubts(mistaken, right := later(MINUTE, MINUTE)) == ["behind"]
    assert doubts(confirmed(right), later(HOUR, HOUR)) == [None]
