"""Files are their owner's alone from the first byte, and are replaced whole or not at all."""

import os
from pathlib import Path

import pytest

from circulation import files


@pytest.fixture(autouse=True)
def open_umask():
    before = os.umask(0)
    yield
    os.umask(before)


def mode(path):
    return path.stat().st_mode & 0o777


def test_a_file_that_anyone_could_read_is_replaced_by_a_private_one(tmp_path):
    (path := tmp_path / ("long" * 63)).write_text("old")
    with path.open() as opened_before, files.replacing(path) as draft:
        assert (mode(draft), draft.read_bytes()) == (0o600, b"")
        draft.write_text("new")
        assert opened_before.read() == "old"
    assert (mode(path), path.read_text(), list(tmp_path.iterdir())) == (0o600, "new", [path])


def test_a_failure_leaves_the_old_file_and_no_draft(tmp_path):
    (path := tmp_path / "cards.pdf").write_text("old")
    with pytest.raises(KeyError), files.replacing(path):
        raise KeyError
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_a_link_left_in_the_drafts_place_is_not_written_through(tmp_path):
    (other := tmp_path / "other").write_text("theirs")
    (tmp_path / ".cards.pdf.partial").symlink_to(other)
    files.write_whole(tmp_path / "cards.pdf", b"ours")
    assert (other.read_text(), mode(tmp_path / "cards.pdf")) == ("theirs", 0o600)


def test_neither_a_pipe_nor_a_file_that_must_be_new_is_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with pytest.raises(OSError, match="not an ordinary file"):
        files.write_whole(pipe, b"")
    files.write_new(path := tmp_path / "letters.txt", b"first")
    with pytest.raises(FileExistsError):
        files.write_new(path, b"second")
    assert (path.read_text(), mode(path)) == ("first", 0o600)


@pytest.mark.only_on("sqlite")
def test_commands_write_private_files(library, tmp_path):
    card, book = library.member(), library.copy()
    cards, labels, bundle = (tmp_path / name for name in ("cards.pdf", "labels.pdf", "help.zip"))
    cards.write_text("old")
    for words in ("cards", card, "--out", cards), ("labels", book, "--out", labels):
        assert library.run(*words).code == 0
    assert library.run("support", bundle).code == 0
    backup = Path(library.run("backup", "--json").json["file"])
    assert [mode(path) for path in (cards, labels, bundle, backup)] == [0o600] * 4
