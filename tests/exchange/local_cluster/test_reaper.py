import subprocess
import sys

from tests.harness.server import PATIENCE, ROOT

CHILD = "trap 'echo $0; exit' TERM; echo ready; for n in $(seq 1200); do sleep 0.05; done"
PARENT = f"""
import signal, sys
from exchange.local_cluster import reaper
for name in ("database", "host"):
    reaper.start(["sh", "-c", {CHILD!r}, name], signal.SIGTERM)
print("ready", flush=True)
sys.stdin.read()
"""


def test_the_children_of_a_killed_process_are_stopped_last_first():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", PARENT], cwd=ROOT, **pipes) as parent:
        assert [parent.stdout.readline() for _ in range(3)] == ["ready\n"] * 3
        parent.kill()
        assert parent.communicate(timeout=PATIENCE)[0] == "host\ndatabase\n"
