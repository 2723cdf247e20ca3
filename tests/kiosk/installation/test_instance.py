import subprocess
import sys

import pytest

from kiosk.installation.instance import FolderInUseError, sole_use, user_of

_HOLDER = """import sys, pathlib
from kiosk.installation.instance import sole_use
with sole_use(pathlib.Path(sys.argv[1])): print(flush=True); input()"""


def test_a_second_process_is_refused_until_the_first_ends_however_it_ends(tmp_path):
    command = sys.executable, "-c", _HOLDER, tmp_path
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as first:
        first.stdout.readline()
        assert user_of(tmp_path) == f"A kiosk (process {first.pid})"
        with pytest.raises(FolderInUseError, match=rf"process {first.pid}\) is using {tmp_path}"):
            sole_use(tmp_path).__enter__()
        first.kill()
    assert user_of(tmp_path) is None
    with sole_use(tmp_path, "A restore"):
        assert user_of(tmp_path).startswith("A restore")
        assert user_of(tmp_path), "looking has freed it"
    assert user_of(tmp_path) is None


def test_a_folder_that_takes_no_lock_does_not_keep_the_kiosk_from_saying_so(tmp_path):
    (tmp_path / "kiosk.lock").mkdir()
    with sole_use(tmp_path):
        assert user_of(tmp_path) is None
    assert (user_of(tmp_path / "none"), (tmp_path / "none").exists()) == (None, False)
