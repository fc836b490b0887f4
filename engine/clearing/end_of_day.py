"""The daily settlement, in the rulebook's order. It is one command: all of it happens, or none."""

from engine.clearing.calls import make_calls
from engine.clearing.delivery import deliver_what_is_due, pair
from engine.clearing.early_tender import deliver_early
from engine.clearing.equity import unpaid_profit
from engine.clearing.exercise import exercise_options
from engine.clearing.exposure import index_exposures
from engine.clearing.ledger import CLEARING_HOUSE, credit
from engine.clearing.moves import holders, lots_text, tell
from engine.clearing.observing import observe_settlement
from engine.clearing.position_limits import fine_excess
from engine.clearing.rebates import reward_makers
from engine.clearing.records import House, MoveReason
from engine.clearing.shares import settle_shares
from engine.clearing.statements import issue_statements, report_day
from engine.instrument import Instrument
from engine.products.product import Settles
from engine.state import MarketState
from engine.terms import LedgerKind


def settle_contracts(market: MarketState, house: House) -> None:
    """Once the day's prices are set, while the expiring contracts still have their positions."""
    futures = [each for months in market.futures.values() for each in months]
    expiring = [each for each in futures if each.last_day == market.day]
    prices = {each.symbol: each.mark for each in futures}
    for future in futures:
        if future not in expiring:
            _pay_variation(market, house, future)
    exercise_options(market, house, prices)
    if market.day not in market.interventions.holidays:
        observe_settlement(market, house, prices)  # not before: a final value adds today's itself
    deliver_early(market, house)
    for future in expiring:  # after the options, which may have become it
        _pay_variation(market, house, future)
        if future.product.settles is Settles.DELIVERY:
            pair(market, house, future)
        else:
            _settle_in_cash(market, house, future)


def settle_accounts(market: MarketState, house: House) -> None:
    """Once the expired contracts are closed."""
    deliver_what_is_due(market, house)
    settle_shares(market, house)
    reward_makers(market, house)
    index_exposures(market)
    fine_excess(market, house)
    make_calls(market, house)
    issue_statements(market, house)
    report_day(market)


def _pay_variation(market: MarketState, house: House, future: Instrument) -> None:
    """All the profit that has not been paid, so no rounding can build up from day to day."""
    symbol, currency = future.symbol, future.product.currency
    for account in sorted(future.positions.by_account):
        if amount := unpaid_profit(house, account, future):
            marked = house.record(account).marked
            marked[symbol] = marked.get(symbol, 0) + amount
            credit(market, account, LedgerKind.VARIATION, amount, CLEARING_HOUSE, currency, symbol)


def _settle_in_cash(market: MarketState, house: House, future: Instrument) -> None:
    symbol, currency = future.symbol, future.product.currency
    fee, kind = house.rules.products[future.product.code].settlement_fee, LedgerKind.SETTLEMENT_FEE
    for account, lots in holders(future).items():
        credit(market, account, kind, -abs(lots) * fee, CLEARING_HOUSE, currency, symbol)
        text = f"{lots_text(lots)} settled in cash at {future.show(future.mark)}."
        tell(house, account, MoveReason.CASH_SETTLEMENT, symbol, lots, text)
