"""What holds over seeded random months of trading in every product, through their expiries."""

import hashlib
import os
import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path

import msgspec
import pytest

from engine import events as ev
from engine.blotter import Blotter
from engine.clearing import checks, position_limits
from engine.clearing.equity import worth_of
from engine.clearing.ledger import CLEARING_HOUSE
from engine.clearing.records import MoveReason
from engine.commands import Command, RunStep, SettleDay
from engine.lesson.transfers import CLIENTS
from engine.market import Market
from engine.products.catalogue import CATALOGUE
from engine.snapshot import MarketSnapshot, restore, take_snapshot
from engine.terms import Kind, LedgerKind, SettlementMethod, TradeKind
from engine.values import PRICE_SCALE
from tests.engine.clearing.month_flow import NAMES, SEEDS, events_of, history, journal
from tests.engine.operations.error_flow import as_booked

every_month = pytest.mark.parametrize("seed", SEEDS)


def of(events, kind):
    return [each for each in events if isinstance(each, kind)]


def sides(paid):
    return (paid.payer, -paid.amount), (paid.payee, paid.amount)


def legs(trade):
    """Each account's lots and price in each contract."""
    for leg in trade.legs or [ev.LegTrade(trade.symbol, trade.price, trade.quantity)]:
        yield trade.buyer, leg.symbol, leg.lots, leg.price
        yield trade.seller, leg.symbol, -leg.lots, leg.price


def through_json(value, kind):
    return msgspec.json.decode(msgspec.json.encode(value), type=kind)


@every_month
def test_every_product_is_traded_and_expires(seed):
    events = events_of(seed)
    product = {each.symbol: each.product for each in of(events, ev.ContractListed)}
    traded = {symbol for each in of(events, ev.Traded) for _, symbol, *_ in legs(each)}
    expired = {each.symbol for each in of(events, ev.ContractSettled) if each.final}
    assert {product[each] for each in traded & expired} == set(CATALOGUE)


def test_the_months_reach_every_kind_of_entry_and_move():
    events = [event for seed in SEEDS for event in events_of(seed)]
    statements = [each.statement for each in of(events, ev.StatementIssued)]
    assert {each.kind for each in of(events, ev.Paid)} == set(LedgerKind)
    assert {each.currency for each in of(events, ev.Paid)} == {"MYR", "USD", "HKD"}
    assert {move.reason for each in statements for move in each.moves} == set(MoveReason)
    assert SettlementMethod.FINAL_VALUE in {e.method for e in of(events, ev.ContractSettled)}
    assert {each.kind for each in of(events, ev.Traded)} == set(TradeKind)
    assert {each.status for each in of(events, ev.TradeStruck)} == {
        "cancelled",
        "adjusted",
        "reduced",
    }
    assert "close-out" in {each.label for each in of(events, ev.OrderPlaced)}


@every_month
def test_each_currency_sums_to_zero_and_longs_equal_shorts(seed):
    paid = Counter()
    for market, command, events in history(seed):
        for each in of(events, ev.Paid):
            assert each.amount > 0
            for account, amount in sides(each):
                paid[account, each.currency, each.kind] += amount
        if not isinstance(command, SettleDay):
            continue
        assert paid == Counter(market.balances)
        for currency in ("MYR", "USD", "HKD"):
            assert sum(cash.get(currency, 0) for cash in market.cash.values()) == 0
            assert paid[CLEARING_HOUSE, currency, LedgerKind.VARIATION] == 0
        records = market.house.accounts.values()
        owed = sum(due.amount for record in records for due in record.dues)
        assert owed == sum(record.unsettled for record in records)
        for contract in (each for each in market.instruments.values() if not each.stock):
            lots = [each.quantity for each in contract.positions.by_account.values()]
            longs, shorts = sum(n for n in lots if n > 0), -sum(n for n in lots if n < 0)
            assert longs == shorts == contract.positions.open_interest
            assert not (longs and contract.last_day <= market.day)


@every_month
def test_each_statement_opens_with_the_last_ones_closing_balance_and_adds_up(seed):
    closing, since, days = Counter(), Counter(), defaultdict(list)
    for event in events_of(seed):
        if isinstance(event, ev.Paid):
            for account, amount in sides(event):
                since[account, event.currency] += amount
        elif isinstance(event, ev.StatementIssued):
            account = event.statement.account
            days[account].append(event.statement.day)
            for balance in event.statement.balances:
                key = (account, balance.currency)
                assert balance.opening == closing[key]
                assert balance.closing == balance.opening + since.pop(key, 0)
                closing[key] = balance.closing
            assert all(name != account for name, _ in since)
    cleared = [each.day for each in of(events_of(seed), ev.DayCleared)]
    assert len(cleared) > 20
    assert days == dict.fromkeys(NAMES, cleared) | {CLIENTS: cleared[-1:]}


