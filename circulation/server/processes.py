"""Listens, and runs the application in one process or several."""

import logging
import multiprocessing
import os
import signal
import socket
import ssl
import threading
from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial
from ipaddress import ip_address
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NoReturn, cast

from starlette.types import ASGIApp
from uvicorn import Config, Server
from uvicorn.supervisors import Multiprocess

from circulation.errors import LendpointError, WrongCallError
from circulation.server.connections import ConnectionBalancer, LimitedConnection
from circulation.server.logs import log_to_stderr
from circulation.server.settings import ServerSettings

#: Names the folder where workers keep their counts. prometheus_client reads it on import.
SHARED_METRICS = "PROMETHEUS_MULTIPROC_DIR"
# This is longer than a kiosk's pause between refreshes, and than most proxies keep a connection.
_IDLE_SECONDS = 75
_GRACE_SECONDS = 5
_EXIT_SECONDS = 2
_HUNG_SECONDS = 60
_BACKLOG = 2048

_log = logging.getLogger(__name__)


def run_workers(
    make_app: Callable[[], ASGIApp], settings: ServerSettings, listening: Callable[[str], None]
) -> None:
    """Serves until SIGTERM or SIGINT. `make_app` is pickled, and called in each worker."""
    _check_tls(settings)
    config = Config(
        partial(_in_worker, make_app),
        factory=True,
        workers=settings.workers,
        loop="uvloop",
        http=LimitedConnection,
        ws="none",
        lifespan="on",
        interface="asgi3",
        log_config=None,
        access_log=False,
        server_header=False,
        proxy_headers=bool(settings.proxy),
        forwarded_allow_ips=settings.proxy,
        ssl_certfile=settings.cert_file or None,
        ssl_keyfile=settings.key_file or None,
        backlog=_BACKLOG,
        timeout_keep_alive=_IDLE_SECONDS,
        timeout_worker_healthcheck=_HUNG_SECONDS,
        timeout_graceful_shutdown=_GRACE_SECONDS,
    )
    with closing(_listen(settings)) as listener:
        log_to_stderr()
        host, port = listener.getsockname()[:2]
        scheme = "https" if settings.cert_file else "http"
        url = f"{scheme}://{f'[{host}]' if ':' in host else host}:{port}"
        if not (settings.cert_file or ip_address(host).is_loopback):
            _log.warning(
                "This is plain HTTP, so anyone on the network can read tokens and PINs. "
                "Set server.cert_file, or let nothing but a TLS proxy reach this port."
            )
        _log.info("listening", extra={"facts": {"url": url, "workers": settings.workers}})
        if settings.workers == 1:
            _run_here(config, listener, partial(listening, url))
        else:
            listening(url)
            with TemporaryDirectory(prefix="lendpoint-metrics-") as folder:
                os.environ[SHARED_METRICS] = folder
                balancer = ConnectionBalancer(Path(folder), settings.workers)
                balanced = partial(LimitedConnection, balancer=balancer)
                config.http = cast(type[LimitedConnection], balanced)
                Multiprocess(config, sockets=[listener]).run()
        _log.info("stopped")


def _run_here(config: Config, listener: socket.socket, announce: Callable[[], None]) -> None:
    os.environ.pop(SHARED_METRICS, None)
    # Once it has stopped, uvicorn raises the signal again. Both then end here, as a success.
    for each in signal.SIGTERM, signal.SIGINT:
        signal.signal(each, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        announce()  # only now, so that a signal which follows at once is not lost
        Server(config).run([listener])
    # Python waits for a pool's threads at exit, and one may be stuck on a store that hangs.
    last_resort = threading.Timer(_EXIT_SECONDS, os._exit, [0])
    last_resort.daemon = True
    last_resort.start()


def _in_worker(make_app: Callable[[], ASGIApp]) -> ASGIApp:
    if parent := multiprocessing.parent_process():
        log_to_stderr()

        def stop_with_parent() -> None:  # or a killed server would keep its port
            parent.join()
            os.kill(os.getpid(), signal.SIGTERM)

        threading.Thread(target=stop_with_parent, daemon=True).start()
    return make_app()


def _listen(settings: ServerSettings) -> socket.socket:
    try:
        family, *_, address = socket.getaddrinfo(
            settings.host, settings.port, type=socket.SOCK_STREAM
        )[0]
        listener = socket.create_server(address, family=family, backlog=_BACKLOG)
    except (socket.gaierror, UnicodeError):
        raise WrongCallError(f"server.host: {settings.host} is no known address.") from None
    except OSError as error:
        why = os.strerror(error.errno or 0)
        raise LendpointError(
            f"Cannot listen on {settings.host}, port {settings.port}: {why}."
        ) from None
    if hasattr(socket, "TCP_USER_TIMEOUT"):  # or a reply that is never read is kept for ever
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, _IDLE_SECONDS * 1000)
    return listener


def _check_tls(settings: ServerSettings) -> None:
    def locked() -> NoReturn:
        raise WrongCallError("server.key_file: should be a key that needs no pass phrase.")

    if not settings.cert_file:
        if settings.key_file:
            raise WrongCallError("server.cert_file: should be set, because server.key_file is.")
        return
    try:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(settings.cert_file, settings.key_file or None, locked)
    except OSError as error:
        wrong = isinstance(error, ssl.SSLError)
        why = "they should be a PEM certificate and its own key" if wrong else error.strerror
        files = " and ".join(filter(None, (settings.cert_file, settings.key_file)))
        raise WrongCallError(f"server.cert_file, server.key_file ({files}): {why}.") from None
