"""What borrowers, staff and bad luck do in a storm. Each action notes what the screens said."""

from datetime import date, timedelta

from circulation.operations.accounts import GetAccount, ListCopyLoans, ListMemberLoans
from circulation.operations.cards import DestroyCard, IssueCard, ListCards, ReportCardLost
from circulation.operations.fines import SettleFine
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, ReportLost, Return
from circulation.refusals import Refusal
from tests.circulation.asking import nightly
from tests.end_to_end.faults.record import LOAN_DAYS, NotedHold

PIN = "4821"
WRONG_BY = timedelta(days=100), timedelta(days=-3650), timedelta(days=365), timedelta(days=-1000)


def borrow_books(storm):
    member, kiosk = storm.random.choice(storm.record.members), storm.any_kiosk()
    own = storm.pick(1, lambda book, loan: loan and loan.member is member)
    free = storm.pick(4, lambda book, loan: not loan and storm.is_new_to(member, book))
    _borrow(storm, kiosk, member, own * (storm.random.random() < 0.3) + free)


def collect_a_hold(storm):
    for hold in storm.record.holds[-8:]:
        is_there = storm.is_at_rest(hold.book) and not storm.record.loan(hold.book)
        if is_there and not hold.collected_on and storm.is_new_to(hold.member, hold.book):
            _borrow(storm, storm.any_kiosk(), hold.member, [hold.book])
            storm.tally["holds collected"] += bool(hold.collected_on)


def return_books(storm, kiosk=None):
    _return(storm, kiosk or storm.any_kiosk(), storm.pick(4, lambda book, loan: loan))


def renew_a_book(storm):
    kiosk = storm.any_kiosk()
    for book in storm.pick(1, lambda book, loan: loan):
        loan, kiosk.lost_a_renewal = storm.record.loan(book), False
        if _sign_in(kiosk, loan.member.card) and _lists(kiosk, book):
            answer = kiosk.rig(f"tap renew:{book}")
            if answer["outcome"] == "ok":
                loan.extend(date.fromisoformat(answer["due"]), storm.today)
                storm.confirmed(answer, "renewals")
            elif kiosk.lost_a_renewal:  # they were told no, and the server may have said yes
                for found in storm.desk(GetAccount(loan.member.id)).loans:
                    if found.item.barcode == book:
                        loan.extend(found.due, storm.today)
        storm.touch(book)
        kiosk.leave()


def place_a_hold(storm):
    member = storm.random.choice(storm.record.members)
    for book in storm.pick(1, lambda book, loan: loan and storm.is_new_to(member, book)):
        if not isinstance(hold := storm.try_at_desk(HoldCopy(member.id, book)), Refusal):
            storm.record.holds.append(NotedHold(hold.id, member, book))
            storm.touch(book)
            storm.tally["holds"] += 1


