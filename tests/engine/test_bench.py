"""The benchmark's own parts. Nothing here is timed."""

from collections import Counter

import pytest

from bench import auctions, parts, settlement, stored_day
from bench.__main__ import BENCHMARKS, main
from bench.board import IN_CALENDARS, use_everything, whole_board
from bench.engines import CASH, fkli_alone, futures_flow, lantai, lightmatchingengine, pyorderbook
from bench.flow import flow
from bench.target import Target
from engine.events import AuctionHeld, SpreadFilled
from exchange import gateway
from exchange.models import LedgerEntry


@pytest.mark.parametrize("peer", [pyorderbook, lightmatchingengine])
def test_both_engines_trade_the_same_lots_at_every_step(peer):
    warm, timed = flow(200, 3000)
    ours, theirs = lantai(), peer()
    traded = [ours(*instruction) for instruction in warm + timed]
    assert traded == [theirs(*instruction) for instruction in warm + timed]
    assert sum(traded) > 0


def test_the_whole_board_with_every_contract_in_use_trades_the_same_lots_as_fkli_alone():
    market, (warm, timed) = whole_board(), flow(200, 1000)
    use_everything(market)
    kinds = Counter(each.kind for each in market.instruments.values())
    assert (kinds["future"], kinds["calendar"], kinds["strip"]) == (97, 547, 17)
    assert kinds["option"] == sum(2 * len(chain.strikes) for chain in market.chains.values())
    board, alone = lantai(market), lantai()
    assert all(board(*instruction) == alone(*instruction) for instruction in warm + timed)


def test_a_third_of_the_mixed_flow_is_in_calendars_and_some_of_it_trades_by_implied_prices():
    market, (warm, timed) = whole_board(), flow(200, 3000)
    use_everything(market)
    step, implied = lantai(market, IN_CALENDARS), 0
    for instruction in warm + timed:
        step(*instruction)
        implied += any(isinstance(event, SpreadFilled) for event in market.events)
    assert 3 * sum("-" in symbol for symbol in IN_CALENDARS) == len(IN_CALENDARS)
    assert implied > 10


def test_every_stock_of_the_opening_has_an_auction_and_every_sale_is_checked():
    market = auctions.pre_open(stocks=5, orders=100)
    assert len(market.orders) == 500
    assert {order.account for order in market.orders.values()} <= market.accounts.keys()
    events = market.run_until(auctions.OPENING)
    assert {each.symbol for each in events if isinstance(each, AuctionHeld)} == set(market.stocks)


def test_the_credit_check_is_on_in_its_flow_and_changes_no_trade():
    warm, timed = flow(200, 1000)
    checked, plain = futures_flow(CASH), lantai()
    assert all(checked(*instruction) == plain(*instruction) for instruction in warm + timed)
    with pytest.raises(RuntimeError, match="credit"):
        futures_flow(100)(*warm[0])


def test_the_runs_that_time_a_part_leave_the_same_book_as_the_flow(monkeypatch):
    warm, timed = flow(50, 300)
    runs, markets = parts.runs_of(warm + timed), [fkli_alone()]
    replay = parts._replay
    monkeypatch.setattr(
        parts, "_replay", lambda *given, **how: markets.append(given[0]) or replay(*given, **how)
    )
    for step in (lantai(markets[0]), *(make() for make in runs.values())):
        for instruction in warm + timed:
            step(*instruction)
    assert [each.house is not None for each in markets] == [False, True, True, False, False]
    assert all(each.orders == markets[0].orders != {} for each in markets)


@pytest.mark.django_db(transaction=True)
def test_the_benchmarks_day_is_settled_with_rebates_variation_and_share_fees():
    try:
        _, entries = stored_day.settle(*settlement.closed_day(dealers=5, trades=200))
    finally:
        gateway.attach(None)
    assert entries == LedgerEntry.objects.count()
    kinds = set(LedgerEntry.objects.values_list("kind", flat=True))
    assert kinds == {"rebate", "variation", "clearing-fee", "stamp-duty", "brokerage"}


@pytest.mark.parametrize(
    ("measured", "must_be", "code"),
    [(1.0, "at least", 0), (0.99, "at least", 1), (1.0, "at most", 0), (1.01, "at most", 1)],
)
def test_a_missed_target_fails_the_run(measured, must_be, code, monkeypatch):
    monkeypatch.setitem(BENCHMARKS, "given", lambda: [Target("a ratio", measured, must_be, 1.0)])
    monkeypatch.setattr("sys.argv", ["bench", "given"])
    assert main() == code
