"""The web server makes a stream only as fast as it is read, and cuts off one that fails."""

import socket
import subprocess
import sys
import time

import httpx
import pytest

from tests.harness.server import PATIENCE, ROOT, eventually

PARTS = 200  # of 1 MB
SITE = f"""
import asyncio, sys
from exchange.server.web import WebServer

made = 0

async def site(scope, receive, send):
    global made
    await send(dict(type="http.response.start", status=200))
    if scope["path"] == "/fails":
        await send(dict(type="http.response.body", body=b"a part", more_body=True))
        await asyncio.sleep(0.05)
        raise OSError
    while scope["path"] == "/long" and made < {PARTS}:
        await send(dict(type="http.response.body", body=bytes(2**20), more_body=True))
        made += 1
    await send(dict(type="http.response.body", body=b"%d" % made))

WebServer(site, "127.0.0.1", int(sys.argv[1]), lambda: print(flush=True)).run()
"""


def test_a_stream_waits_for_its_reader_and_is_not_finished_if_it_fails():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-c", SITE, str(port)]
    options = {"base_url": f"http://127.0.0.1:{port}", "trust_env": False, "timeout": PATIENCE}
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout.readline()
            with httpx.Client(**options, verify=False) as client:
                with client.stream("GET", "/long") as long:
                    eventually(lambda: client.get("/").json())
                    time.sleep(0.2)
                    assert client.get("/").json() < PARTS / 4
                    assert sum(map(len, long.iter_raw())) == PARTS * 2**20 + len(str(PARTS))
                with pytest.raises((httpx.ReadError, httpx.RemoteProtocolError)):
                    client.get("/fails")
                assert client.get("/").json() == PARTS
        finally:
            server.kill()
