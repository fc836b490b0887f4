"""Working out from the past how things would stand had a trade been otherwise."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from datetime import date

from msgspec.structs import replace

from engine.clearing.fees import share_fees
from engine.clearing.observing import LAST_HALF_HOUR
from engine.clearing.positions import Position, Positions
from engine.clearing.rebates import sort_lots
from engine.clearing.records import House, Rebate
from engine.instrument import Instrument
from engine.operations.errors.case import ON_THE_MARKET, Case
from engine.operations.errors.evidence import Aftermath, Close, Prices, Standing
from engine.operations.errors.past import PRICED, Change, Past, Print, joined, span_of
from engine.operations.errors.plan import Plan
from engine.terms import Kind, LedgerKind, TradeKind, TradeStatus
from engine.times import DAY, day_of, on
from engine.values import money_of


def aftermath_of(past: Past, case: Case, plan: Plan) -> Aftermath:
    standings = tuple(
        _standing(past, case, account, case.market.instruments[symbol], *both)
        for (account, symbol), both in plan.changes().items()
    )
    if case.day != case.market.day or plan.status is TradeStatus.MOVED:
        return Aftermath(standings)
    places = {each.trade.symbol: each.place for each in plan.removed}
    if (fill := case.evidence.calendar) is not None:
        places[fill.symbol] = fill.trade_id
    prices = {e: _prices(past, case, plan, e, place) for e, place in places.items()}
    if case.contract.kind is not Kind.STOCK:
        return Aftermath(standings, prices)
    stock, time = (case.trade.symbol, case.line.place), case.trade.time % DAY
    lunch, late, morning = case.contract.product.hours.morning_end, None, None
    if time >= LAST_HALF_HOUR:
        late = _prices(past, case, plan, *stock, (LAST_HALF_HOUR, DAY), ON_THE_MARKET)
    if time < lunch <= case.market.time % DAY:
        morning = _prices(past, case, plan, *stock, (0, lunch))
    return Aftermath(standings, prices, late, morning)


def _prices(
    past: Past,
    case: Case,
    plan: Plan,
    symbol: str,
    place: int,
    hours: tuple[int, int] = (0, DAY),
    kinds: Collection[TradeKind] = PRICED,
) -> Prices:
    span = past.span(symbol, on(case.day, hours[0]), on(case.day, hours[1]), place, kinds)
    if plan.added is not None:
        again = plan.added.trade
        span = joined(span, span_of([Print(place, again.price, again.quantity)]))
    if span is None:
        return Prices()
    return Prices(span.first.price, span.high, span.low, span.last.price, span.last.quantity)


def _standing(
    past: Past,
    case: Case,
    account: str,
    contract: Instrument,
    gone: list[Change],
    come: list[Change],
) -> Standing:
    trade = (gone or come)[0]
    held, was = _lately(past, case, account, contract, trade)
    at = next((at for at, each in enumerate(was) if not _is_before(each, trade)), len(was))
    at = next((at for at, each in enumerate(was) if each.place == trade.place), at)
    now = [*was[:at], *come, *(each for each in was[at:] if each.place != trade.place)]
    standing = Standing(account, contract.symbol, _cost(past, contract, held, now))
    if not case.settled or (house := case.market.house) is None:
        return standing
    days = (
        [e for e in each if e.place and e.time // DAY == trade.time // DAY] for each in (was, now)
    )
    if contract.stock is None:
        return _with_rebate(past, case, house, standing, *days)
    before, after = (_share_fees(case, house, account, contract, each) for each in days)
    fees = tuple(new - old for old, new in zip(before, after, strict=True))
    return replace(standing, share_fees=fees, closes=tuple(_closes(case, held, now)))


def _is_before(change: Change, trade: Change) -> bool:
    return change.place < trade.place if change.place else change.time < trade.time


def _lately(
    past: Past, case: Case, account: str, contract: Instrument, trade: Change
) -> tuple[int, list[Change]]:
    """The lots held at some time before the trade, and every change since.

    A position that is flat or turns round forgets its cost, so nothing earlier matters.
    """
    held, since = contract.positions.of(account).quantity, list[Change]()
    for change in past.changes(account, contract.symbol):
        early = _is_before(change, trade) and not (case.settled and change.time >= on(case.day))
        if early and not held:
            break
        since.append(change)
        after, held = held, held - change.lots
        if early and after * held < 0 and change.cost is None:
            break
    return held, since[::-1]


def _cost(past: Past, contract: Instrument, held: int, changes: list[Change]) -> int:
    """Lots that the past can't account for, as from an earlier release, cost its first price."""
    sizes = (each.sizes[0] for each in changes if each.sizes)
    positions = Positions("", next(sizes, contract.positions.point_value))
    positions.grant("", held, past.listing(contract.symbol).reference)
    position: Position = positions.of("")
    for change in changes:
        if change.sizes is not None:
            positions.resize(change.sizes[1])
        elif change.cost is not None:
            positions.adjust("", change.lots, change.cost)
        else:
            position.move(change.lots, change.price)
    return position.cost


