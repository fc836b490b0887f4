"""The day's statistics, once a trade is put right."""

from msgspec.structs import asdict

from engine import breaker
from engine.account_terms import UNDECLARED, ShortSelling
from engine.events import DayRestated, SpreadFilled, Traded
from engine.instrument import Instrument
from engine.operations.errors.case import Case
from engine.operations.errors.evidence import Aftermath, Prices
from engine.operations.errors.plan import Plan
from engine.state import MarketState
from engine.terms import Kind, TradeStatus
from engine.times import HOUR, on


def restate(case: Case, plan: Plan, aftermath: Aftermath) -> None:
    """An earlier day's are gone, and a settlement price that has been set stays."""
    market = case.market
    if case.day != market.day:
        return
    trades = [(-1, each.trade) for each in plan.removed]
    trades += [(1, plan.added.trade)] if plan.added else []
    for sign, trade in trades:
        _count_short_sale(market, case.contract, trade, sign)
    if plan.status is TradeStatus.MOVED:
        return
    touched = dict.fromkeys(aftermath.prices)
    for sign, trade in trades:
        _count(case.contract if trade.legs else market.instruments[trade.symbol], trade, sign)
        for leg in trade.legs:
            market.instruments[leg.symbol].today.record_leg(sign * abs(leg.lots))
            touched[leg.symbol] = None
    if (fill := case.evidence.calendar) is not None:
        _count(market.instruments[fill.symbol], fill, -1)
    for symbol in (each for each in touched if each in market.instruments):  # a spread may be gone
        _set_prices(market, market.instruments[symbol], aftermath.prices.get(symbol))
    if aftermath.late is not None:
        _restate_closing_trades(market, trades, aftermath.late)
    if case.contract.kind is Kind.STOCK:
        _restate_bases(market, case.contract, trades, aftermath.morning)
    if not case.settled and breaker.count_in_index(market, case.contract):
        breaker.check(market)


def _count(contract: Instrument, trade: Traded | SpreadFilled, sign: int) -> None:
    today, lots = contract.today, sign * trade.quantity
    today.volume += lots
    today.value += lots * trade.price
    if isinstance(trade, Traded) and trade.time >= contract.closing_from:
        today.closing_volume += lots
        today.closing_value += lots * trade.price


def _set_prices(market: MarketState, contract: Instrument, prices: Prices | None) -> None:
    today = contract.today
    for name, value in asdict(prices).items() if prices else ():
        setattr(today, name, value)
    contract.cached_opening = ((), None)  # an auction may go by the last price
    figures = (getattr(today, name) for name in DayRestated.FIGURES)
    market.events.append(DayRestated(market.time, contract.symbol, *figures))


def _count_short_sale(market: MarketState, contract: Instrument, trade: Traded, sign: int) -> None:
    stock = contract.stock
    if stock and market.accounts.get(trade.seller, UNDECLARED).short is ShortSelling.RSS:
        stock.short_volume = max(stock.short_volume + sign * trade.quantity, 0)


def _restate_closing_trades(
    market: MarketState, trades: list[tuple[int, Traded]], late: Prices
) -> None:
    symbol = trades[0][1].symbol
    if market.house is None or not (kept := market.house.observed.closing_trades.get(symbol)):
        return
    kept.count += sum(sign for sign, _ in trades)
    kept.total += sum(sign * trade.price for sign, trade in trades)
    if late.low is None or late.high is None:
        del market.house.observed.closing_trades[symbol]
    else:
        kept.low, kept.high = late.low, late.high


def _restate_bases(
    market: MarketState, board: Instrument, trades: list[tuple[int, Traded]], morning: Prices | None
) -> None:
    """What buying-in and direct business are priced from."""
    stock = board.stock
    assert stock is not None
    if morning is not None:
        stock.morning_last = morning.last
    if market.time >= on(market.day, board.product.hours.afternoon_end):
        stock.previous_vwap = board.today.vwap
    if (hour := stock.first_hour) is None:
        return
    for sign, trade in trades:
        shares, value = sign * trade.quantity, sign * trade.quantity * trade.price
        if hour.start is None or trade.time < hour.start:
            hour.before = (hour.before[0] + shares, hour.before[1] + value)
        if hour.start is None or trade.time < hour.start + HOUR:
            hour.after = (hour.after[0] + shares, hour.after[1] + value)
