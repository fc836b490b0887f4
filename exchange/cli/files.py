"""Writing a file whole or not at all."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from exchange.cli.failure import Failure
from exchange.data_folder import DataFolder


def spare_the_site(path: Path, folder: DataFolder) -> None:
    place = path.resolve()
    database = (f"{folder.database}{each}" for each in ("", "-wal", "-shm", "-journal"))
    own = (*map(Path, database), folder.key_file, folder.path / "postgresql")
    if any(map(place.is_relative_to, own)):
        raise Failure(f"{path} is one of the site's own files.")


@contextmanager
def whole_file(path: Path, overwrite: bool = False) -> Iterator[IO[bytes]]:
    """Only its owner can read it."""
    if path.exists() and not path.is_file():
        raise Failure(f"{path} is not a file. Give a file's name, such as {path / 'copy.lantai'}.")
    if path.exists() and not overwrite:
        raise Failure(f"{path} exists. Give another name, or --overwrite.")
    if not path.parent.is_dir():
        raise Failure(f"there is no folder {path.parent}.")
    number, draft = tempfile.mkstemp(dir=path.parent, prefix=".lantai-", suffix=".part")
    try:
        with os.fdopen(number, "wb") as file:
            yield file
            file.flush()
            os.fsync(number)
        Path(draft).replace(path)
        keep_names(path.parent)
    finally:
        Path(draft).unlink(missing_ok=True)


def keep_names(folder: Path) -> None:
    """Or a power cut could undo a renaming. Some systems can't, and then it is done in time."""
    with suppress(OSError):
        number = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(number)
        finally:
            os.close(number)


def size_of(path: Path) -> str:
    return f"{path.stat().st_size:,} bytes"
