"""What trading costs."""

from engine.account_terms import UNDECLARED
from engine.clearing.ledger import CLEARING_HOUSE, EXCHANGE, pay_for_trade
from engine.clearing.records import House
from engine.clearing.reports import Charge
from engine.clearing.rules import ClearingRules, ProductRules
from engine.instrument import Instrument
from engine.products.stocks import StockKind
from engine.state import MarketState
from engine.terms import LedgerKind
from engine.values import Money, Price, percent_of

STAMP_STEP = 1000_00
FREE_OF_STAMP_DUTY = (StockKind.ETF, StockKind.BOND_ETF)
# Python 3.11 takes 0.1 µs to fetch a member from its enum.
_TRADING, _CLEARING = LedgerKind.TRADING_FEE, LedgerKind.CLEARING_FEE


def trading_fee(market: MarketState, rules: ProductRules, contract: Instrument) -> Money:
    """Per lot and side. A tier goes by the stock's previous close, or failing that the future's."""
    if not rules.fee_tiers:
        return rules.trading_fee
    priced = market.stocks.get(rules.underlying) or contract.future
    for tier in rules.fee_tiers:
        if priced.reference < tier.below:
            return tier.fee
    return rules.trading_fee


def charge_lots(
    market: MarketState,
    house: House,
    contract: Instrument,
    buyer: str,
    seller: str,
    lots: int,
    price: Price,
) -> None:
    """Charge both sides of a trade in a future or an option, and count it for the incentives."""
    rules = house.rules.products[contract.product.code]
    fee, symbol = trading_fee(market, rules, contract), contract.symbol
    for account, buys in ((buyer, True), (seller, False)):
        record = house.record(account)
        if symbol not in record.fees or fee < record.fees[symbol]:
            record.fees[symbol] = fee
        by_price = (record.bought if buys else record.sold).setdefault(symbol, {})
        by_price[price] = by_price.get(price, 0) + lots
        pay_for_trade(market, _TRADING, lots * fee, account, EXCHANGE, contract)
        pay_for_trade(
            market, _CLEARING, lots * rules.clearing_fee, account, CLEARING_HOUSE, contract
        )


def share_fees(
    market: MarketState,
    house: House,
    account: str,
    board: Instrument,
    value: int,
    direct: bool = False,
) -> tuple[Charge, Charge, Charge]:
    assert board.stock is not None
    broker = market.accounts.get(account, UNDECLARED).broker
    return fees_on_shares(house.rules, broker, board.stock.terms.kind, value, direct)


def fees_on_shares(
    rules: ClearingRules, broker_name: str, kind: StockKind, value: int, direct: bool = False
) -> tuple[Charge, Charge, Charge]:
    """The clearing fee, stamp duty and brokerage on what one order traded in a day."""
    broker = rules.broker(broker_name)
    clearing = min(percent_of(value, rules.share_clearing_fee), rules.most_share_clearing_fee)
    clearing = max(clearing, rules.least_direct_fee) if direct else clearing
    thousands = 0 if kind in FREE_OF_STAMP_DUTY else -(-value // STAMP_STEP)
    duty = min(Money(thousands * rules.stamp_duty), rules.most_stamp_duty)
    brokerage = max(percent_of(value, broker.brokerage), broker.least_brokerage)
    return (
        Charge(LedgerKind.CLEARING_FEE, clearing),
        Charge(LedgerKind.STAMP_DUTY, duty),
        Charge(LedgerKind.BROKERAGE, brokerage),
    )
