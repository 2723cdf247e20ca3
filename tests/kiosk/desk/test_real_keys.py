"""`lendpoint desk` on a real X server, with a typist's keys and a wedge scanner's."""

import signal
from subprocess import PIPE

from circulation.operations.copies import GetCopy
from circulation.operations.library import ListAudit
from circulation.operations.members import ListMembers
from circulation.operations.staff import ListSignOns
from tests import forked
from tests.kiosk.desk.clerk import PASSWORD
from tests.library import LENDPOINT, environment
from tests.serving import eventually
from tests.xvfb import CTRL, virtual_display

F3, F5, N, S = 69, 71, 57, 39


def test_sign_on_add_a_member_lend_and_stop(public):
    book = public.copy(barcode="Lazy-42")

    def has_done(operation):
        return any(each.operation == operation for each in public.do(ListAudit()))

    with virtual_display("1280x720") as display:
        env = environment(public.folder, sound__kind="off", desk__scan_key_ms=200)
        env |= {name: display.environment[name] for name in ("DISPLAY", "QT_QPA_PLATFORM")}
        with forked.start([LENDPOINT, "desk"], env=env, stderr=PIPE) as desk:
            try:
                eventually(lambda: display.window_geometry("staff desk"))
                display.scan(f"imogen\t{PASSWORD}")
                eventually(lambda: public.do(ListSignOns()))
                eventually(lambda: display.press_together([F5]) or has_done("ListMembers"))
                display.press_together([CTRL, N])
                eventually(lambda: has_done("ListDepartments"))
                display.scan("Ada", suffix="", gap_ms=260)
                display.scan("20555")
                display.press_together([CTRL, S])
                eventually(lambda: has_done("GetCredentials"))
                display.press_together([F3])
                display.scan(f"20555\r{book}")
                eventually(lambda: public.do(GetCopy(book)).status == "on_loan")
            finally:
                desk.send_signal(signal.SIGTERM)
            assert (desk.wait(60), desk.stderr.read()) == (0, b"")
    assert [(each.name, each.card) for each in public.do(ListMembers())] == [("Ada", "20555")]
    assert public.do(ListSignOns())[0].ended_at
