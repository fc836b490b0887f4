"""Store a small site in today's formats: `python -m tests.exchange.released.make NAME`.

It keeps the data folder's database and secret key, and what the API showed of them. Run it
before any change to a stored format, and never run it again for an old name.
"""

import gzip
import json
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from tests.exchange.released.operations import operate
from tests.harness.server import Server, eventually
from tests.harness.tasks import SCENARIO, launch

HERE = Path(__file__).parent
SLUG, LESSON = "class-1", "lesson-1"
LISTS = ("orders/", "fills/", "positions/", "ledger/", "trades/", "settlements/", "accounts/")
BOOKS = ("FKLIM2", "FKLIM2-FKLIU2", "OKLI:VT.1", "MERANTI", "EF3M2")


SINCE_FORMAT_2 = ("statements/", "broker-orders/", "funds/")


def everything_shown(api):
    shown = {path: api.every(path) for path in (*LISTS, *SINCE_FORMAT_2)}
    return shown | {symbol: api.read(f"books/{symbol}/") | {"sequence": 0} for symbol in BOOKS}


def trade_two_days(server):
    server.new_session(
        at="16:00",
        listings=[
            {"product": "FKLI", "reference": "1600"},
            {"product": "OKLI", "settings": {"volatility": 18}},
            {"product": "EF3", "reference": "110"},
        ],
        stocks=[{"symbol": "MERANTI", "reference": "5", "starting_shares": 1000}],
        index_close="1600",
    )
    instructor, one, two = (server.api(user, SLUG) for user in ("instructor", "dealer1", "dealer2"))
    maker = {"account_class": "market-maker", "duties": {"EF3": "continuous"}}
    instructor.control("account", account="dealer1", **maker)
    instructor.patch(
        "clearing/accounts/", json={"accounts": "all", "cash": "2000000"}
    ).raise_for_status()
    legs = [{"symbol": "OKLIM2 C1600", "side": "buy"}, {"symbol": "OKLIM2 C1620", "side": "sell"}]
    one.post("spreads/", json={"legs": legs})
    for symbol, price in (("FKLIM2", "1601"), ("OKLI:VT.1", "9"), ("EF3M2", "110.02")):
        one.place("buy", 5, price, symbol=symbol, validity="gtc", client_order_id=symbol)
        two.place("sell", 2, price, symbol=symbol)
    one.place("sell", 3, "2", symbol="FKLIM2-FKLIU2", validity="gtc")
    two.place("buy", 1, "1590", symbol="FKLIU2", validity="gtc")
    one.place("sell", 9, trigger="1580", validity="gtc")
    while not instructor.control("skip", product="STOCKS")["time"].startswith("2012-05-22T09"):
        pass
    one.place("buy", 300, symbol="MERANTI", type="market")
    two.place("sell", 100, "5.01", symbol="MERANTI")
    inactive = one.place("sell", 4, "111", symbol="EF3M2")
    one.post(f"orders/{inactive['id']}/deactivate/")
    stop = {"symbol": "EF3M2", "quantity": 2, "branches": [{"side": "sell", "trail": "0.5"}]}
    one.post("broker-orders/", json=stop | {"validity": "gtc"}).raise_for_status()
    instructor.control("fixing", name="HKDMYR", value="0.41")
    instructor.control("pause")
    return everything_shown(one)


def lesson_shown(server):
    student, instructor = server.api("dealer1", LESSON), server.api("instructor", LESSON)
    site = f"{server.url}/api/v1/"
    return {
        **{path: student.read(path) for path in ("news/", "positions/")},
        "drill": student.read(f"{site}drills/attempts/1/"),
        "tasks": [[each["task"], each["status"]] for each in student.every("tasks/")],
        "library": instructor.read(f"{site}scenarios/")["results"][-1]["title"],
    }


def begin_a_lesson(server):
    instructor, student = launch(server, LESSON), server.api("dealer1", LESSON)
    site = f"{server.url}/api/v1/"
    instructor.post(f"{site}scenarios/", json={"text": SCENARIO}).raise_for_status()
    instructor.control("start")
    [tender] = eventually(lambda: [e for e in student.every("tasks/") if e["task"] == "tender"])
    student.post(f"tasks/{tender['id']}/accept/", json={}).raise_for_status()
    instructor.control("pause")
    student.post(f"{site}drills/attempts/", json={"kind": "stops", "level": 1}).raise_for_status()
    return lesson_shown(server)


def main(name):
    with tempfile.TemporaryDirectory() as folder:
        server = Server(Path(folder) / "data").start()
        try:
            shown, lesson = trade_two_days(server), begin_a_lesson(server)
            operations = operate(server)
            server.stop()
        finally:
            server.close()
        server.python(
            "from knox.models import AuthToken\n"
            "from exchange.models import Session, User\n"
            "Session.objects.filter(slug='demo').delete()\n"
            "AuthToken.objects.all().delete()\n"
            "User.objects.update(password='!')"
        )
        with closing(sqlite3.connect(server.data_dir / "lantai.sqlite3")) as database:
            dump = "\n".join(database.iterdump())
        key = (server.data_dir / "secret-key").read_text()
    kept = {"database": dump, "key": key, "shown": shown, "lesson": lesson}
    stored = json.dumps(kept | {"operations": operations}).encode()
    with (HERE / f"{name}.json.gz").open("xb") as file:
        file.write(gzip.compress(stored, mtime=0))


def unpack(release, data_dir):
    """Makes the data folder as that release left it, and returns what was stored with it."""
    stored = json.loads(gzip.decompress(release.read_bytes()))
    data_dir.mkdir()
    with closing(sqlite3.connect(data_dir / "lantai.sqlite3")) as database:
        database.executescript(f"PRAGMA synchronous=OFF; {stored['database']}")
    if "key" in stored:
        (data_dir / "secret-key").write_text(stored["key"])
    return stored


if __name__ == "__main__":
    main(sys.argv[1])
