"""Settling a market that has closed, as a server does: from its snapshot to rows on disk."""

import gc
import time

from msgspec import json

from engine.blotter import BlotterSnapshot
from engine.events import ContractListed
from engine.market import Market
from engine.snapshot import take_snapshot
from engine.terms import Kind
from exchange import gateway, tasks
from exchange.host import messages
from exchange.host.host import Host
from exchange.models import LedgerEntry, Session, Statement, User
from exchange.storage import journal, snapshots
from exchange.storage.formats import Entry, SavedMarket, encode_clearing


def settle(market: Market, contracts: list[ContractListed]) -> tuple[float, int]:
    """The seconds that it took by the wall clock, and the ledger entries that it wrote."""
    session, wanted = _store(market, contracts), list[messages.StepWanted]()
    host = Host(wanted.append, lambda session_id, frames: None, lambda: 0.0)
    gateway.attach(host)
    host.post(session.id, messages.ReadClock())
    host.turn()  # it loads the session, which a running server has done long before
    gc.collect()
    began = time.perf_counter()
    host.post(session.id, messages.RetryStep())
    wanted.clear()
    host.turn()
    for _ in tasks.TASKS:
        asked = wanted.pop()
        tasks.TASKS[asked.step.kind](json.encode(asked).decode())
        host.turn()
    seconds = time.perf_counter() - began
    if (issued := Statement.objects.filter(session=session).count()) != len(market.accounts):
        raise RuntimeError(f"{issued} statements were issued to {len(market.accounts)} accounts.")
    return seconds, LedgerEntry.objects.filter(session=session).count()


def _store(market: Market, contracts: list[ContractListed]) -> Session:
    assert market.house is not None
    session = Session.objects.create(
        slug=f"day-{Session.objects.count()}",
        instructor=User.objects.get_or_create(username="instructor")[0],
        start_date=market.day,
        clearing=encode_clearing(market.house.rules),
    )
    held = (each for each in market.instruments.values() if each.kind is not Kind.ODD_LOT)
    positions = tuple(each for contract in held for each in contract.positions.by_account.values())
    blotter = BlotterSnapshot(tuple(contracts), (), positions)
    journal.append(session.id, [Entry(1, "", None, [])])  # in place of the day that it skips
    snapshots.save(session.id, 1, SavedMarket(take_snapshot(market), blotter))
    return session