@every_month
def test_total_variation_is_the_profit_on_an_accounts_trades(seed):
    """An exercise counts as a trade at its strike, OCPO's on the next day. An adjustment counts as
    a sale of the old contract and a purchase of the new.
    """
    contracts, size, marks, overnight = {}, {}, {}, []
    lots, spent, variation = Counter(), Counter(), Counter()

    def trade(account, symbol, count, price):
        lots[account, symbol] += count
        spent[account, contracts[symbol].currency] += count * price * size[symbol]

    for event in events_of(seed):
        match event:
            case ev.ContractListed():
                contracts[event.symbol], size[event.symbol] = event, event.point_value
                marks[event.symbol] = event.reference
            case ev.ContractSettled():
                marks[event.symbol] = event.price
            case ev.Traded() | ev.TradeStruck():
                [(sign, booked)] = as_booked([event])
                for account, symbol, count, price in legs(booked):
                    if contracts[symbol].kind is Kind.FUTURE:
                        trade(account, symbol, sign * count, price)
            case ev.PositionMoved(reason=MoveReason.TENDER | MoveReason.OPENING, symbol=symbol):
                if contracts[symbol].kind is Kind.FUTURE:
                    trade(event.account, symbol, event.lots, event.price)
            case ev.PositionMoved(symbol=symbol) if contracts[symbol].kind is Kind.FUTURE:
                overnight.append((event.account, symbol, event.lots, event.price))
            case ev.DayStarted():
                while overnight:
                    trade(*overnight.pop())
            case ev.PositionMoved(symbol=symbol) if contracts[symbol].product == "OKLI":
                if event.reason is not MoveReason.LAPSE:
                    way, strike = 1 if " C" in symbol else -1, int(symbol[8:]) * PRICE_SCALE
                    trade(event.account, f"FKLI{symbol[4:6]}", -event.lots * way, strike)
            case ev.ContractAdjusted(symbol=symbol):
                held = {name: lots[name, symbol] for name in NAMES}
                for name, count in held.items():
                    trade(name, symbol, -count, marks[symbol])
                size[symbol], marks[symbol] = event.point_value, event.reference
                for name, count in held.items():
                    trade(name, symbol, count, marks[symbol])
            case ev.Paid(kind=LedgerKind.VARIATION):
                for account, amount in sides(event):
                    variation[account, event.currency] += amount * PRICE_SCALE
            case ev.DayCleared():
                profit = Counter({key: -amount for key, amount in spent.items()})
                for (name, symbol), count in lots.items():
                    profit[name, contracts[symbol].currency] += count * marks[symbol] * size[symbol]
                for key in (key for key in profit.keys() | variation.keys() if key[0] in NAMES):
                    assert variation[key] == profit[key]
    assert all(variation[name, "MYR"] for name in NAMES)


def test_nobody_gains_or_loses_by_an_ex_date_but_for_rounding():
    """A twin starts the same day with no action. Prices and strikes move by up to half a tick."""
    market, checked = Market(), 0
    for command, events in journal(2):
        if not (isinstance(command, RunStep) and of(events, ev.PositionAdjusted)):
            market.apply(command)
            continue
        twin = restore(through_json(take_snapshot(market), MarketSnapshot))
        twin.house.actions = []
        for each in (market, twin):
            each.apply(command)
        for name in NAMES:
            shares = sum(
                abs(each.positions.of(name).quantity) * each.product.point_value // 100
                for each in market.instruments.values()
                if each.kind is Kind.STOCK or (each.family in ("FMER", "FCEN") and each.series)
            )
            shares += sum(abs(due.shares) for due in market.house.accounts[name].dues)
            gain = worth_of(market, market.house, name) - worth_of(twin, twin.house, name)
            assert abs(gain) <= shares + 1  # a sen a share
        checked += 1
    assert checked


def test_the_short_ways_through_the_checks_change_no_answer(monkeypatch):
    expected = journal(0)
    monkeypatch.setattr(checks, "surely_has_credit", lambda *given: False)
    monkeypatch.setattr(position_limits, "_has_room", lambda *given: False)
    for (_, _, events), (_, wanted) in zip(history(0), expected, strict=True):
        assert events == wanted


def test_the_books_know_each_accounts_resting_lots_and_the_blotter_its_positions():
    blotter = Blotter()
    for at, (market, _, events) in enumerate(history(2)):
        for event in events:
            blotter.record(event)
        if at % 40:
            continue
        resting = Counter()
        for order in market.orders.values():
            resting[order.symbol, order.side, order.account] += order.remaining
        assert resting == Counter(
            {
                (each.symbol, side, account): lots
                for each in market.instruments.values()
                for side, book in each.sides.items()
                for account, lots in book.owned.items()
            }
        )
        for each in market.instruments.values():
            assert blotter.positions[each.positions.symbol].by_account == each.positions.by_account


def test_a_twin_that_is_restored_often_and_spared_the_rejections_ends_the_same():
    twin = Market()
    for at, (market, command, events) in enumerate(history(1)):
        if isinstance(events[-1] if events else None, ev.Rejected):
            continue
        assert twin.apply(through_json(command, Command)) == through_json(events, list[ev.Event])
        if at % 97 == 0:
            stored = msgspec.json.encode(take_snapshot(twin))
            assert stored == msgspec.json.encode(take_snapshot(market))
            twin = restore(msgspec.json.decode(stored, type=MarketSnapshot))


def digest():
    return hashlib.sha256(msgspec.json.encode(events_of(0))).hexdigest()


def test_clearing_does_not_depend_on_the_hash_seed():
    printed = subprocess.check_output(
        [sys.executable, "-c", f"from {__name__} import digest; print(digest())"],
        cwd=Path(__file__).parents[3],
        env={**os.environ, "PYTHONHASHSEED": "7"},
        text=True,
    )
    assert printed.strip() == digest()
