"""A limit on the size of the server's files stands in for a full disk: its writes really fail."""

import resource
import sqlite3
from contextlib import closing

import httpx

from tests.harness.server import eventually


def limit_files(server, size):
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))


def fill_up(server, api):
    """The log is emptied first, since one that is being written over would not grow."""
    with closing(sqlite3.connect(server.data_dir / "lantai.sqlite3")) as database:
        assert database.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0] == 0
    limit_files(server, 400_000)
    acknowledged = []
    while (response := api.order("buy", 1, "1590")).status_code == 201:
        acknowledged.append(response.json())
    limit_files(server, 0)
    return acknowledged, response


def test_orders_are_refused_clearly_and_nothing_acknowledged_is_lost(own_server):
    server = own_server
    api = server.api("dealer1", server.new_session())
    acknowledged, refused = fill_up(server, api)

    assert acknowledged
    assert (refused.status_code, refused.json()["code"]) == (503, "storage")
    assert "disk may be full" in refused.json()["detail"]
    assert api.delete("orders/1/").json()["code"] == "storage"
    assert "disk may be full" in api.read("")["clock"]["notice"]
    assert httpx.get(f"{server.url}/healthz", trust_env=False).status_code == 503
    signing_in = httpx.get(server.links["dealer1"], trust_env=False)
    assert (signing_in.status_code, "disk may be full" in signing_in.text) == (503, True)
    assert api.read("books/FKLIM2/")["bids"][0]["orders"] == len(acknowledged)

    limit_files(server, resource.RLIM_INFINITY)
    acknowledged.append(api.place("buy", 1, "1590"))
    eventually(lambda: httpx.get(f"{server.url}/healthz", trust_env=False).status_code == 200)

    acknowledged += fill_up(server, api)[0]
    server.kill()
    server.start()
    assert api.every("orders/") == acknowledged
    assert api.read("books/FKLIM2/")["bids"][0]["orders"] == len(acknowledged)