def settle_fines(storm, member=None):
    """Pays or waives, whole or in part, whatever the desk shows, even if it is not truly owed."""
    member = member or storm.random.choice(storm.record.members)
    fines = storm.desk(GetAccount(member.id)).fines
    loans = {loan.id: loan for loan in storm.desk(ListMemberLoans(member.id, limit=1000))}
    for fine in fines:
        kind = storm.random.choice(["payment", "payment", "waiver"])
        amount = storm.random.choice([fine.outstanding] * 3 + [(fine.outstanding + 1) // 2])
        if _is_overtaken(storm, SettleFine(fine.id, kind, amount), "not_found", "more_than_owed"):
            continue
        loan = loans[fine.loan_id]
        cause = loan.item.barcode, loan.lent_at.date(), str(fine.reason)
        (member.paid if kind == "payment" else member.waived)[cause] += amount
        storm.tally[f"{kind}s"] += 1


def check_the_shelves(storm):
    """Staff scan overdue books that they find on the shelf, or miss one and rule it lost."""
    for member in storm.record.members:
        for loan in storm.desk(GetAccount(member.id)).loans:
            book = loan.item.barcode
            if loan.overdue_by and storm.is_at_rest(book) and not storm.record.loan(book):
                request = ReportLost(book) if storm.random.random() < 0.2 else Return(book)
                is_fined = not _is_overtaken(storm, request, "not_on_loan")
                storm.touch(book)
                storm.tally["books fined in error"] += is_fined
                settle_fines(storm, member)


def cut_a_kiosk_off_for_days(storm):
    kiosk = storm.any_kiosk()
    kiosk.partitioned = True
    storm.tally["partitions"] += 1
    return_books(storm, kiosk)
    let_days_pass(storm)
    check_the_shelves(storm)


def lose_a_book(storm):
    for book in storm.pick(1, lambda book, loan: loan):
        loan, shown = storm.record.loan(book), storm.desk(ListCopyLoans(book, limit=1))
        if shown and (shown[0].member_id, shown[0].ending) == (loan.member.id, None):
            if _is_overtaken(storm, ReportLost(book), "not_on_loan"):
                continue
            loan.end("lost", storm.today)
            storm.put_away(book)
            storm.tally["lost books"] += 1


def find_a_lost_book(storm):
    if book := storm.bring_out():
        storm.try_at_desk(Return(book))


def lose_a_card(storm):
    member = storm.random.choice(storm.record.members)
    storm.desk(ReportCardLost(member.card))
    _replace_card(storm, member)


def run_the_nightly_job(storm):
    nightly(storm.library.at(storm.now))


def let_days_pass(storm):
    storm.pass_days(storm.random.randint(1, 2))


def set_the_servers_clock_wrong(storm):
    """Borrowers go on meanwhile, and the nightly job is started."""
    storm.server_clock.set_error(WRONG_BY[storm.tally["wrong server clocks"] % len(WRONG_BY)])
    storm.run_at_server("nightly")
    for action in borrow_books, return_books, renew_a_book, let_days_pass, return_books:
        action(storm)
    storm.server_clock.set_error(timedelta())
    storm.tally["wrong server clocks"] += 1


def restore_a_backup(storm):
    """What staff did after the backup is lost, but for a lost card. Kiosks have seen it all."""
    member = storm.random.choice(storm.record.members)
    with storm.calm() as connected:
        backup = storm.run_at_server("backup", "--json")
        assert backup.code == 0, backup
        for fine in storm.desk(GetAccount(member.id)).fines:
            storm.desk(SettleFine(fine.id, "payment"))
        for book in storm.pick(2, lambda book, loan: not loan):
            storm.try_at_desk(Checkout(member.id, book))
            storm.touch(book)
        storm.desk(ReportCardLost(member.card))
        for kiosk in connected:
            storm.sync(kiosk)
    with storm.server_stopped():
        return_books(storm)
        borrow_books(storm)
        restored = storm.run_at_server("restore", backup.json["file"])
        assert restored.code == 0, restored
    storm.tally["restores"] += 1
    if storm.desk(ListCards(member.id))[0].state == "active":
        storm.note_wrong("lost cards that worked", member)
        storm.desk(ReportCardLost(member.card))
    _replace_card(storm, member)


def settle_a_fine_before_the_return_arrives(storm):
    """A late book is returned offline. Two days on, staff find it, and the fine is settled."""
    kiosk, book = storm.any_kiosk(), min(storm.record.loans)
    _borrow(storm, kiosk, storm.record.members[0], [book])
    storm.pass_days(LOAN_DAYS + 3)
    kiosk.partitioned = True
    _return(storm, kiosk, [book])
    storm.pass_days(2)
    check_the_shelves(storm)


def lend_a_returned_book_again(storm):
    """A repeat of the return would end the second loan."""
    kiosk, book = storm.any_kiosk(), min(storm.record.loans)
    _borrow(storm, kiosk, storm.record.members[0], [book])
    _return(storm, kiosk, [book])
    _borrow(storm, kiosk, storm.record.members[1], [book])


#: Each action, and how often it is drawn.
ACTIONS = [
    (borrow_books, 22),
    (return_books, 18),
    (renew_a_book, 12),
    (place_a_hold, 6),
    (collect_a_hold, 6),
    (settle_fines, 8),
    (check_the_shelves, 4),
    (cut_a_kiosk_off_for_days, 3),
    (lose_a_book, 2),
    (find_a_lost_book, 2),
    (lose_a_card, 1),
    (run_the_nightly_job, 5),
    (let_days_pass, 10),
]
#: These are slow, so each comes once in this many events, and at least once in a storm.
UPHEAVALS = [(set_the_servers_clock_wrong, 400), (restore_a_backup, 500)]


def _sign_in(kiosk, card):
    """Gives whether they may go on to borrow."""
    if kiosk.rig(f"scan {card}")["screen"] != "pin":
        return False
    return kiosk.rig(f"pin {PIN}")["screen"] == "borrow"


def _lists(kiosk, book):
    """Opens the account, and gives whether the book is there. A stale kiosk may not know of it."""
    if not kiosk.shows("My account"):
        return False
    return kiosk.rig("tap account")["screen"] == "account" and kiosk.shows(f"The book {book}")


def _borrow(storm, kiosk, member, books):
    if _sign_in(kiosk, member.card):
        for book in books:
            if not _take_out(storm, kiosk, member, book):
                break
    kiosk.leave()


def _take_out(storm, kiosk, member, book):
    """Gives whether the visit goes on."""
    had_it, answer = storm.record.loan(book), storm.scan(kiosk, book)
    if answer is None:  # killed: they hand it back rather than wonder
        if not had_it:
            storm.record.lend(member, book, storm.today)
        storm.note_contact(member, book)
        kiosk.rig("tap return")
        _give_back(storm, kiosk, book, safe=True)
        return False
    if answer["outcome"] == "on_loan_to_other" and not had_it:  # they do as the screen says
        kiosk.rig("tap return")
        _give_back(storm, kiosk, book, safe=True)
        if not kiosk.shows("Borrow books") or kiosk.rig("tap borrow")["screen"] != "borrow":
            return False
        answer = storm.scan(kiosk, book, safe=True)
    if answer["outcome"] in ("ok", "already_yours"):
        storm.confirmed(answer, "checkouts")
        due = date.fromisoformat(answer["due"])
        if had_it:
            had_it.extend(due, storm.today)
        else:
            storm.record.lend(member, book, storm.today, due)
    elif answer["offline"]:  # the server may have made a loan, which is cancelled later
        storm.note_contact(member, book)
    return answer["screen"] == "borrow"


def _return(storm, kiosk, books):
    kiosk.rig("tap return")
    for book in books:
        _give_back(storm, kiosk, book)
    kiosk.leave()


def _give_back(storm, kiosk, book, safe=False):
    while (answer := storm.scan(kiosk, book, safe)) is None:
        kiosk.rig("tap return")
    assert answer["outcome"] in ("ok", "not_on_loan"), answer
    storm.confirmed(answer, "returns")
    if loan := storm.record.loan(book):
        loan.end("returned", storm.today)
        storm.note_contact(loan.member, book)


def _replace_card(storm, member):
    """Someone then tries the lost one at a kiosk."""
    lost, kiosk = member.card, storm.any_kiosk()
    member.card = storm.desk(IssueCard(member.id)).barcode
    storm.tally["lost cards"] += 1
    if storm.random.random() < 0.5:
        storm.desk(DestroyCard(lost))
    if not kiosk.partitioned:
        with storm.calm():
            if storm.sync(kiosk) and _sign_in(kiosk, lost):
                storm.note_wrong("lost cards that worked", member)
            kiosk.leave()


def _is_overtaken(storm, request, *codes):
    """Does it at the desk. Gives whether a journal that arrived since staff looked prevented it."""
    answer = storm.try_at_desk(request)
    assert not isinstance(answer, Refusal) or answer.code in codes, answer
    return isinstance(answer, Refusal)
