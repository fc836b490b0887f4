"""The tests of storage, the host, tasks and streams again, scaled out. None may be skipped."""

import os
import subprocess
import sys
from xml.etree import ElementTree

from tests.harness.server import ROOT

AGAIN = [
    "tests/exchange/cluster/only_on_postgresql.py",
    "tests/exchange/host",
    "tests/exchange/replay/test_branching.py",
    "tests/exchange/test_api_charts.py::test_candles_page_backwards_and_agree_with_the_contract",
    "tests/exchange/test_presence.py",
    "tests/terminal/test_socket.py",
    "tests/terminal/test_socket_tokens.py",
    "tests/terminal/test_stream_merging.py",
]


def test_storage_host_tasks_and_streams(tmp_path):
    report = tmp_path / "report.xml"
    options = [f"--junitxml={report}", f"--basetemp={tmp_path / 'run'}", "-p", "no:cacheprovider"]
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "tests.harness.scaled_out", *options, *AGAIN],
        cwd=ROOT,
        env={name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-20_000:] + done.stderr[-5_000:]
    assert ElementTree.parse(report).find("testsuite").get("skipped") == "0"
