"""`lantai backup` and `lantai restore`."""

import tempfile
from contextlib import ExitStack
from datetime import datetime
from pathlib import Path
from typing import IO

from django.db import connection

from exchange import environment
from exchange.cli import kept_site as kept
from exchange.cli.failure import Failure
from exchange.cli.files import keep_names, size_of, spare_the_site, whole_file
from exchange.cli.site import migrate, place_of, site_in
from exchange.data_folder import DataFolder
from exchange.keeping.archive import Archive, Kind

OCCUPIED = "there is a site in {}. With --replace it is set aside, and the backup takes its place."


def backup(path: Path, overwrite: bool, data_dir: Path | None) -> None:
    folder = DataFolder(data_dir)
    spare_the_site(path, folder)
    with kept.kept_site(data_dir, current=False):
        from exchange.keeping import backups

        with whole_file(path, overwrite) as file:
            backups.write(file, key := _key(folder))
        print(f"Backed up {place_of(folder)} to {path} ({size_of(path)}). Keep it secret.")
        if key is None:
            print(f"It has no secret key, since neither LANTAI_SECRET_KEY nor {folder.path} has.")


def restore(path: Path, replace: bool, data_dir: Path | None) -> None:
    folder = DataFolder(data_dir)
    with ExitStack() as stack:
        stack.enter_context(kept.refusals_told())
        file = stack.enter_context(path.open("rb"))
        own = kept.wake_own_servers(stack, folder)
        if environment.servers() is None:
            kept.hold(stack, folder)
            key = _onto_sqlite(file, folder, replace)
        else:
            key = _onto_postgresql(file, folder, replace, keep_key=own)
        print(f"Restored {path} to {place_of(folder)}.")
        if key and key != _key(folder):
            where = folder.path / "restored-secret-key"
            _write_key(where, key)
            print(
                f"This site's secret key is not the backup's, which is in {where}. Unless "
                "LANTAI_SECRET_KEY is set to that, earlier sign-ins, links and cards won't work."
            )


def _onto_sqlite(file: IO[bytes], folder: DataFolder, replace: bool) -> str | None:
    """It is made apart, and the old files are moved, so even a ruined database is kept."""
    if folder.database.exists() and folder.database.stat().st_size and not replace:
        raise Failure(OCCUPIED.format(folder.path))
    archive = Archive(file, Kind.BACKUP)
    with tempfile.TemporaryDirectory(prefix="restoring-", dir=folder.path) as place:
        draft = DataFolder(Path(place))
        draft.prepare()
        with site_in(draft):
            from exchange.keeping import backups

            backups.load(archive)
            migrate(draft)
            connection.close()  # which empties the write-ahead log into the file
        # The password of a cluster's own PostgreSQL in the folder comes from the folder's key.
        key = None if (folder.path / "postgresql").exists() else archive.header.secret_key
        old = [*folder.path.glob(f"{folder.database.name}*")]
        if old := old + [folder.key_file] * bool(key and folder.key_file.exists()):
            aside = _aside(folder)
            for each in old:
                each.rename(aside / each.name)
            print(f"What was there is in {aside}, which is a data folder.")
        if key:
            _write_key(folder.key_file, key)
        draft.database.replace(folder.database)
        keep_names(folder.path)
    return archive.header.secret_key


def _onto_postgresql(
    file: IO[bytes], folder: DataFolder, replace: bool, keep_key: bool
) -> str | None:
    with site_in(folder), kept.alone_on_postgresql():
        from exchange.keeping import backups

        if not (replace or backups.is_empty()):
            raise Failure(OCCUPIED.format(place_of(folder)))
        archive = Archive(file, Kind.BACKUP)
        if not backups.is_empty():
            copy = _aside(folder) / "backup.lantai"
            with whole_file(copy) as aside:
                backups.write(aside, _key(folder))
            print(f"What was there is backed up in {copy}.")
        backups.load(archive)
        migrate(folder)
    key = archive.header.secret_key
    if key and key != _key(folder) and not (keep_key or environment.secret_key()):
        if folder.key_file.exists():
            folder.key_file.rename(_aside(folder) / folder.key_file.name)
        _write_key(folder.key_file, key)
    return key


def _key(folder: DataFolder) -> str | None:
    return environment.secret_key() or folder.secret_key()


def _write_key(path: Path, key: str) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with whole_file(path, overwrite=True) as file:
        file.write(key.encode())


def _aside(folder: DataFolder) -> Path:
    folder.path.mkdir(mode=0o700, parents=True, exist_ok=True)
    return Path(
        tempfile.mkdtemp(prefix=f"replaced-{datetime.now():%Y%m%d-%H%M%S}-", dir=folder.path)
    )
