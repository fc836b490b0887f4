"""Measuring market makers' duties. Quotes change only with a command, so that is when it runs."""

from collections.abc import Sequence

from engine.account_terms import Duty, DutyKind
from engine.book.levels import BookSide
from engine.commands import Command, MassQuote, OwnOrderCommand, PlaceOrder
from engine.duties.records import MakerRecord, MonthRecord, Tally, Watch
from engine.instrument import Instrument
from engine.lookup import calendar_of, series_contract
from engine.products.product import DutyTerms, Product
from engine.state import MarketState
from engine.terms import Phase
from engine.times import DAY, Time, day_of
from engine.values import is_priced


def assign_duties(market: MarketState, account: str, duties: Sequence[Duty]) -> None:
    """A duty that is taken away keeps its record."""
    measure(market)
    kinds = {duty.product: duty.kind for duty in duties}
    for record in market.makers:
        if record.account == account and record.kind is not kinds.get(record.product):
            record.kind, record.owing = kinds.get(record.product), {}
    known = {record.product for record in market.makers if record.account == account}
    new = (code for code in kinds if code not in known)
    market.makers += [MakerRecord(account, code, kinds[code], market.time) for code in new]


def products_reached(market: MarketState, command: Command) -> set[str] | None:
    """Those whose books a dealer's command can change. Any other command may change them all."""
    if isinstance(command, OwnOrderCommand):
        order = market.orders.get(command.order_id)
        symbols = [order.symbol] if order else []
    elif isinstance(command, MassQuote):
        symbols = [quote.symbol for quote in command.quotes]
    elif isinstance(command, PlaceOrder):
        symbols = [command.symbol]
    else:
        return None
    codes = {record.product for record in market.makers}
    return {code for code in codes for symbol in symbols if symbol.startswith(code)}


def measure(market: MarketState, only: set[str] | None = None) -> None:
    """Count the time since the last measure as things were, and then see how they are."""
    assigned: dict[str, list[Instrument]] = {}
    for record in (each for each in market.makers if only is None or each.product in only):
        product = market.products[record.product]
        assert product.duty is not None
        count_until(record, product.duty, market.time)
        if record.kind is not None:
            if product.code not in assigned:
                assigned[product.code] = _owed_in(market, product, product.duty)
            _look(market, record, product.duty, assigned[product.code])


def note_request(market: MarketState, symbol: str, sender: str) -> None:
    measure(market)
    for record in market.makers:
        terms, watch = market.products[record.product].duty, record.owing.get(symbol)
        asked = record.kind is DutyKind.REQUESTS and record.account != sender
        if terms and watch and asked and _owed_between(terms, market.time, Time(market.time + 1)):
            watch.requests.append(market.time)


def count_until(record: MakerRecord, terms: DutyTerms, now: Time) -> None:
    then, record.measured_at = record.measured_at, now
    if record.kind is None or not record.owing or now <= then:
        return
    month = f"{day_of(then):%Y-%m}"
    if month not in record.months or record.months[month].kind is not record.kind:
        record.months[month] = MonthRecord(record.kind, Tally(), Tally())
    owed = _owed_between(terms, then, now)
    for watch in record.owing.values():
        tally = record.months[month].calendar if watch.calendar else record.months[month].outrights
        if record.kind is DutyKind.REQUESTS:
            _count_requests(watch, tally, terms, now)
            continue
        tally.owed += owed
        if watch.since is not None:
            watch.earned += owed
            if now - watch.since >= terms.stand:
                tally.met, watch.earned = tally.met + watch.earned, 0


def _count_requests(watch: Watch, tally: Tally, terms: DutyTerms, now: Time) -> None:
    """An answer is a quote that is there within the time allowed, and then stands."""
    undecided = []
    for asked in watch.requests:
        in_time = watch.since is not None and watch.since <= asked + terms.answer_within
        answered = in_time and now - max(watch.since or asked, asked) >= terms.stand
        if answered or (not in_time and now > asked + terms.answer_within):
            tally.owed, tally.met = tally.owed + 1, tally.met + answered
        else:
            undecided.append(asked)
    watch.requests = undecided


def _owed_between(terms: DutyTerms, start: Time, end: Time) -> int:
    """Within one day."""
    first, last = start % DAY, start % DAY + end - start
    return last - first - sum(max(min(last, to) - max(first, at), 0) for at, to in terms.free)


def _owed_in(market: MarketState, product: Product, terms: DutyTerms) -> list[Instrument]:
    """The assigned contracts that are open. Nothing is owed in a special session."""
    if product.code in market.unusual or market.venues[product.venue].in_special_session(
        market, product
    ):
        return []
    chains = market.chains_of(product.code)[: terms.months]
    contracts = [series_contract(market, series) for chain in chains for series in chain.series()]
    months = [each for each in market.months_of(product.code) if market.time < each.ends_at]
    contracts += months[: terms.months]
    if len(months) > 1 and months[0].phase is Phase.OPEN:
        near = (months[0].last_day - market.day).days <= 3 * terms.calendar_days  # spares the count
        if near and market.calendar.count(market.day, months[0].last_day) <= terms.calendar_days:
            contracts.append(calendar_of(market, months[0], months[1]))
    return [each for each in contracts if each.phase is Phase.OPEN]


def _look(
    market: MarketState, record: MakerRecord, terms: DutyTerms, contracts: list[Instrument]
) -> None:
    """A request that its contract's closing cuts short is not counted."""
    size = terms.request_lots if record.kind is DutyKind.REQUESTS else terms.continuous_lots
    before, record.owing = record.owing, {}
    for contract in contracts:
        watch = before.get(contract.symbol) or Watch(calendar=bool(contract.legs))
        record.owing[contract.symbol] = watch
        if not _quoting(contract, record.account, size, terms):
            watch.since, watch.earned = None, 0
        elif watch.since is None:
            watch.since = market.time


def _quoting(contract: Instrument, account: str, size: int, terms: DutyTerms) -> bool:
    """An option that is all but worthless needs no bid."""
    bid, ask = _price_for(contract.bids, account, size), _price_for(contract.asks, account, size)
    if bid is None and contract.series is not None:
        bid = 0
    if bid is None or ask is None:
        return False
    if contract.legs:
        return ask - bid <= terms.widest_calendar
    return ask - bid <= next(
        each.width for each in terms.widest if each.up_to is None or bid <= each.up_to
    )


def _price_for(side: BookSide, account: str, size: int) -> int | None:
    """The best price at which the account shows that many lots in all."""
    for order in side.orders():
        if order.account == account and is_priced(order.price):
            size -= order.shown
            if size <= 0:
                return order.price
    return None
