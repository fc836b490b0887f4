"""`lantai serve`."""

import os
from pathlib import Path

import daphne.server  # noqa: F401  It must install its event loop before anything else does.
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from filelock import BaseFileLock, Timeout

from exchange.cli import addresses
from exchange.cli.failure import Failure
from exchange.cli.site import site_in
from exchange.data_folder import DataFolder


def run(host: str, port: int, data_dir: Path | None) -> None:
    folder = DataFolder(data_dir)
    lock = _claim(folder)
    interface, port = addresses.claimable(host, port)
    if not addresses.is_loopback(interface):
        # A classroom reaches the machine by names and addresses that it doesn't know itself.
        os.environ.setdefault("LANTAI_ALLOWED_HOSTS", "*")
    else:
        os.environ.setdefault("LANTAI_ALLOWED_HOSTS", f".localhost,127.0.0.1,[::1],{host}")
    with site_in(folder):
        from exchange import demo
        from exchange.cli.welcome import welcome
        from exchange.server import embedded

        _migrate(folder)
        text = welcome(addresses.urls(interface, port), folder, demo.create_if_new())
        if not embedded.run(interface, port, lambda: print(text, flush=True)):
            raise Failure(f"can't listen on {host} port {port}.")
    lock.release()


def _claim(folder: DataFolder) -> BaseFileLock:
    try:
        lock = folder.lock()
        lock.acquire()
        folder.prepare()
    except Timeout:
        raise Failure(
            f"another server is already running on {folder.path}. "
            "Stop it, or give this one its own --data-dir."
        ) from None
    except OSError as error:
        raise Failure(f"{folder.path} can't be the data folder: {error.strerror}.") from None
    return lock


def _migrate(folder: DataFolder) -> None:
    loader = MigrationLoader(connection)
    unknown = loader.applied_migrations.keys() - loader.disk_migrations.keys()
    if any(app == "exchange" for app, _ in unknown):
        raise Failure(f"{folder.path} was written by a later release of Lantai. Upgrade this one.")
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
