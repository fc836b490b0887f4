"""What any release stored opens whole in this one."""

import pytest

from tests.exchange.released.make import HERE, SLUG, everything_shown, lesson_shown, unpack
from tests.exchange.released.operations import operations_shown
from tests.harness.server import Server, lantai
from tests.harness.socket import Socket

RELEASES = sorted(HERE.glob("*.json.gz"))


def as_far_as(old, new):
    """The new, without the fields that the old release didn't have."""
    if isinstance(old, dict):
        return {name: as_far_as(value, new[name]) for name, value in old.items()}
    if isinstance(old, list):
        return [as_far_as(*pair) for pair in zip(old, new, strict=True)]
    return new


def test_there_is_a_release_to_open():
    assert RELEASES


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_stored_site_opens_rebuilds_replays_and_trades_on(release, tmp_path):
    server = Server(tmp_path / "data")
    stored = unpack(release, server.data_dir)
    try:
        server.start()
        api = server.api("dealer1", SLUG)
        assert as_far_as(stored["shown"], everything_shown(api)) == stored["shown"]
        if "lesson" in stored:
            assert as_far_as(stored["lesson"], lesson_shown(server)) == stored["lesson"]
        if "operations" in stored:
            assert as_far_as(stored["operations"], operations_shown(server)) == stored["operations"]

        server.python(
            "from exchange import models, setup\n"
            "from exchange.storage import tables\n"
            f"session = models.Session.objects.get(slug={SLUG!r})\n"
            "setup.market_config(session, session.listings.all())\n"
            "tables.rebuild(session.id)"
        )
        assert as_far_as(stored["shown"], everything_shown(api)) == stored["shown"]

        with Socket(server, "dealer1", f"{SLUG}/replay") as replay:
            replay.send("seek", at=replay.next("replay", jumps=1)["end"])
            replay.next("replay", jumps=2)
            assert replay.subscribe("account:dealer1")["data"]["orders"] == api.every("orders/")
            assert replay.subscribe("book:FKLIM2")["data"] == api.read("books/FKLIM2/")

        server.api("instructor", SLUG).control("resume")
        assert api.order("buy", 5, "1601", client_order_id="FKLIM2").json()["filled"] == 2
        assert server.api("dealer2", SLUG).place("sell", 5, "1601")["filled"] == 3
        verified = lantai("verify", "--data-dir", server.data_dir)
        assert verified.returncode == 0, verified.stdout + verified.stderr
    finally:
        server.close()
