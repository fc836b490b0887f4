"""`manage.py shell -c` for one data folder, paying for Django's start only once.

Each piece of code runs in a fork of its own, so none sees what another left in memory.
"""

import json
import os
import subprocess
import sys
import threading
import traceback
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path


class Shell:
    def __init__(self, environment):
        self._turn = threading.Lock()
        self._process = subprocess.Popen(
            [sys.executable, "-m", __name__],
            cwd=Path(__file__).resolve().parents[2],
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def run(self, code):
        """What the code prints."""
        with self._turn:
            print(json.dumps(code), file=self._process.stdin, flush=True)
            answer = self._process.stdout.readline()
        assert answer, "The shell has died: see its standard error"
        done, printed, errors = json.loads(answer)
        assert done, errors
        return printed

    def close(self):
        self._process.kill()
        self._process.communicate()


def _answer(code):
    from django.core.management import call_command
    from django.db import connections

    with redirect_stdout(StringIO()) as printed, redirect_stderr(StringIO()) as errors:
        try:
            call_command("shell", verbosity=0, command=code)
            done = True
        except BaseException:
            traceback.print_exc()
            done = False
    connections.close_all()
    return json.dumps([done, printed.getvalue(), errors.getvalue()])


def _serve():
    import django
    from django.urls import get_resolver

    django.setup()
    assert get_resolver().reverse_dict  # imports every view, which a sign-in link needs
    for line in sys.stdin:
        if (child := os.fork()) == 0:
            print(_answer(json.loads(line)), flush=True)
            os._exit(0)
        if status := os.waitpid(child, 0)[1]:
            sys.exit(f"The code's process ended with status {status}")


if __name__ == "__main__":
    _serve()
