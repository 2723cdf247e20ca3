"""Real processes that share one store."""

import multiprocessing
import random
import threading
import time
from collections import Counter
from contextlib import closing
from datetime import UTC
from itertools import chain, product

from backend_client.local import LocalBackend
from circulation.bootstrap import make_engine
from circulation.engine.caller import Caller
from circulation.operations.checking import Check
from circulation.operations.copies import SetCopyStatus
from circulation.operations.fines import LiftSanction, SettleFine
from circulation.operations.hold_shelf import MarkCleared
from circulation.operations.holds import CancelHold, HoldCopy, HoldTitle
from circulation.operations.lending import Checkout, Renew, ReportLost, Return
from circulation.operations.library import Probe
from circulation.operations.notices import LeaseNotice
from circulation.operations.signing_in import SignIn
from circulation.policies.policy import parse_policy, policy_text
from circulation.store.database import Store
from circulation.upkeep import nightly
from circulation.upkeep.scheduler import nightly_batches
from tests.circulation.asking import lend, outcome
from tests.circulation.asking import nightly as run_the_job
from tests.circulation.plain_sql import query


def lend_priced(library):
    library.do(Checkout(library.member(), item := library.copy(price=500)))
    return item


def race(library, runner, *arguments):
    """One process for each argument. Gives what each of them answered."""
    processes = multiprocessing.get_context("forkserver")
    processes.set_forkserver_preload([__name__, "circulation.store.postgresql.server"])
    start, answers = processes.Barrier(len(arguments), timeout=60), processes.Queue()
    shared = runner, library.url, library.now, start, answers
    running = [
        processes.Process(target=_run, args=(*shared, *each)) for each in enumerate(arguments)
    ]
    for process in running:
        process.start()
    answered = dict(answers.get(timeout=90) for _ in running)
    for process in running:
        process.join(30)
    assert [process.exitcode for process in running] == [0] * len(running)
    return [answered[place] for place in range(len(running))]


def _run(runner, url, now, start, answers, place, argument):
    answer = None
    try:
        with closing(LocalBackend(url, UTC, "Racer", operator=True, clock=lambda: now)) as backend:
            backend.call(Probe())
            backend.url, backend.now = url, now
            answer = runner(backend, start, argument)
    except BaseException:
        start.abort()
        raise
    finally:
        answers.put((place, answer))


def _send_each(backend, start, requests):
    answered = []
    for request in requests:
        start.wait()
        answered.append(outcome(backend.call(request)))
    return answered


def _send_with_ids(backend, start, requests):
    """As a server would, for a kiosk that has sent each request twice."""
    with closing(Store.open(backend.url)) as store:
        engine, caller, answered = make_engine(store, UTC), Caller("Racer", operator=True), []
        for number, request in enumerate(requests):
            start.wait()
            answered.append(engine.run(request, caller, backend.now, f"request-{number:016}"))
    return answered


def _send_all(backend, start, requests):
    start.wait()
    return [outcome(backend.call(request)) for request in requests]


def _lease_all(backend, start, _):
    start.wait()
    return [
        notice.id for notice in iter(lambda: backend.call(LeaseNotice(after=0, seconds=60)), None)
    ]


def _run_the_job(backend, start, loans_a_batch):
    nightly.LOANS_A_BATCH = loans_a_batch
    start.wait()
    return sum(batch.steps for batch in nightly_batches(backend))


def test_I1_I3_two_processes_racing_for_one_copy_or_a_last_loan_make_one_loan(library):
    ada, ben = library.member(), library.member()
    items = [library.copy() for _ in range(15)]
    nearly_full = [library.member(loan_limit=1) for _ in range(10)]
    both = (
        [Checkout(card, item) for item in items]
        + [Checkout(c, library.copy()) for c in nearly_full]
        for card in (ada, ben)
    )
    rounds = [sorted(pair) for pair in zip(*race(library, _send_each, *both), strict=True)]
    assert rounds == [["ok", "on_loan_to_other"]] * 15 + [["limit_reached", "ok"]] * 10
    assert query(library, "SELECT count(*), count(DISTINCT copy_id) FROM loans") == [(25, 25)]
    assert library.do(Check()) == ()


def test_I2_two_copies_returned_at_once_serve_two_holds_of_one_queue(library):
    titles = [library.title(f"Title {number}") for number in range(10)]
    lenders, waiting = ([library.member() for _ in range(size)] for size in (2, 3))
    items = [[lend(library, card, title) for title in titles] for card in lenders]
    for title, card in product(titles, waiting):
        library.do(HoldTitle(card, title))
    race(library, _send_each, *([Return(item) for item in theirs] for theirs in items))
    ready = "SELECT member_id, count(*) FROM holds WHERE state = 'ready' GROUP BY 1 ORDER BY 1"
    assert query(library, ready) == [(3, 10), (4, 10)]
    assert library.do(Check()) == ()


def test_a_hold_placed_as_the_copy_comes_back_never_waits_beside_it(library):
    ada, ben = library.member(), library.member()
    items = [lend(library, ada) for _ in range(15)]
    _, placed = race(library, _send_each, [*map(Return, items)], [HoldCopy(ben, i) for i in items])
    assert query(library, "SELECT state FROM holds") == [("ready",)] * placed.count("ok")
    assert library.do(Check()) == ()


def test_two_late_returns_of_one_member_at_once_take_each_step_once(library):
    cards = [library.member() for _ in range(8)]
    returns = [[Return(lend(library, card)) for card in cards] for _ in range(2)]
    race(library.at("2027-05-02"), _send_each, *returns)
    for table, each in ("notices", 5), ("sanctions", 2), ("fines", 1):
        assert list(Counter(query(library, f"SELECT loan_id FROM {table}")).values()) == [each] * 16


