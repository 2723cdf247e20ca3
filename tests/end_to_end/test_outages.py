"""Success shows only after a durable write. When there can be none, the kiosk says so."""

import os
import resource

from circulation.operations.copies import GetCopy
from tests.end_to_end.rigs import rig_command
from tests.library import lendpoint


def test_a_store_that_cannot_grow_shows_no_success_and_the_kiosk_recovers(library, ada):
    book = library.copy()
    with rig_command(library.folder) as rig:
        rig(*ada)
        # To the kiosk this is a full disk, and unlike permissions it binds root too.
        limits = resource.prlimit(rig.process.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(rig.process.pid, resource.RLIMIT_FSIZE, (1, limits[1]))

        answer = rig(f"scan {book}")

        assert (answer["screen"], answer["outcome"]) == ("out_of_service", None)
        assert answer["sound"] == "refused"
        assert "Your last scan did not go through" in answer["text"]
        assert "Borrowed" not in answer["text"]
        assert "Ada" not in answer["text"]
        rig("wait 60", f"scan {book}", "expect screen out_of_service")
        assert library.do(GetCopy(book)).status == "available"

        resource.prlimit(rig.process.pid, resource.RLIMIT_FSIZE, limits)
        rig("wait 10", "expect screen welcome", *ada, f"scan {book}", "expect outcome ok")


def test_a_store_deleted_in_mid_visit_shows_no_success(rig, library, ada):
    book = library.copy()
    rig(*ada)
    (library.folder / "library.db").unlink()
    rig(f"scan {book}", "expect screen out_of_service", "wait 60", "expect screen out_of_service")


def test_a_damaged_store_starts_the_kiosk_out_of_service_and_is_left_as_it_is(tmp_path):
    noise = os.urandom(8192)
    (tmp_path / "library.db").write_bytes(noise)

    answer = lendpoint(tmp_path, "rig", "-", stdin="wait 30").json

    assert answer["screen"] == "out_of_service"
    assert "library.db" in answer["text"]
    assert "library.db" in (tmp_path / "logs" / "lendpoint.log").read_text()
    assert (tmp_path / "library.db").read_bytes() == noise


def test_the_first_scan_after_a_nights_idling_works(rig, library, ada):
    rig("wait 50000", *ada, f"scan {library.copy()}", "expect due 2027-03-31")
