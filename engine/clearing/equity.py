"""What an account has, in ringgit."""

from engine.clearing.fixings import in_ringgit
from engine.clearing.records import House
from engine.clearing.span import risk_array
from engine.instrument import Instrument
from engine.state import MarketState
from engine.terms import Kind, LedgerKind
from engine.values import Money, money_of


def cash_of(market: MarketState, house: House, account: str) -> Money:
    balances = market.cash_in(account)
    return Money(sum(in_ringgit(house, each, amount) for each, amount in balances.items()))


def unpaid_profit(house: House, account: str, future: Instrument) -> int:
    """At the future's mark, less what has been paid as variation. It is in its own currency."""
    position = future.positions.by_account.get(account)
    if position is None:
        return 0
    paid = house.peek(account).marked.get(future.symbol, 0)
    return position.realised + position.open_profit(future.mark) - paid


def variation_of(market: MarketState, house: House, account: str) -> Money:
    futures = market.exposures.by_account[account].of_kind(Kind.FUTURE)
    return Money(
        sum(
            in_ringgit(house, e.product.currency, unpaid_profit(house, account, e)) for e in futures
        )
    )


def equity_of(market: MarketState, house: House, account: str) -> Money:
    """Shares are no collateral, and options count through the margin, so neither is in it."""
    cash, variation = cash_of(market, house, account), variation_of(market, house, account)
    return Money(cash + variation + house.peek(account).unsettled)


def shares_of(house: House, account: str, stock: Instrument) -> int:
    """With those that an exercise has still to deliver or take."""
    coming = sum(due.shares for due in house.peek(account).dues if due.symbol == stock.symbol)
    return stock.positions.of(account).quantity + coming


def holdings_of(market: MarketState, house: House, account: str) -> Money:
    """Its options and shares at their value, and what was delivered at what it cost."""
    total = 0
    for contract in market.exposures.by_account[account].of_kind(Kind.OPTION, Kind.STOCK):
        if contract.kind is Kind.STOCK:
            shares = shares_of(house, account, contract)
            total += money_of(shares * contract.mark, contract.product.point_value)
        elif lots := contract.positions.of(account).quantity:
            value = lots * risk_array(market, house.rules, contract).value
            total += in_ringgit(house, contract.product.currency, value)
    for currency in market.cash_in(account):
        delivered = market.balances.get((account, currency, LedgerKind.DELIVERY), 0)
        total -= in_ringgit(house, currency, delivered)
    return Money(total)


def worth_of(market: MarketState, house: House, account: str) -> Money:
    return Money(equity_of(market, house, account) + holdings_of(market, house, account))


def day_profit(market: MarketState, house: House, account: str) -> Money:
    """Since the last settlement, after fees and without deposits."""
    return Money(worth_of(market, house, account) - house.peek(account).base)
