"""A broker's own limits on an account."""

from collections import Counter
from collections.abc import Iterable, Sequence

from engine.account_terms import UNDECLARED, BrokerLimits
from engine.clearing.equity import day_profit
from engine.clearing.fixings import in_ringgit
from engine.clearing.outlook import Asked, goes_past, held, legs_of, pending, reach, resting
from engine.clearing.records import House
from engine.clearing.span import delta_of
from engine.instrument import Instrument
from engine.products.stocks import BOARD_LOT, STOCKS
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import RejectCode, Side
from engine.values import PRICE_SCALE, Money, format_price, is_priced, money_of, show_money


def check_broker_limits(
    market: MarketState, house: House, account: str, limits: BrokerLimits, asked: Sequence[Asked]
) -> None:
    if (
        limits.day_loss is not None
        and (loss := -day_profit(market, house, account)) > limits.day_loss
    ):
        found = f"{account} has lost {show_money(loss)} today, so it can only reduce its positions"
        raise _refuse(found, "a day's loss", show_money(limits.day_loss))
    for each in (each for each in asked if each.lots > 0):
        is_stock = each.instrument.stock is not None
        lot, unit = (BOARD_LOT, "shares") if is_stock else (1, "lots")
        if limits.order_size is not None and each.lots > limits.order_size * lot:
            most = f"{limits.order_size * lot:,} {unit}"
            raise _refuse(f"The order is for {each.lots:,} {unit}", "an order", most)
        if limits.order_value is not None and (value := _value(house, each)) > limits.order_value:
            most = show_money(limits.order_value)
            raise _refuse(f"The order is worth {show_money(value)}", "an order", most)
        if limits.net_position is not None:
            before, after = (_reach(market, house, account, each, those) for those in ((), asked))
            if net := goes_past(limits.net_position * lot * PRICE_SCALE, before, after):
                name = each.instrument.positions.symbol if is_stock else each.instrument.family
                raise _refuse(
                    f"With this order and those resting, {account} could be "
                    f"{format_price(abs(net))} {unit} {'long' if net > 0 else 'short'} in {name}",
                    "a net position",
                    f"{limits.net_position * lot:,} {unit}",
                )


def net_past_limit(
    market: MarketState, house: House, account: str, contract: Instrument, lots: int
) -> int | None:
    """The limit, in lots or shares, if getting so many now would take the position past it."""
    limits = market.accounts.get(account, UNDECLARED).limits
    if limits is None or (limit := limits.net_position) is None:
        return None
    if contract.stock is None:
        holdings = (held(market, [account], contract.family), Counter({contract: lots}))
        before, change = (delta_of(market, house.rules, each) for each in holdings)
    else:
        limit *= BOARD_LOT
        before, change = contract.positions.of(account).quantity * PRICE_SCALE, lots * PRICE_SCALE
    after = before + change
    return limit if goes_past(limit * PRICE_SCALE, (before, before), (after, after)) else None


def limits_used(
    market: MarketState, house: House, account: str, orders: Iterable[Asked]
) -> BrokerLimits:
    """The least limits that the account and these, its live orders, would be within."""
    size = value = net = 0
    for each in orders:
        lot = BOARD_LOT if each.instrument.stock is not None else 1
        size, value = max(size, -(-each.lots // lot)), max(value, _value(house, each))
    exposure = market.exposures.by_account.get(account)
    for family, contracts in exposure.families.items() if exposure else ():
        for contract in contracts if family == STOCKS.code else contracts[:1]:
            lot = PRICE_SCALE * (BOARD_LOT if contract.stock is not None else 1)
            ends = _reach(market, house, account, Asked(contract, Side.BUY, 0, contract.mark), ())
            net = max(net, -(-max(map(abs, ends)) // lot))
    loss = max(-day_profit(market, house, account), 0)
    return BrokerLimits(size, Money(value), net, Money(loss))


def _value(house: House, asked: Asked) -> int:
    """A future's whole value, an option's premium, or the price of shares, in ringgit."""
    instrument, product = asked.instrument, asked.instrument.product
    if instrument.legs and product.option is None:
        worth = sum(abs(lots) * leg.mark for leg, lots in legs_of(instrument, asked.lots))
    else:
        worth = asked.lots * abs(asked.price if is_priced(asked.price) else instrument.mark)
    return in_ringgit(house, product.currency, money_of(worth, product.point_value))


def _reach(
    market: MarketState, house: House, account: str, order: Asked, asked: Sequence[Asked]
) -> tuple[int, int]:
    """In the order's stock or family, in ten-thousandths. Options count by delta."""
    instrument, family = order.instrument, order.instrument.family
    if instrument.stock is None:
        lots = (held(market, [account], family), *pending(market, [account], family, asked))
        start, *changes = (delta_of(market, house.rules, each) for each in lots)
        return reach(start, changes)
    books = resting(market, [account], STOCKS.code, asked).items()
    shares = (side.sign * n for (board, side), n in books if board.stock is instrument.stock)
    low, high = reach(instrument.positions.of(account).quantity, shares)
    return low * PRICE_SCALE, high * PRICE_SCALE


def _refuse(found: str, what: str, most: str) -> Rejection:
    return Rejection(RejectCode.BROKER_LIMIT, f"{found}. The broker's limit on {what} is {most}.")
