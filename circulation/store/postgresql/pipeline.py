"""A connection that sends prepared statements together, and waits once for all their answers.

A round trip costs both sides more than a short statement does. So a statement is only queued, and
the queue leaves when an answer is needed, before any other SQL, or with the commit.
"""

import select
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import psycopg
from psycopg import abc, errors
from psycopg.adapt import PyFormat, Transformer
from psycopg.pq import ExecStatus, TransactionStatus
from psycopg.pq.abc import PGresult

#: Longer than any wait for locks, so a server that says nothing for this long has hung.
SILENT_SECONDS = 30

Rows = list[tuple[Any, ...]]


class Pipeline(psycopg.Connection[Any]):
    """A psycopg connection with a queue of prepared statements.

    It drives libpq itself, because psycopg's own pipeline mode costs a scan a quarter more
    processor time.
    """

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._queue: list[tuple[str, Sequence[Any], Rows]] = []
        self._names: dict[str, bytes] = {}
        self._transformer: abc.Transformer | None = None
        self._socket = select.poll()
        self._socket.register(self.pgconn.socket, select.POLLIN)

    def queue(self, sql: str, values: Sequence[Any] = ()) -> Rows:
        """Queues a statement, and gives the list that its rows will be put in."""
        rows: Rows = []
        self._queue.append((sql, values, rows))
        return rows

    def wait_for(self, rows: Rows) -> None:
        """Sends the queue, unless these rows have come already."""
        if any(rows is waiting for _, _, waiting in self._queue):
            self.flush()

    def flush(self) -> None:
        """Sends the queue. The first statement that fails raises, and no later one is run."""
        if not self._queue:
            return
        queued, self._queue = self._queue, []
        convert = self._transformer = self._transformer or Transformer(self)
        calls = [
            (
                self._names.get(sql) or self._prepare(sql),
                convert.dump_sequence(values, [PyFormat.TEXT] * len(values)),
            )
            for sql, values, _ in queued
        ]
        results = self._exchange(self.pgconn.send_query_prepared, calls)
        for (_, _, rows), result in zip(queued, results, strict=True):
            if result.ntuples:
                convert.set_pgresult(result)
                rows += convert.load_rows(0, result.ntuples, tuple)

    def is_dropped(self) -> bool:
        """Says whether the server has hung up. Between transactions it says nothing else."""
        return self.closed or bool(self._socket.poll(0))

    def cursor(self, *arguments: Any, **options: Any) -> Any:
        self.flush()
        return super().cursor(*arguments, **options)

    def commit(self) -> None:
        if self.pgconn.transaction_status == TransactionStatus.INERROR:  # COMMIT would roll back
            raise errors.InFailedSqlTransaction("a statement had failed")
        self.queue("COMMIT")
        self.flush()

    def rollback(self) -> None:
        self._queue.clear()
        if self.pgconn.transaction_status != TransactionStatus.IDLE and not self.closed:
            with suppress(psycopg.OperationalError):  # the server undoes what a lost client began
                self._exchange(self.pgconn.send_query_params, [(b"ROLLBACK", None)])

    def _prepare(self, sql: str) -> bytes:
        name = b"lendpoint_%d" % len(self._names)
        self._exchange(self.pgconn.send_prepare, [(name, sql.encode())])
        self._names[sql] = name
        return name

    def _exchange(
        self, send: Callable[..., None], calls: Sequence[tuple[Any, Any]]
    ) -> list[PGresult]:
        """Makes one round trip, in libpq's pipeline mode."""
        server = self.pgconn
        results: list[PGresult] = []
        try:
            server.enter_pipeline_mode()
            for call in calls:
                send(*call)
            server.pipeline_sync()
            while server.flush():
                self._wait(select.POLLIN | select.POLLOUT)
            while not (results and results[-1].status == ExecStatus.PIPELINE_SYNC):
                while server.is_busy():
                    self._wait(select.POLLIN)
                if (result := server.get_result()) is not None:
                    results.append(result)
                elif self.closed:
                    raise psycopg.OperationalError("the connection is lost")
            server.exit_pipeline_mode()
        except BaseException as error:
            self.close()  # half an exchange cannot be taken up again
            if isinstance(error, psycopg.OperationalError):
                _raise_any(results)  # the server may have said why
            raise
        _raise_any(results)
        return results[:-1]

    def _wait(self, events: int) -> None:
        self._socket.modify(self.pgconn.socket, events)
        ready = self._socket.poll(SILENT_SECONDS * 1000)
        self._socket.modify(self.pgconn.socket, select.POLLIN)
        if not ready:
            raise errors.ConnectionTimeout
        self.pgconn.consume_input()


def _raise_any(results: Sequence[PGresult]) -> None:
    for result in results:
        if result.status == ExecStatus.FATAL_ERROR:
            raise errors.error_from_result(result)
