"""The first admin, the lock, and the command."""

from circulation.operations.members import ListMembers
from circulation.operations.signing_in import SignedOn, SignOn
from circulation.operations.staff import ListSignOns, ListStaff, SaveStaff, Staff
from circulation.terms import Role
from kiosk.desk.widgets.controls import DeskButton
from tests.kiosk.desk.clerk import PASSWORD
from tests.library import lendpoint

FIRST = {
    "Your name": "Rowan Ashby",
    "Login": "rowan",
    "Password": PASSWORD,
    "Password again": PASSWORD,
}


def test_a_new_library_asks_for_its_first_admin(library, open_desk):
    clerk = open_desk(library)
    clerk.save(FIRST | {"Password again": "other"}, "Make the admin")
    assert clerk.marked == {"Password again": "The two passwords differ."}
    clerk.save({"Password": "short", "Password again": "short"}, "Make the admin")
    assert clerk.marked == {"Password": "It should have at least 8 characters."}
    clerk.save(FIRST, "Make the admin")
    assert "Rowan Ashby\nAdmin" in clerk.text
    assert [(each.login, each.role) for each in library.do(ListStaff())] == [("rowan", "admin")]
    assert "Welcome to your new library" not in open_desk(library).text


def test_a_window_left_open_cannot_make_a_second_first_admin(library, open_desk):
    clerk = open_desk(library)
    library.do(SaveStaff(Staff("first", "First", Role.ADMIN), PASSWORD))
    clerk.save(FIRST, "Make the admin")
    assert "Someone has just made the first admin." in clerk.text
    assert [each.login for each in library.do(ListStaff())] == ["first"]


def test_through_a_server_nobody_makes_the_first_admin(library, through_server, open_desk):
    clerk = open_desk(library, backend=through_server(library)[1])
    assert "run: lendpoint first-admin" in clerk.text
    assert "Your name" not in clerk.text


def test_the_idle_lock_hides_everything_and_keeps_the_form_for_the_same_person(clerk, public):
    card = public.member("Ada Lee")
    clerk.key("F5")
    clerk.key("Ctrl+N")
    clerk.type("Ben")
    assert clerk.window.idle.interval() == 600_000
    clerk.window.idle.start(1)
    clerk.until(lambda: "The desk is locked" in clerk.text)
    clerk.window.idle.setInterval(600_000)
    clerk.settle()
    assert not any(word in clerk.text for word in ("Ada", "Ben", card))
    assert public.do(ListSignOns())[0].ended_at
    clerk.key("F5")
    clerk.type("wrong\r")
    assert not clerk.window.active_shell
    clerk.type(f"{PASSWORD}\r", every_ms=2)  # as a password manager types
    clerk.type(" Roy\r")
    assert [each.name for each in public.do(ListMembers())] == ["Ada Lee", "Ben Roy"]


def test_a_key_puts_off_the_lock(clerk):
    idle = clerk.window.idle
    started = idle.timerId()
    clerk.key("Down")
    assert idle.timerId() != started, "a timer that starts again has a new id"


def test_someone_else_who_unlocks_gets_nothing_of_the_last_persons(clerk):
    clerk.key("F5")
    clerk.key("Ctrl+N")
    clerk.fill({"Name": "Ben Roy"})
    clerk.key("Ctrl+L")
    clerk.sign_on("rowan")
    assert "Rowan Ashby" in clerk.text
    assert not clerk.dialog
    assert "Ben Roy" not in clerk.text


def test_a_sign_on_that_an_admin_ends_locks_the_desk_and_keeps_the_form(clerk, public):
    clerk.key("F5")
    clerk.key("Ctrl+N")
    public.do(SaveStaff(public.do(ListStaff())[0], "a new password"))
    clerk.save({"Name": "Ben Roy"})
    assert "Your sign-on has ended." in clerk.text
    clerk.sign_on("imogen", "a new password")
    clerk.press("Save")
    assert [each.name for each in public.do(ListMembers())] == ["Ben Roy"]


def test_changing_ones_own_password(clerk, public):
    clerk.press("Password", clerk.shell)
    new = {"New password": "battery staple", "New password again": "battery staple"}
    clerk.save({"Your password now": "guess"} | new)
    assert clerk.marked == {"Your password now": "This is not your password."}
    clerk.save({"Your password now": PASSWORD})
    assert isinstance(public.terminal().call(SignOn("imogen", "battery staple")), SignedOn)


def test_closing_asks_about_unsaved_work_and_then_signs_off(clerk, public):
    clerk.key("F5")
    clerk.key("Ctrl+N")
    clerk.fill({"Name": "Ben Roy"})
    clerk.window.close()
    assert "Close the desk anyway?" in clerk.text
    next(each for each in clerk.shown(DeskButton) if each.text() == "Close the desk").click()
    clerk.window.calls.wait(60)
    assert not clerk.window.isVisible()
    assert public.do(ListSignOns())[0].ended_at


def test_the_command_refuses_sip2_and_a_missing_library(tmp_path):
    ran = lendpoint(tmp_path, "desk", backend__url="sip2://127.0.0.1:6001")
    assert (ran.code, "Use that system's staff client" in ran.err) == (2, True)
    ran = lendpoint(tmp_path, "desk")
    assert (ran.code, "There is no library" in ran.err) == (1, True)
