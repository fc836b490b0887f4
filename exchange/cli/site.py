"""Starting Django on a site: the one in a data folder, or the one that the environment names."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import django
from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from filelock import BaseFileLock, Timeout

from exchange import environment
from exchange.cli.failure import Failure
from exchange.data_folder import VARIABLE, DataFolder

SECOND_SERVER = (
    "another server is already running on {}. Stop it, or give this one its own --data-dir."
)


@contextmanager
def site_in(folder: DataFolder) -> Iterator[None]:
    os.environ[VARIABLE] = str(folder.path)
    os.environ["DJANGO_SETTINGS_MODULE"] = "exchange.settings"
    servers = environment.servers()
    # What is imported lives as long as the process, so looking through it for garbage is wasted.
    gc.disable()
    try:
        django.setup()
    finally:
        gc.freeze()
        gc.enable()
    try:
        if servers is not None:  # the pool would wait, and then not say why
            with connection.wrap_database_errors:
                connection.Database.connect(**connection.get_connection_params()).close()  # type: ignore[attr-defined]
        yield
    except DatabaseError as error:
        database = place_of(folder) if servers else folder.database
        raise Failure(f"{database} can't be used: {' '.join(str(error).split())}.") from error


@contextmanager
def existing_site(data_dir: Path | None) -> Iterator[None]:
    """Also that of a `lantai cluster` which is running on the folder."""
    folder = DataFolder(data_dir)
    if environment.servers() is None and (private := folder.running_servers()):
        os.environ.update(private.variables)
    missing = f"there is no site in {place_of(folder)}. Run `lantai serve` first"
    if environment.servers() is None and not folder.database.is_file():
        if (folder.path / "postgresql").is_dir():
            raise Failure(f"the cluster in {folder.path} is stopped. Run `lantai cluster` first.")
        raise Failure(f"{missing}, or give --data-dir.")
    with site_in(folder):
        if environment.servers() and "exchange_user" not in connection.introspection.table_names():
            raise Failure(f"{missing}.")
        yield


def place_of(folder: DataFolder) -> str:
    """Where the site's data is, for a person."""
    servers = environment.servers()
    return environment.without_password(servers.database_url) if servers else str(folder.path)


def claim(folder: DataFolder, if_taken: str = SECOND_SERVER) -> BaseFileLock:
    """Keep a second server out of the folder."""
    try:
        lock = folder.lock()
        lock.acquire()
        folder.note_running(None)
    except Timeout:
        raise Failure(if_taken.format(folder.path)) from None
    except OSError as error:
        raise unusable(folder, error) from None
    return lock


def unusable(folder: DataFolder, error: OSError) -> Failure:
    return Failure(f"{folder.path} can't be the data folder: {error.strerror}.")


def make_ready(folder: DataFolder, with_demo: bool) -> dict[str, str]:
    """Migrate. Of processes that start together, one makes the demo and gets its passwords."""
    from exchange import demo
    from exchange.cluster.locks import SiteLock

    _check_redis()
    with SiteLock("starting").held():
        migrate(folder)
        passwords = demo.create_if_new() if with_demo else {}
    connection.close()
    return passwords


def migrate(folder: DataFolder) -> None:
    from exchange.keeping.upgrading import complete_tables

    if is_behind(folder):
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    complete_tables()


def is_behind(folder: DataFolder) -> bool:
    """Whether it has migrations to run. One from a later release is refused."""
    executor = MigrationExecutor(connection)
    loader = executor.loader
    unknown = loader.applied_migrations.keys() - loader.disk_migrations.keys()
    if any(app == "exchange" for app, _ in unknown):
        where = place_of(folder)
        raise Failure(f"{where} was written by a later release of Lantai. Upgrade this one.")
    return bool(executor.migration_plan(loader.graph.leaf_nodes()))


def _check_redis() -> None:
    if (servers := environment.servers()) is not None:
        from redis import RedisError

        from exchange.cluster.connections import redis

        try:
            redis().ping()
        except (RedisError, TypeError, ValueError) as error:
            where = environment.without_password(servers.redis_url)
            raise Failure(f"{where} can't be used: {error}") from None
