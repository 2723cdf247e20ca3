from datetime import timedelta

from circulation import clock
from circulation.operations.clock import GetClock
from kiosk.desk.window import open_desk
from tests.kiosk.desk.clerk import Clerk, installation


def test_staff_confirm_the_time_after_a_summer(qapp, public, monkeypatch):
    public.run("nightly")
    wall, _, uptime = clock.read_machine_time()
    autumn = clock.MachineTime(wall + timedelta(70), "another boot", uptime)
    monkeypatch.setattr(clock, "read_machine_time", lambda: autumn)
    clerk = Clerk(open_desk(installation(public)))
    try:
        clerk.sign_on("imogen")
        assert "Returns only for now. The library’s clock says" in clerk.text
        clerk.press("Confirm the time…", clerk.shell.clock)
        assert f"Is it really {clerk.shell.desk.moment(autumn.wall)}?" in clerk.text
        clerk.press("Yes, that is the time")
        assert "Returns only" not in clerk.text
        assert clerk.window.calls.connection.call(GetClock()).doubt is None
    finally:
        clerk.leave()
