"""Answers to an account's questions about itself. They change nothing."""

from collections import Counter

from engine.clearing.checks import check_account
from engine.clearing.equity import cash_of, equity_of, holdings_of, variation_of
from engine.clearing.fees import share_fees, trading_fee
from engine.clearing.fixings import rate_of
from engine.clearing.margin import margin_of, margins_of, need_of, price_to_pay, total_of
from engine.clearing.outlook import Asked, held, legs_of, only_reduces
from engine.clearing.position_limits import allowed, owner_of
from engine.clearing.records import House, Margin
from engine.clearing.reports import Cash, Charge, Funds, OrderCost, ProductRisk
from engine.clearing.shares import todays_dues
from engine.clearing.span import risk_array, scan_range
from engine.instrument import Instrument
from engine.options.valuation import greeks_at
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import LedgerKind, Side
from engine.values import ANY_PRICE, PRICE_SCALE, Money, Price, divide


def funds_of(market: MarketState, house: House, account: str) -> Funds:
    record, cash = house.peek(account), market.cash_in(account)
    equity, holdings = equity_of(market, house, account), holdings_of(market, house, account)
    margin, need = margin_of(market, house, account), need_of(market, house, account)
    return Funds(
        balances=tuple(Cash(e, Money(amount), rate_of(house, e)) for e, amount in cash.items()),
        cash=cash_of(market, house, account),
        variation=variation_of(market, house, account),
        unsettled=Money(record.unsettled),
        equity=equity,
        margin=margin,
        for_orders=Money(need - margin),
        free=Money(equity - need),
        holdings=holdings,
        worth=Money(equity + holdings),
        day_profit=Money(equity + holdings - record.base),
        call=house.calls.get(account),
        instructions=dict(record.instructions),
        dues=(*record.dues, *todays_dues(market, house, account)),
        deliveries=house.deliveries_of(account),
    )


def risk_of(market: MarketState, house: House, account: str) -> list[ProductRisk]:
    """One for each margin. That of short shares or of a delivery has no scenarios or Greeks."""
    return [
        _product_risk(market, house, account, each)
        if each.losses
        else ProductRisk(each, Price(0), 0.0, 0.0, Money(0), Money(0), 0.0, None)
        for each in margins_of(market, house, account)
    ]


def cost_of(
    market: MarketState,
    house: House,
    account: str,
    instrument: Instrument,
    side: Side,
    lots: int,
    price: Price | None,
) -> OrderCost:
    """With no price, fees are at the mark, and credit at the worst price that it could get."""
    asked = Asked(instrument, side, lots, ANY_PRICE[side] if price is None else price)
    if price is None and instrument.stock is None:
        asked = Asked(instrument, side, lots, instrument.venue.band_reference(market, instrument))
    likely = (
        asked
        if instrument.stock is None
        else Asked(instrument, side, lots, price or instrument.mark)
    )
    pays, equity, refusal = price_to_pay(likely), equity_of(market, house, account), None
    try:
        check_account(market, house, account, [asked])
    except Rejection as rejection:
        refusal = rejection
    return OrderCost(
        currency=instrument.product.currency,
        fees=share_fees(market, house, account, instrument, abs(pays))
        if instrument.stock
        else _lot_fees(market, house, instrument, lots),
        pays=Money(pays),
        margin_before=margin_of(market, house, account),
        margin_after=total_of(house, margins_of(market, house, account, asked)),
        free_before=Money(equity - need_of(market, house, account)),
        free_after=Money(equity - need_of(market, house, account, [asked])),
        reduces=only_reduces(market, account, [asked]),
        refusal=refusal,
    )


def _lot_fees(
    market: MarketState, house: House, instrument: Instrument, lots: int
) -> tuple[Charge, ...]:
    fees = Counter[LedgerKind]()
    for leg, count in legs_of(instrument, lots):
        rules = house.rules.products[leg.product.code]
        fees[LedgerKind.TRADING_FEE] += abs(count) * trading_fee(market, rules, leg)
        fees[LedgerKind.CLEARING_FEE] += abs(count) * rules.clearing_fee
    return tuple(Charge(kind, Money(amount)) for kind, amount in fees.items())


def _product_risk(market: MarketState, house: House, account: str, margin: Margin) -> ProductRisk:
    family, rules = margin.product, house.rules
    delta = gamma = vega = theta = 0.0
    for contract, lots in sorted(
        held(market, [account], family).items(), key=lambda e: e[0].symbol
    ):
        delta += lots * risk_array(market, rules, contract).delta / PRICE_SCALE
        if contract.series is not None:
            greeks = greeks_at(market, contract.series, contract.future.mark, market.time)
            gamma += lots * greeks.gamma
            vega += lots * greeks.vega / 100 * contract.product.point_value
            theta += lots * greeks.theta / 365 * contract.product.point_value
    accounts = market.exposures.accounts_of(market, owner_of(market, account))
    net = sum(
        lots * risk_array(market, rules, each).delta
        for each, lots in held(market, accounts, family).items()
        if each.series is None or rules.products[each.product.code].limit is None
    )
    terms, spot = rules.products[family], market.months_of(family)[0]
    return ProductRisk(
        margin=margin,
        scan_points=Price(divide(scan_range(terms, spot) * PRICE_SCALE, spot.product.point_value)),
        delta=delta,
        gamma=gamma,
        vega=Money(round(vega)),
        theta=Money(round(theta)),
        net=net / PRICE_SCALE,
        limit=None if terms.limit is None else allowed(market, accounts, family, terms.limit),
    )
