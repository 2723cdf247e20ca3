"""Kiosks are evened out between workers."""

import os
import subprocess

import pytest

from circulation.server.connections import BUSY, ConnectionBalancer


@pytest.fixture
def balance(tmp_path):
    """Of a worker with 30 connections, which once had more."""
    balance = ConnectionBalancer(tmp_path, workers=2)
    balance.publish(40)
    balance.publish(30)
    return balance


def another_worker(folder, connections, pid):
    (folder / f"{pid}.connections").write_bytes(bytes(connections))


@pytest.mark.parametrize(
    ("others", "in_hand", "moves"),
    [(0, BUSY, True), (28, BUSY, True), (29, BUSY, False), (35, BUSY, False), (0, BUSY - 1, False)],
)
def test_only_a_busy_worker_with_more_than_its_share_moves_a_kiosk(
    balance, tmp_path, others, in_hand, moves
):
    another_worker(tmp_path, others, os.getppid())
    assert balance.should_move_one(30, in_hand) is moves


def test_kiosks_are_moved_one_at_a_time(balance, monkeypatch):
    monkeypatch.setattr("circulation.server.connections.SECONDS_BETWEEN_MOVES", 600)
    assert [balance.should_move_one(30, BUSY) for _ in range(2)] == [True, False]


def test_the_connections_of_a_dead_worker_do_not_count(balance, tmp_path):
    with subprocess.Popen(["true"]) as ended:
        pass
    another_worker(tmp_path, 30, ended.pid)
    assert balance.should_move_one(30, BUSY)


def test_a_folder_that_was_cleared_away_stops_nothing(tmp_path):
    balance = ConnectionBalancer(tmp_path / "gone", workers=2)
    balance.publish(30)
    assert not balance.should_move_one(30, BUSY)
