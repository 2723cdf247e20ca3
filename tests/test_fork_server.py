import pytest

from tests import forked
from tests.library import lendpoint


def test_an_error_in_a_preloaded_module_fails_the_test_that_needed_it(tmp_path, monkeypatch):
    (tmp_path / "uvloop.py").write_text("raise ImportError('half installed')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setattr(forked, "_servers", {})

    with pytest.raises(RuntimeError, match="ImportError: half installed"):
        lendpoint(tmp_path, "serve", "--help")
    assert lendpoint(tmp_path, "--version").code == 0
