"""Stops a process's children if it is killed outright, and so can't stop them itself.

This file is also the program that does so. It needs only the standard library, and reads a pipe
that the system closes when its parent dies.
"""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import IO, Any

LONGEST_STOP = 60.0  # seconds, for each child
_FORGET = 0  # in place of a signal


def start(command: Sequence[str], stop_with: int, **how: Any) -> "subprocess.Popen[bytes]":
    """In a session of its own: it is told when to stop, and not by Ctrl+C."""
    child = subprocess.Popen(command, start_new_session=True, **how)
    _tell(child.pid, stop_with)

    def forget_when_ended() -> None:
        """Its id may go to a stranger."""
        child.wait()
        _tell(child.pid, _FORGET)

    threading.Thread(target=forget_when_ended, name="child", daemon=True).start()
    return child


def _tell(process_id: int, number: int) -> None:
    with suppress(BrokenPipeError):
        _pipe().write(b"%d %d\n" % (process_id, number))


@cache
def _pipe() -> IO[bytes]:
    reading, writing = os.pipe()
    command = [sys.executable, "-I", "-S", __file__]
    as_input = [(os.POSIX_SPAWN_DUP2, reading, 0)]
    os.posix_spawn(sys.executable, command, os.environ, file_actions=as_input, setpgroup=0)
    os.close(reading)
    return os.fdopen(writing, "wb", buffering=0)


def _reap() -> None:
    """The last to start is the first to stop, so the hosts go before their database."""
    children: dict[int, int] = {}
    for line in sys.stdin:
        process_id, number = map(int, line.split())
        children.pop(process_id, None)
        if number != _FORGET:
            children[process_id] = number
    for process_id, number in reversed(children.items()):
        deadline = time.monotonic() + LONGEST_STOP
        with suppress(OSError):
            os.kill(process_id, number)
            while time.monotonic() < deadline and not _is_zombie(process_id):
                os.kill(process_id, 0)
                time.sleep(0.05)


def _is_zombie(process_id: int) -> bool:
    """In a container, there may be nothing that collects an orphan."""
    with suppress(OSError):
        return Path(f"/proc/{process_id}/stat").read_text().rpartition(") ")[2].startswith("Z")
    return False


if __name__ == "__main__":
    _reap()
