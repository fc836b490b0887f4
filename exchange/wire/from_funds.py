"""Views of accounts' money and deliveries, and of what the clearing house has been told."""

from collections.abc import Iterable, Iterator

from engine.account_terms import UNDECLARED, BrokerLimits
from engine.clearing.corporate import describe
from engine.clearing.delivery import TOLERANCE_PERCENT
from engine.clearing.early_tender import why_not_early
from engine.clearing.enquiries import funds_of
from engine.clearing.fees import trading_fee
from engine.clearing.fixings import GOLD, KLIBOR, fixing_names, rate_of
from engine.clearing.records import CorporateAction, Delivery, EarlyTender, House, MarginCall, Move
from engine.clearing.rules import HOME_CURRENCY
from engine.market import Market
from engine.products.product import Product, Settles
from engine.terms import Kind
from engine.times import Time
from engine.values import PRICE_SCALE, format_money, format_price
from exchange.wire import funds_views as views
from exchange.wire.text import money_text, price_text, time_text
from exchange.wire.views import PositionMove

_MEANINGS = {GOLD: "Gold, in US dollars a troy ounce", KLIBOR: "3-month KLIBOR, in per cent"}


def funds_of_all(market: Market, accounts: Iterable[str], now: Time) -> list[views.Funds]:
    house = market.house
    return [funds(market, house, each, now) for each in accounts] if house else []


def funds(market: Market, house: House, account: str, now: Time) -> views.Funds:
    terms, held = market.accounts.get(account, UNDECLARED), funds_of(market, house, account)
    limits = terms.limits or BrokerLimits()
    return views.Funds(
        account=account,
        account_class=terms.account_class,
        broker=terms.broker,
        checked=terms.cash is not None,
        stopped=terms.stopped,
        limits=views.AccountLimits(
            limits.order_size,
            money_text(limits.order_value),
            limits.net_position,
            money_text(limits.day_loss),
        ),
        balances=[
            views.CashBalance(each.currency, format_money(each.amount), format_price(each.rate, 4))
            for each in held.balances
        ],
        cash=format_money(held.cash),
        variation=format_money(held.variation),
        unsettled=format_money(held.unsettled),
        equity=format_money(held.equity),
        margin=format_money(held.margin),
        for_orders=format_money(held.for_orders),
        free=format_money(held.free),
        holdings=format_money(held.holdings),
        worth=format_money(held.worth),
        day_profit=format_money(held.day_profit),
        call=_call(house, held.call, held.margin - held.equity, now) if held.call else None,
        dues=[views.MoneyDue(e.day, e.symbol, format_money(e.amount), e.shares) for e in held.dues],
        deliveries=list(map(delivery, held.deliveries)),
        tenderable=list(_tenderable(market, house, account)),
    )


def _tenderable(market: Market, house: House, account: str) -> Iterator[views.TenderablePosition]:
    for future in market.exposures.by_account[account].of_kind(Kind.FUTURE):
        short = -future.positions.of(account).quantity
        if short > 0 and why_not_early(market, house, future) is None:
            standard = house.rules.products[future.product.code].tonnes * PRICE_SCALE
            told = house.peek(account).tenders.get(future.symbol, EarlyTender(0, standard))
            lots, tonnes = min(told.lots, short), format_price(told.tonnes)
            yield views.TenderablePosition(future.symbol, short, lots, tonnes)


def delivery(owed: Delivery) -> views.DeliveryNotice:
    standard = owed.tonnes * PRICE_SCALE
    leeway = standard * TOLERANCE_PERCENT // 100
    return views.DeliveryNotice(
        id=owed.id,
        symbol=owed.symbol,
        currency=owed.currency,
        buyer=owed.buyer,
        seller=owed.seller,
        lots=owed.lots,
        price=format_price(owed.price),
        value=format_money(owed.lots * owed.lot_value),
        margin=format_money(owed.margin),
        due=owed.due,
        tonnes=owed.tonnes or None,
        least_tonnes=price_text(standard - leeway or None, 0),
        most_tonnes=price_text(standard + leeway or None, 0),
        average=price_text(owed.average if owed.tonnes else None, 0),
    )


def move(moved: Move) -> PositionMove:
    return PositionMove(moved.reason, moved.symbol, moved.lots, moved.text)


def clearing_terms(market: Market, product: Product) -> views.ClearingTerms | None:
    if (house := market.house) is None:
        return None
    own, family = house.rules.products[product.code], house.rules.products[product.family]
    limits = family if own.limit is None else own
    months = market.months_of(product.family)
    schemes = [e for e in house.rules.schemes if e.product == product.code]
    cashed = product.option is None and product.settles is Settles.CASH
    return views.ClearingTerms(
        trading_fee=format_money(
            trading_fee(market, own, months[0]) if months else own.trading_fee
        ),
        clearing_fee=format_money(own.clearing_fee),
        maker_fee=money_text(own.maker_fee),
        exercise_fee=money_text(own.exercise_fee if product.option else None),
        settlement_fee=money_text(own.settlement_fee if cashed else None),
        scan_range=money_text(family.scan_range),
        scan_percent=price_text(family.scan_percent if family.scan_range is None else None, 0),
        spread_charge=money_text(family.spread_charge),
        spot_charge=format_money(family.spot_charge),
        limit=limits.limit,
        month_limit=limits.month_limit,
        spot_limit=limits.spot_limit,
        own_limit=product.option is None or own.limit is not None,
        incentives=[
            views.Incentive(
                e.name, list(e.classes), *map(format_money, (e.scratch, e.day, e.outright))
            )
            for e in schemes
            if e.runs_on(market.day)
        ],
        exercise_limit=own.limit if own.limit_exercise else None,
        free_float=own.free_float,
        closing_only=own.closing_only,
    )


def clearing(market: Market) -> views.Clearing:
    if (house := market.house) is None:
        return views.Clearing([], [])
    actions = sorted(house.actions, key=lambda each: (each.ex_date, each.symbol))
    fixings = [_fixing(house, *each) for each in fixing_names(market, house).items()]
    return views.Clearing(fixings, list(map(_action, actions)))


def clearing_house(market: Market) -> views.ClearingHouse:
    public, owed = clearing(market), market.house.deliveries.values() if market.house else ()
    return views.ClearingHouse(public.fixings, public.actions, list(map(delivery, owed)))


def _call(house: House, call: MarginCall, shortfall: int, now: Time) -> views.LiveCall:
    return views.LiveCall(
        amount=format_money(call.amount),
        shortfall=format_money(max(shortfall, 0)),
        made_at=time_text(call.made_at),
        deadline=time_text(call.deadline),
        overdue=now >= call.deadline,
        close_out=house.rules.close_out,
    )


def _fixing(house: House, name: str, most: int) -> views.FixingValue:
    fixed = house.observed.fixings.get(name)
    value, day = (fixed.value, fixed.day) if fixed else (None, None)
    if name in _MEANINGS or name in house.rules.products:
        meaning = _MEANINGS.get(name, f"The yield of {name}'s basket, in per cent")
        return views.FixingValue(name, meaning, price_text(value, 2), day, most)
    currency = name.removesuffix(HOME_CURRENCY)
    rate = format_price(rate_of(house, currency), 4)
    return views.FixingValue(name, f"Ringgit to one {currency}", rate, day, most)


def _action(action: CorporateAction) -> views.ComingAction:
    return views.ComingAction(
        symbol=action.symbol,
        ex_date=action.ex_date,
        old=action.old,
        new=action.new,
        rights_price=format_price(action.rights_price, 2),
        dividend=format_price(action.dividend, 2),
        text=describe(action),
    )