def test_a_request_sent_twice_at_once_applies_once_and_both_get_its_answer(library):
    card, items = library.member(), [library.copy() for _ in range(6)]
    requests = [each for i in items for each in (Checkout(card, i), Renew(card, i), Return(i))]
    first, second = race(library, _send_with_ids, requests, requests)
    assert first == second
    assert set(map(outcome, first)) == {"ok"}
    assert query(library, "SELECT renewals, ending FROM loans") == [(1, "returned")] * 6
    assert query(library, "SELECT * FROM scans") == []


def test_wrong_pins_from_several_processes_at_once_are_each_counted(library, full_hashing):
    guesses = [SignIn(library.member(pin="1234"), "0000")] * 4
    allowed = parse_policy(policy_text("university")).guesses.allowed
    answers = Counter(chain(*race(library, _send_each, guesses, guesses, guesses)))
    assert answers == {"wrong_pin": allowed, "locked_out": 12 - allowed}


def test_two_senders_at_once_never_lease_the_same_notice(library):
    for number in range(3):
        card = library.member(email=f"reader{number}@example.org")
        for _ in range(8):
            lend(library, card)
    run_the_job(library.at("2027-03-30"))
    assert sorted(chain(*race(library, _lease_all, 0, 0))) == list(range(1, 25))


def test_I1_to_I8_hold_when_processes_do_anything_to_a_few_records(new_library):
    library, chance = new_library("basic"), random.Random(1)
    cards = [library.member(loan_limit=2) for _ in range(4)]
    titles = [library.title(f"Title {number}") for number in range(3)]
    items = [library.copy(title) for title in titles * 2]

    def anything():
        card, item, title = map(chance.choice, (cards, items, titles))
        lending = [Checkout(card, item), Return(item)] * 3 + [Renew(card, item)]
        holding = [HoldCopy(card, item), HoldTitle(card, title), CancelHold(chance.randint(1, 30))]
        by_staff = SetCopyStatus(item, chance.choice(["missing", "available", "available"]))
        return chance.choice([*lending, *holding, by_staff])

    plans = ([anything() for _ in range(150)] for _ in range(3))
    answers = Counter(chain(*race(library, _send_all, *plans)))
    assert answers["ok"] > 50
    assert "duplicate" not in answers  # no constraint had to step in
    assert library.do(Check()) == ()


def test_I4_two_payments_at_once_never_settle_more_than_is_owed(library):
    for _ in range(10):
        library.do(ReportLost(lend_priced(library)))
    payments = [SettleFine(fine_id, "payment", 300) for fine_id in range(1, 11)]
    rounds = zip(*race(library, _send_each, payments, payments), strict=True)
    assert [sorted(pair) for pair in rounds] == [["more_than_owed", "ok"]] * 10
    assert library.do(Check()) == ()


def test_a_loan_ends_once_when_it_is_returned_reported_lost_and_written_off_at_once(library):
    items = [lend_priced(library) for _ in range(10)]
    written_off = [SetCopyStatus(item, "withdrawn") for item in items]
    race(library, _send_each, [*map(Return, items)], [*map(ReportLost, items)], written_off)
    lost = query(library, "SELECT id FROM loans WHERE ending = 'lost' ORDER BY id")
    assert query(library, "SELECT loan_id FROM fines ORDER BY loan_id") == lost
    assert query(library, "SELECT DISTINCT status FROM copies") == [("withdrawn",)]
    assert library.do(Check()) == ()


def test_a_lapsed_hold_is_closed_once_when_two_desks_clear_it_at_once(library):
    ada, ben = library.member(), library.member()
    for item in [lend(library, ada) for _ in range(8)]:
        library.do(HoldCopy(ben, item))
        library.do(Return(item))
    clearing = [MarkCleared((hold_id,)) for hold_id in range(1, 9)]
    race(library.at("2027-04-01"), _send_each, clearing, clearing)
    assert query(library, "SELECT count(*) FROM notices WHERE kind = 'hold_expired'") == [(8,)]
    assert library.do(Check()) == ()


def test_a_sanction_is_lifted_once_and_its_steps_taken_once_beside_a_return(library):
    items = [lend(library, library.member()) for _ in range(6)]
    run_the_job(library.at("2027-04-12"))
    lifting = [LiftSanction(number) for number in range(1, 7)]
    *desks, _ = race(library.at("2027-05-02"), _send_each, lifting, lifting, [*map(Return, items)])
    assert [sorted(pair) for pair in zip(*desks, strict=True)] == [["not_found", "ok"]] * 6
    assert list(Counter(query(library, "SELECT loan_id FROM fines")).values()) == [1] * 6


def test_two_nightly_jobs_at_once_take_each_step_once(library):
    for _ in range(30):
        lend(library)
    assert sum(race(library.at("2027-05-02"), _run_the_job, 1, 2)) == 30 * 5
    for table, each in ("notices", 5), ("sanctions", 2), ("fines", 1):
        counts = Counter(query(library, f"SELECT loan_id FROM {table}"))
        assert list(counts.values()) == [each] * 30


def test_a_writer_gets_its_turn_between_the_batches_of_a_job_that_never_rests(library):
    """A second Store waits as another process would. Kept out, it raises StoreError."""
    begun, done = threading.Event(), threading.Event()
    batches = []

    def work_without_rest():
        with closing(Store.open(library.url)) as store:
            while not done.is_set():
                with store.writing():
                    begun.set()
                    batches.append(time.sleep(0.05))

    library.do(Probe())
    job = threading.Thread(target=work_without_rest)
    job.start()
    try:
        assert begun.wait(30)
        for _ in range(5):
            library.do(Probe())
            time.sleep(0.01)
    finally:
        done.set()
        job.join()
    assert len(batches) < 40
