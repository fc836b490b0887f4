"""The lines of a statement that come from the clearing house's own record."""

from collections.abc import Iterator

from engine.clearing import records
from engine.clearing.rules import HOME_CURRENCY
from engine.clearing.span import SCENARIOS
from engine.terms import Kind, Side
from engine.values import (
    NO_ORDER,
    PRICE_DECIMALS,
    PRICE_SCALE,
    Money,
    Price,
    divide,
    format_money,
    format_price,
)
from exchange.wire import statement_views as views

_RANGES = {1: "1/3 range", 2: "2/3 range", 3: "1 range", 6: "2 ranges"}


def funds_lines(record: records.Statement) -> Iterator[views.EquityLine]:
    def line(item: str, amount: int) -> views.EquityLine:
        return views.EquityLine(item, None, None, None, format_money(amount))

    left = int(record.equity)
    for each in balances_of(record):
        ringgit = divide(each.closing * each.rate, PRICE_SCALE)
        left -= ringgit
        if each.currency == HOME_CURRENCY:
            yield line("cash", ringgit)
        else:
            held, rate = format_money(each.closing), format_price(each.rate, PRICE_DECIMALS)
            yield views.EquityLine("cash", each.currency, held, rate, format_money(ringgit))
    if due := sum(each.amount for each in record.dues):
        yield line("money-due", due)
    if left != due:  # an option became a future after today's variation was paid
        yield line("unpaid-variation", left - due)
    yield line("equity", record.equity)
    yield line("margin", -record.margin)
    excess = record.equity - record.margin
    yield line("shortfall" if excess < 0 else "excess", excess)


def balances_of(record: records.Statement) -> list[records.Balance]:
    """Ringgit is first, and is there even if the account has never had any."""
    none = records.Balance(HOME_CURRENCY, Money(0), Money(0), Price(PRICE_SCALE))
    by_currency = {each.currency: each for each in (none, *record.balances)}
    return [by_currency.pop(HOME_CURRENCY), *(by_currency[each] for each in sorted(by_currency))]


def share_fee_line(fees: records.ShareFees) -> views.ShareFeeLine:
    return views.ShareFeeLine(
        order_id=max(fees.order_id, NO_ORDER),
        symbol=fees.symbol,
        shares=fees.shares,
        value=format_money(fees.value),
        currency=HOME_CURRENCY,
        brokerage=format_money(-fees.brokerage),
        clearing_fee=format_money(-fees.clearing_fee),
        stamp_duty=format_money(-fees.stamp_duty),
        amount=format_money(-fees.brokerage - fees.clearing_fee - fees.stamp_duty),
    )


def lots_of(rebate: records.Rebate) -> list[tuple[views.LotKind, int, int]]:
    """Each kind of lot that it has, with how many and their rebate."""
    kinds: list[tuple[views.LotKind, int, int]] = [
        ("scratch", rebate.scratch_lots, rebate.scratch_rebate),
        ("day", rebate.day_lots, rebate.day_rebate),
        ("outright", rebate.outright_lots, rebate.outright_rebate),
    ]
    return [each for each in kinds if each[1]]


def rebate_lines(rebate: records.Rebate) -> Iterator[views.RebateLine]:
    for kind, lots, amount in lots_of(rebate):
        yield views.RebateLine(
            symbol=rebate.symbol,
            scheme=rebate.scheme,
            kind=kind,
            lots=lots,
            currency=rebate.currency,
            fee=format_money(rebate.fee),
            net_rate=format_money(rebate.fee - amount // lots),
            rebate=format_money(amount),
        )


def position_line(held: records.Held) -> views.PositionLine:
    return views.PositionLine(
        symbol=held.symbol,
        kind=held.kind,
        quantity=held.lots,
        previous=format_price(held.previous, held.decimals),
        settlement=format_price(held.settlement, held.decimals),
        currency=held.currency,
        variation=format_money(held.variation)
        if held.kind is Kind.FUTURE or held.variation
        else None,
    )


def due_line(due: records.Due) -> views.DueLine:
    return views.DueLine(
        due=due.day,
        symbol=due.symbol,
        shares=due.shares or None,
        price=format_price(due.price, 2) if due.shares else None,
        short=due.short or None,
        currency=HOME_CURRENCY,
        amount=format_money(due.amount),
    )


def delivery_line(delivery: records.Delivery, account: str) -> views.DeliveryLine:
    side = Side.BUY if delivery.buyer == account else Side.SELL
    return views.DeliveryLine(
        due=delivery.due,
        delivery_id=delivery.id,
        symbol=delivery.symbol,
        side=side,
        lots=delivery.lots,
        price=format_price(delivery.price),
        currency=delivery.currency,
        amount=format_money(-side.sign * delivery.lots * delivery.lot_value),
    )


def margin_line(margin: records.Margin) -> views.MarginLine:
    def working(amount: int) -> str | None:
        return format_money(amount) if margin.losses else None

    return views.MarginLine(
        product=margin.product,
        worst_scenario=_worst_scenario(margin),
        currency=margin.currency,
        scan_risk=working(margin.scan_risk),
        spread_charge=working(margin.spread_charge),
        spot_charge=working(margin.spot_charge),
        short_minimum=working(margin.short_minimum),
        option_value=working(margin.option_value),
        margin=format_money(margin.total),
    )


def _worst_scenario(margin: records.Margin) -> str | None:
    """Volatility is named only where it made a difference."""
    if not margin.scan_risk:
        return None
    worst = SCENARIOS[margin.losses.index(margin.scan_risk)]
    text = "Price unchanged"
    if worst.thirds:
        text = f"Price {'up' if worst.thirds > 0 else 'down'} {_RANGES[abs(worst.thirds)]}"
    if worst.percent != 100:
        return f"{text}, at {worst.percent}%"
    both_ways = {
        loss
        for each, loss in zip(SCENARIOS, margin.losses, strict=True)
        if each.thirds == worst.thirds
    }
    way = "up" if worst.volatility > 0 else "down"
    return text if len(both_ways) == 1 else f"{text}, volatility {way}"
