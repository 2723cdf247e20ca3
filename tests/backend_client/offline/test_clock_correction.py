"""Event times are corrected for each kiosk's clock."""

from datetime import UTC, datetime, timedelta

from backend_client.offline.clock_correction import (
    ClockAnchor,
    ClockReading,
    measure_anchor,
    server_times,
)

NOON = datetime(2027, 3, 1, 12, tzinfo=UTC)
HOUR, NONE = timedelta(hours=1), timedelta()


def corrected(readings, now, *earlier):
    anchors = {each.reading.run: each for each in (*earlier, now)}
    return [each.at for each in server_times(readings, anchors, now, now.reading)]


def test_the_servers_time_is_taken_for_the_middle_of_the_round_trip():
    found = measure_anchor(ClockReading(NOON, "a", 10), NOON + HOUR, ClockReading(NOON, "a", 12))
    assert (found.reading.ticks, found.doubt, found.error) == (11, 1, timedelta(seconds=1) - HOUR)


def test_a_clock_that_was_put_right_before_the_upload_misleads_nobody():
    event = ClockReading(NOON - 500 * HOUR, "boot", 0)
    now = ClockAnchor(ClockReading(NOON, "boot", 3600), NOON, 0)
    assert corrected([(event, NONE)], now) == [NOON - HOUR]


def test_after_a_restart_the_last_contact_before_it_still_counts():
    then = ClockAnchor(ClockReading(NOON + 9 * HOUR, "first", 0), NOON - 3 * HOUR, 0)
    event = ClockReading(NOON + 10 * HOUR, "first", 3600)
    now = ClockAnchor(ClockReading(NOON, "second", 5), NOON, 0)
    assert corrected([(event, then.error)], now, then) == [NOON - 2 * HOUR]


def test_a_run_that_never_reached_the_server_goes_by_the_clocks_error_now_or_before():
    event = ClockReading(NOON + 4 * HOUR, "alone", 0)
    still_wrong = ClockAnchor(ClockReading(NOON + 5 * HOUR, "later", 0), NOON, 0)
    put_right = ClockAnchor(ClockReading(NOON, "later", 0), NOON, 0)
    battery_dead = ClockAnchor(ClockReading(datetime(1970, 1, 2, tzinfo=UTC), "later", 0), NOON, 0)
    assert corrected([(event, NONE)], still_wrong) == [NOON - HOUR]
    assert corrected([(event, 5 * HOUR)], put_right) == [NOON - HOUR]
    assert corrected([(event, 5 * HOUR)], battery_dead) == [NOON - HOUR]


def test_whatever_the_clock_did_the_journal_keeps_its_order_and_stays_in_the_past():
    walls = NOON + 9 * HOUR, NOON - HOUR, NOON - 7 * HOUR, NOON + HOUR
    readings = [(ClockReading(wall, str(wall), 0), NONE) for wall in walls]
    times = corrected(readings, ClockAnchor(ClockReading(NOON, "now", 0), NOON, 0))
    assert times == sorted(set(times))
    assert times[-1] < NOON


def test_a_time_that_cannot_be_right_gets_limits_and_moves_no_other_event():
    walls = NOON - 5 * HOUR, NOON + 9000 * HOUR, NOON - 90000 * HOUR, NOON - HOUR
    readings = [(ClockReading(wall, str(wall), 0), NONE) for wall in walls]
    now = ClockAnchor(ClockReading(NOON, "now", 0), NOON, 0)
    first, ahead, behind, last = server_times(readings, {}, now, now.reading, NOON - 9 * HOUR)
    assert (first, last) == ((walls[0], None, None), (walls[3], None, None))
    assert first.at < ahead.at == ahead.not_before < behind.at < first.at + HOUR / 3600
    assert last.at - HOUR / 3600 < ahead.not_after < behind.not_after < last.at


def test_an_uptime_counter_that_jumped_with_the_clock_is_not_believed():
    now = ClockAnchor(ClockReading(NOON, "boot", 0), NOON, 0)
    event = ClockReading(NOON + 9000 * HOUR, "boot", 9000 * 3600)
    [time] = server_times([(event, NONE)], {"boot": now}, now, now.reading, NOON - 9 * HOUR)
    assert (time.at < NOON - 8 * HOUR, time.not_after > NOON - HOUR) == (True, True)
