"""`python -m bench.long_session FOLDER COMMANDS` stores an ended session in a site's database.

With a third argument, `crashed`, it is left running with nearly the longest tail there can be.
"""

import json
import random
import resource
import sys
from collections.abc import Iterator
from itertools import count as numbers
from itertools import islice
from pathlib import Path
from unittest.mock import patch

from engine.blotter import Blotter
from engine.commands import CancelOrder, Command, EndSession, MassQuote, PlaceOrder, Quote
from engine.terms import Side
from engine.times import HOUR, Time
from engine.values import PRICE_SCALE, Price, Quantity
from exchange.cli.site import site_in
from exchange.data_folder import DataFolder

SLUG = "long"
SEAT = "dealer1"
DEALERS = [SEAT, *(f"student{number}" for number in range(29))]
SYMBOL = "FKLIM2"
SERIES = [f"OKLIM2 C{strike}" for strike in range(1560, 1660, 20)]
LASTS = 3 * HOUR
RESTING = 40  # about so many orders for each dealer
IN_A_COMMIT = 50
TICK = PRICE_SCALE // 2


def commands(blotter: Blotter, start: Time, count: int) -> Iterator[tuple[str, Command]]:
    """5% requote five options, 10% cross the book, and the rest place and cancel in turn.

    They never end, and the clock stands still after `count` of them.
    """
    rng = random.Random(1)
    for number in numbers():
        now, dealer = Time(start + 1 + min(number, count) * LASTS // count), rng.choice(DEALERS)
        roll, side = rng.random(), rng.choice((Side.BUY, Side.SELL))
        if roll < 0.05:
            bid, lots = rng.randint(20, 24) * PRICE_SCALE, Quantity(5)
            ask = Price(bid + 6 * PRICE_SCALE)
            quotes = tuple(Quote(each, lots, Price(bid), lots, ask) for each in SERIES)
            yield DEALERS[1], MassQuote(now, DEALERS[1], quotes)
        elif roll > 0.15 and len(own := blotter.orders_of(dealer)) > RESTING:
            yield dealer, CancelOrder(now, dealer, rng.choice(own).id)
        else:
            away = rng.randint(1, 30) if roll > 0.15 else -10
            price = Price(1600 * PRICE_SCALE - side.sign * away * TICK)
            yield dealer, PlaceOrder(now, dealer, SYMBOL, side, Quantity(rng.randint(1, 5)), price)


def store(count: int, crashed: bool) -> None:
    """As a host would. To be quick, it leaves out the rows that the seat's replay never reads."""
    from django.db import connection

    from bench import written_session
    from exchange.host.writer import SNAPSHOT_EVERY
    from exchange.models import Snapshot
    from exchange.storage import tables
    from exchange.storage.rows import Rows

    write = tables.write

    def write_the_seats(rows: Rows) -> None:
        rows.orders = [each for each in rows.orders if each.account == SEAT]
        rows.fills = [each for each in rows.fills if each.account == SEAT]
        rows.history = []
        write(rows)

    connection.cursor().execute("PRAGMA synchronous=OFF")
    session, writer = written_session.start(
        SLUG, DEALERS, name="A long session", starting_cash=10**10
    )
    flow = commands(writer.blotter, session.starts_at, count)
    least = max(count, SNAPSHOT_EVERY) if crashed else count  # a restart begins at a snapshot
    while writer.sequence < least or (crashed and writer.tail < SNAPSHOT_EVERY - 2 * IN_A_COMMIT):
        for each in islice(flow, IN_A_COMMIT):
            writer.run(*each)
        writer.changes.payments.clear()
        writer.changes.positions.clear()
        with patch.object(tables, "write", write_the_seats):
            writer.commit(None)
        if writer.snapshot_due:
            writer.save_snapshot()
    if crashed:
        writer.commit(writer.market.time)
        last = Snapshot.objects.filter(session=session).latest("sequence")
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        sizes = {"orders": len(writer.market.orders), "snapshot": len(last.data), "writer": peak}
        print(json.dumps(sizes | {"tail": writer.tail, "entries": writer.sequence}))
        return
    writer.run("instructor", EndSession(writer.market.time))
    writer.commit(writer.market.time)
    writer.save_snapshot()


if __name__ == "__main__":
    with site_in(DataFolder(Path(sys.argv[1]))):
        store(int(sys.argv[2]), sys.argv[3:] == ["crashed"])
