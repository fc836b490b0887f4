"""The price that prevailed just before a trade, or before the order that swept the book."""

from engine import events as ev
from engine.blotter import Blotter
from engine.instrument import Instrument
from engine.operations.errors.case import Case
from engine.operations.errors.evidence import Line, Prevailing, Source
from engine.operations.errors.past import Past
from engine.operations.errors.policies import policy_of
from engine.terms import OrderStatus, Side
from engine.times import on
from engine.values import Price, divide


def prevailing_prices(past: Past, case: Case) -> dict[str, Prevailing]:
    """In what traded, and in every leg and future that its range depends on."""
    market, contract = case.market, case.contract
    traded = {contract.symbol: (contract, case.line)}
    traded |= {e.trade.symbol: (market.instruments[e.trade.symbol], e) for e in case.lines[1:]}
    others = [leg.contract for leg in contract.legs]
    others += [each.future for each in (contract, *others) if each.series]
    if (fill := case.evidence.calendar) is not None:
        others.append(market.instruments[fill.symbol])
    before = min(past.first_of_order(each.place) for each in case.lines)

    def last(contract: Instrument, since: int = 0) -> Prevailing | None:
        """An auction's trades are all made at once, so none of them is before another."""
        end = case.trade.time + bool(case.trade.aggressor)
        found = past.latest(contract.symbol, on(case.day, since), end, before)
        return None if found is None else Prevailing(found.price, Source.TRADE)

    found = {each.symbol: last(each) or _settlement(past, case, each) for each in others}
    for symbol, (each, line) in traded.items():
        fresh = last(each, policy_of(case).prevails_from(case)) or _best(past, line)
        found[symbol] = fresh or last(each) or _settlement(past, case, each)
    return found


def _best(past: Past, line: Line) -> Prevailing | None:
    """On the incoming order's side (house): the best on the other is the trade's own price."""
    if (side := line.trade.aggressor) is None:
        return None
    saved, events = past.run_up(line.place)
    blotter = Blotter(saved)
    for event in events:
        if isinstance(event, ev.Traded) and event.trade_id == line.place:
            first = event  # its price, if it has been adjusted since
            break
        blotter.record(event)
    prices = [
        order.price
        for order in blotter.orders.values()
        if (order.symbol, order.side, order.status) == (first.symbol, side, OrderStatus.WORKING)
        and side.sign * order.price < side.sign * first.price  # so not itself, nor a stop behind it
    ]
    if not prices:
        return None
    if side is Side.BUY:
        return Prevailing(max(prices), Source.BID)
    return Prevailing(min(prices), Source.OFFER)


def _settlement(past: Past, case: Case, contract: Instrument) -> Prevailing:
    if case.day == case.market.day:
        price = contract.reference
    elif contract.legs:
        legs = (leg.ratio * _settlement(past, case, leg.contract).price for leg in contract.legs)
        price = Price(divide(sum(legs), contract.divisor))
    elif (settled := past.settlement_before(contract.symbol, case.day)) is not None:
        price = settled
    else:
        price = past.listing(contract.symbol).reference
    return Prevailing(price, Source.SETTLEMENT)
