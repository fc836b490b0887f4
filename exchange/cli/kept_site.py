"""Opening a site in order to copy, check or remake it, whether or not it is running."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from django.db import connection

from exchange import environment
from exchange.cli.failure import Failure
from exchange.cli.site import claim, existing_site, is_behind, migrate, place_of
from exchange.data_folder import DataFolder
from exchange.local_cluster.servers import CannotStart
from exchange.refusals import Refused

if TYPE_CHECKING:
    from exchange.models import Session

_PARTS = "^(lantai$|host-|keeper-)"  # the names that a site's processes connect under


@contextmanager
def kept_site(data_dir: Path | None, stopped: bool = False, current: bool = True) -> Iterator[None]:
    """If `stopped`, nothing else runs on it meanwhile. If `current`, it has today's tables."""
    folder = DataFolder(data_dir)
    with ExitStack() as stack:
        stack.enter_context(refusals_told())
        claimed = wake_own_servers(stack, folder)
        stack.enter_context(existing_site(data_dir))
        if stopped and environment.servers() is not None:
            stack.enter_context(alone_on_postgresql())
        elif stopped and not claimed:
            hold(stack, folder)
        if stopped:
            migrate(folder)
        elif current and is_behind(folder):
            raise Failure(
                f"{place_of(folder)} was written by an earlier release of Lantai. "
                "Run `lantai serve` once, which upgrades it."
            )
        yield


@contextmanager
def refusals_told() -> Iterator[None]:
    try:
        yield
    except Refused as refusal:
        raise Failure(refusal.detail) from None
    except CannotStart as error:
        raise Failure(str(error)) from None
    except OSError as error:
        where = f"{error.filename} can't be used" if error.filename else "a file can't be used"
        raise Failure(f"{where}: {error.strerror or error}.") from None


def hold(stack: ExitStack, folder: DataFolder) -> None:
    stack.callback(claim(folder, "a server is running on {}. Stop it first.").release)


def wake_own_servers(stack: ExitStack, folder: DataFolder) -> bool:
    """Whether it started those of a stopped `lantai cluster`, which keeps them in its folder."""
    own = (folder.path / "postgresql").is_dir() and not folder.database.exists()
    if not own or environment.servers() or folder.running_servers():
        return False
    from exchange.cli.cluster import start_servers

    hold(stack, folder)
    start_servers(stack, folder, folder.make_key())
    return True


@contextmanager
def alone_on_postgresql() -> Iterator[None]:
    """No part of the site is connected, and one that starts meanwhile waits."""
    from exchange.cluster.connections import new_name, use_own_connection
    from exchange.cluster.locks import SiteLock

    connection.close()
    connection.close_pool()  # type: ignore[attr-defined]
    use_own_connection(new_name("alone"))
    with SiteLock("starting").held():
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_sleep(0.2)")  # for this process's own to be gone
            cursor.execute(
                "SELECT count(*) FROM pg_stat_activity "
                "WHERE datname = current_database() AND application_name ~ %s",
                [_PARTS],
            )
            if count := cursor.fetchone()[0]:
                raise Failure(
                    f"the site is running: its parts have {count} connections to the database. "
                    "Stop every one first."
                )
        yield


def sessions_named(slugs: list[str]) -> "list[Session]":
    """With no slug, every one."""
    from exchange.models import Session

    found = {each.slug: each for each in Session.objects.order_by("id")}
    if unknown := [each for each in slugs if each not in found]:
        newest = ", ".join(list(found)[:-11:-1]) or "none"
        raise Failure(f"there is no session {unknown[0]!r}. The newest are: {newest}.")
    return [found[each] for each in slugs or found]
