"""`lantai serve`, which runs every part of a site, and `lantai web`."""

import logging
import os
from contextlib import ExitStack
from pathlib import Path

import daphne.server  # noqa: F401  It must install its event loop before anything else does.

from exchange import environment
from exchange.cli import addresses, parts
from exchange.cli.failure import Failure
from exchange.cli.site import claim, make_ready, place_of, site_in, unusable
from exchange.data_folder import DataFolder

logger = logging.getLogger(__name__)


def run(host: str, port: int, data_dir: Path | None, metrics: tuple[str, int] | None) -> None:
    folder = DataFolder(data_dir)
    with ExitStack() as stack:
        if environment.servers() is None:
            stack.callback(claim(folder).release)
        _serve("serve", folder, host, port, metrics)


def web(host: str, port: int, data_dir: Path | None, metrics: tuple[str, int] | None) -> None:
    parts.check_scaled_out("web")
    _serve("web", DataFolder(data_dir), host, port, metrics)


def _serve(
    part: str, folder: DataFolder, host: str, port: int, metrics: tuple[str, int] | None
) -> None:
    _prepare(folder)
    interface, port = addresses.claimable(host, port)
    if not addresses.is_loopback(interface):
        # A classroom reaches the machine by names and addresses that it doesn't know itself.
        os.environ.setdefault("LANTAI_ALLOWED_HOSTS", "*")
    else:
        os.environ.setdefault("LANTAI_ALLOWED_HOSTS", f".localhost,127.0.0.1,[::1],{host}")
    watched = parts.monitor(part, metrics)
    with site_in(folder):
        from django.db import connection

        from exchange.cli.welcome import welcome
        from exchange.server import running
        from exchange.server.workers import Beat, Worker

        passwords, urls = make_ready(folder, with_demo=True), addresses.urls(interface, port)
        # A web process's output is a log that others may read, so it has no links unless it must.
        text = welcome(urls, place_of(folder), passwords) if part == "serve" or passwords else ""
        connection.close()
        if part == "web" and environment.secret_key() is None:
            logger.warning("With no LANTAI_SECRET_KEY, every web process needs %s", folder.path)

        def ready() -> None:
            logger.info("Ready", extra={"url": urls[0], **watched})
            if text:
                print(text, flush=True)

        others = [running.host_part(), Worker(), Beat()] if part == "serve" else []
        if not running.serve(others, interface, port, ready):
            raise Failure(f"can't listen on {host} port {port}.")


def _prepare(folder: DataFolder) -> None:
    try:
        if environment.servers() is None:
            folder.prepare()
        elif environment.secret_key() is None:
            folder.make_key()
    except OSError as error:
        raise unusable(folder, error) from None
