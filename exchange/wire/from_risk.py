"""Views of an account's risk, its long options, and what an order would cost it."""

from fractions import Fraction

from engine.account_terms import UNDECLARED
from engine.clearing.enquiries import cost_of, risk_of
from engine.clearing.exercise import why_not_today
from engine.clearing.opening import house_of
from engine.clearing.outlook import held
from engine.clearing.position_limits import allowed, counted, owner_of
from engine.clearing.records import House, Instruction
from engine.clearing.reports import ProductRisk
from engine.clearing.span import SCENARIOS, Scenario
from engine.instrument import Instrument
from engine.lookup import find
from engine.market import Market
from engine.rejection import Rejection
from engine.terms import Kind, RejectCode, Right, Side
from engine.times import Time
from engine.values import (
    MAX_PRICE,
    PRICE_SCALE,
    Price,
    Quantity,
    Unfit,
    divide,
    format_money,
    format_price,
)
from engine.venues.checks import check_quantity, check_tick
from exchange.wire import from_funds
from exchange.wire import funds_views as views
from exchange.wire.views import Refusal

_WAYS = {1: "up", -1: "down"}
_NO_INSTRUCTION = Instruction(0, exercise=True)


def account_clearing(market: Market, account: str, now: Time) -> views.AccountClearing:
    if (house := market.house) is None:
        return views.AccountClearing(account, None, [], [], [])
    options = market.exposures.by_account[account].of_kind(Kind.OPTION)
    long = [each for each in options if each.positions.of(account).quantity > 0]
    long.sort(key=lambda each: (each.last_day, each.symbol))
    return views.AccountClearing(
        account,
        from_funds.funds(market, house, account, now),
        [_risk(market, house, account, each) for each in risk_of(market, house, account)],
        [_long_option(market, house, account, each) for each in long],
        list(map(from_funds.move, house.peek(account).moves)),
    )


def order_cost(
    market: Market,
    account: str,
    symbol: str,
    side: Side,
    quantity: Quantity | Unfit,
    price: Price | Unfit | None,
) -> views.OrderCost:
    """Raises `Rejection` for what could be no order in that contract."""
    house, instrument = house_of(market), find(market, symbol)
    lots = _checked_quantity(instrument, quantity)
    limit = None if price is None else _checked_price(instrument, price)
    cost = cost_of(market, house, account, instrument, side, lots, limit)
    return views.OrderCost(
        account=account,
        symbol=instrument.symbol,
        side=side,
        quantity=lots,
        checked=market.accounts.get(account, UNDECLARED).cash is not None,
        currency=cost.currency,
        fees=[views.Fee(each.kind, format_money(each.amount)) for each in cost.fees],
        total_fees=format_money(sum(each.amount for each in cost.fees)),
        pays=format_money(cost.pays),
        margin_before=format_money(cost.margin_before),
        margin_after=format_money(cost.margin_after),
        free_before=format_money(cost.free_before),
        free_after=format_money(cost.free_after),
        reduces=cost.reduces,
        refusal=Refusal(cost.refusal.code, cost.refusal.detail) if cost.refusal else None,
    )


def _checked_quantity(instrument: Instrument, quantity: Quantity | Unfit) -> Quantity:
    most, lot = instrument.max_quantity, instrument.lot
    if instrument.stock is None:
        return check_quantity(quantity, most)
    if isinstance(quantity, str) or not lot <= quantity <= most or quantity % lot:
        raise Rejection(
            RejectCode.QUANTITY,
            f"An order in {instrument.symbol} is for {lot:,} to {most:,} shares, in steps of "
            f"{lot:,}, not {quantity}.",
        )
    return quantity


def _checked_price(instrument: Instrument, price: Price | Unfit) -> Price:
    tick = instrument.ticks.at(0 if isinstance(price, str) else max(price, 0))
    check_tick(instrument, price, tick)
    if isinstance(price, str) or abs(price) > MAX_PRICE:
        detail = f"A price is at most {format_price(MAX_PRICE)}, not {format_price(price)}."
        raise Rejection(RejectCode.PRICE_LIMIT, detail)
    return price


def _risk(market: Market, house: House, account: str, risk: ProductRisk) -> views.Risk:
    margin = risk.margin
    return views.Risk(
        account=account,
        product=margin.product,
        currency=margin.currency,
        margin=format_money(margin.total),
        scan_risk=format_money(margin.scan_risk),
        spread_charge=format_money(margin.spread_charge),
        spot_charge=format_money(margin.spot_charge),
        short_minimum=format_money(margin.short_minimum),
        option_value=format_money(margin.option_value),
        scan_range=format_price(risk.scan_points),
        delta=round(risk.delta, 4) + 0.0,
        gamma=round(risk.gamma, 6) + 0.0,
        vega=format_money(risk.vega),
        theta=format_money(risk.theta),
        limits=_limits(market, house, account, margin.product) if margin.losses else [],
        scenarios=_scenarios(house, risk) if margin.losses else [],
    )


def _limits(market: Market, house: House, account: str, family: str) -> list[views.LimitUse]:
    """The fullest first."""
    accounts = market.exposures.accounts_of(market, owner_of(market, account))
    nets = counted(market, house.rules, held(market, accounts, family))
    uses = [
        views.LimitUse(covers, net / PRICE_SCALE, allowed(market, accounts, product, standard))
        for (product, covers, standard), net in nets.items()
    ]
    return sorted(uses, key=lambda use: (-abs(use.net) / max(use.limit, 1), use.covers))


def _scenarios(house: House, risk: ProductRisk) -> list[views.RiskScenario]:
    """Of equal losses the first is the worst, and where nothing loses none is."""
    losses = risk.margin.losses
    worst = losses.index(max(losses)) if max(losses) > 0 else None
    return [
        views.RiskScenario(
            number=at + 1,
            text=_SCENARIO_TEXTS[at],
            thirds=each.thirds,
            price_move=format_price(divide(risk.scan_points * each.thirds, 3)),
            volatility_move=format_price(house.rules.volatility_range * each.volatility),
            percent=each.percent,
            loss=format_money(losses[at]),
            worst=at == worst,
        )
        for at, each in enumerate(SCENARIOS)
    ]


def _scenario_text(scenario: Scenario) -> str:
    ranges = Fraction(abs(scenario.thirds), 3)
    size = f"{ranges} of the scan range" if ranges < 1 else f"{ranges} scan range"
    price = f"{_WAYS[1 if scenario.thirds > 0 else -1]} {size}{'s' * (ranges > 1)}"
    rest = (
        f"volatility {_WAYS[scenario.volatility]}"
        if scenario.volatility
        else f"of which {scenario.percent}% counts"
    )
    return f"Price {price if ranges else 'unchanged'}, {rest}"


_SCENARIO_TEXTS = tuple(map(_scenario_text, SCENARIOS))


def _long_option(
    market: Market, house: House, account: str, option: Instrument
) -> views.LongOption:
    assert option.series is not None
    series, lots = option.series, option.positions.of(account).quantity
    told = house.peek(account).instructions.get(option.symbol, _NO_INSTRUCTION)
    way = 1 if series.right is Right.CALL else -1
    return views.LongOption(
        account=account,
        symbol=option.symbol,
        lots=lots,
        style=series.chain.terms.style,
        settles=option.product.settles,
        last_day=option.last_day,
        intrinsic=option.show(max(way * (option.future.mark - series.strike), 0)),
        barred=why_not_today(market, house, option),
        exercise=min(told.lots, lots) if told.exercise else 0,
        abandon=0 if told.exercise else min(told.lots, lots),
    )
