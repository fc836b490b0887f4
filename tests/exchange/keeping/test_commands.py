"""The commands, on a real site that is trading."""

import threading
from functools import partial

import pytest

from exchange.cli import backups, moving
from exchange.cli.failure import Failure
from tests.harness.server import Server, eventually, lantai


def test_a_backup_under_orders_restores_whole_and_loses_nothing(quiet_server, tmp_path):
    server, file = quiet_server, tmp_path / "site.lantai"
    slug, here = server.new_session(), ("--data-dir", server.data_dir)
    dealer, placed, stop = server.api("dealer1", slug), [], threading.Event()

    def deal():
        while not stop.wait(0.03):
            placed.append(dealer.place(("buy", "sell")[len(placed) % 2], 1, "1600")["id"])

    (dealing := threading.Thread(target=deal)).start()
    try:
        acknowledged = eventually(lambda: placed[:])
        assert lantai("backup", file, *here).returncode == 0
        verified = lantai("verify", *here)
    finally:
        stop.set()
        dealing.join()
    assert (verified.returncode, verified.stdout.splitlines()[-1]) == (0, "2 sound, 0 not")
    assert file.stat().st_mode & 0o777 == 0o600
    assert "Stop it first" in lantai("restore", file, "--replace", *here).stderr
    assert "Stop it first" in lantai("rebuild", *here).stderr

    server.kill()
    key = (server.data_dir / "secret-key").read_text()
    (server.data_dir / "secret-key").write_text("another")
    assert "--replace" in lantai("restore", file, *here).stderr
    (cut := tmp_path / "cut").write_bytes(file.read_bytes()[:-9])
    assert "cut short" in lantai("restore", cut, "--replace", *here).stderr
    assert lantai("restore", file, "--replace", *here).returncode == 0

    [aside] = server.data_dir.glob("replaced-*")
    assert (aside / "secret-key").read_text() == "another"
    assert Server(aside).running() == [slug]
    assert (server.data_dir / "secret-key").read_text() == key
    server.start()
    orders = [each["id"] for each in dealer.every("orders/")]
    assert orders == placed[: len(orders)] and len(acknowledged) <= len(orders) < len(placed)
    assert dealer.place("buy", 1, "1590")["id"] == len(orders) + 1


def test_the_api_exports_and_imports_and_only_an_import_may_be_large(server):
    slug = server.new_session()
    server.api("dealer1", slug).place("buy", 1, "1590")
    instructor, imports = server.api("instructor", slug), f"{server.url}/api/v1/imports/"
    file = instructor.get("export/").content
    made = instructor.post(imports, content=file, params={"same_people": "true"})
    assert made.status_code == 201, made.text
    assert len(server.api("dealer1", made.json()["slug"]).every("orders/")) == 1

    assert instructor.post(imports, content=file, params={"slug": slug}).status_code == 409
    assert "not a file from" in instructor.post(imports, content=b"x" * 3_000_000).text
    assert "at most 16 MB" in instructor.post(imports, content=b"x" * 17_000_000).text


@pytest.mark.parametrize("name", ["lantai.sqlite3", "lantai.sqlite3-wal", "secret-key"])
def test_no_copy_is_written_over_the_site(tmp_path, name):
    for write in (backups.backup, partial(moving.export, "demo")):
        with pytest.raises(Failure, match="the site's own files"):
            write(tmp_path / name, True, tmp_path)
