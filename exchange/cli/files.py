"""Writing a file whole or not at all."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from exchange.cli.failure import Failure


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
    finally:
        Path(draft).unlink(missing_ok=True)


def size_of(path: Path) -> str:
    return f"{path.stat().st_size:,} bytes"