def _with_rebate(
    past: Past, case: Case, house: House, standing: Standing, was: list[Change], now: list[Change]
) -> Standing:
    account, symbol = standing.account, standing.symbol
    paid = past.rebate(account, symbol, case.day)
    rates = _rates(house, paid) if paid else (0, 0, 0)
    lots = [new - old for old, new in zip(_sorted(was), _sorted(now), strict=True)]
    standing = replace(standing, rebate=sum(n * rate for n, rate in zip(lots, rates, strict=True)))
    maker_fee = house.rules.products[case.market.instruments[symbol].product.code].maker_fee
    if maker_fee is None:
        return standing
    fee = _fee_paid(case, symbol)
    saving = sum(n * max(fee - maker_fee - rate, 0) for n, rate in zip(lots, rates, strict=True))
    return replace(standing, saving=saving)


def _fee_paid(case: Case, symbol: str) -> int:
    """The trading fee on each lot and side."""
    paid = (each for line in case.lines for each in line.paid if each.symbol == symbol)
    fees = sum(each.amount for each in paid if each.kind is LedgerKind.TRADING_FEE)
    whole = Plan(TradeStatus.CANCELLED, case.lines).changes().items()
    return fees // sum(
        abs(e.lots) for (_, held), (gone, _) in whole if held == symbol for e in gone
    )


def _rates(house: House, paid: Rebate) -> tuple[int, ...]:
    """What came back on a lot of each kind. For a kind that it had none of, the scheme says."""
    scheme = next((each for each in house.rules.schemes if each.name == paid.scheme), None)
    net = (scheme.scratch, scheme.day, scheme.outright) if scheme else (paid.fee,) * 3
    lots = (paid.scratch_lots, paid.day_lots, paid.outright_lots)
    amounts = (paid.scratch_rebate, paid.day_rebate, paid.outright_rebate)
    return tuple(
        amount // count if count else max(paid.fee - fee, 0)
        for count, amount, fee in zip(lots, amounts, net, strict=True)
    )


def _sorted(day: Iterable[Change]) -> tuple[int, int, int]:
    bought, sold = Counter[int](), Counter[int]()
    for change in day:
        (bought if change.lots > 0 else sold)[change.price] += abs(change.lots)
    return sort_lots(bought, sold)


def _share_fees(
    case: Case, house: House, account: str, stock: Instrument, day: Iterable[Change]
) -> list[int]:
    values = Counter[int]()
    for change in day:
        values[change.key] += money_of(abs(change.lots) * change.price, stock.product.point_value)
    charges = [share_fees(case.market, house, account, stock, each) for each in values.values()]
    return [sum(each[at].amount for each in charges) for at in range(3)]


def _closes(case: Case, held: int, changes: list[Change]) -> Iterator[Close]:
    """Of each day that has settled, from the trade's on."""
    market, day = case.market, case.day
    while day <= day_of(market.settled_at):
        yield _close(day, held, changes)
        day = market.calendar.after(day)


def _close(day: date, held: int, changes: list[Change]) -> Close:
    until = [each for each in changes if each.time < on(day, DAY)]
    sold = sum(-min(each.lots, 0) for each in until if each.place and each.time >= on(day))
    return Close(day, sold, held + sum(each.lots for each in until))
