"""An owner may exercise no more lots in five business days than it may hold."""

from collections import Counter
from collections.abc import Mapping
from datetime import date

from engine.clearing.ledger import EXCHANGE, credit
from engine.clearing.moves import lots_text
from engine.clearing.position_limits import REPEAT_MULTIPLE, allowed, owner_of
from engine.clearing.records import Exercised, House
from engine.instrument import Instrument
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import LedgerKind, RejectCode
from engine.values import show_money

WINDOW_DAYS = 5


def check_exercise_limit(
    market: MarketState, house: House, account: str, option: Instrument, lots: int
) -> None:
    """The lots take the place of the account's instruction in that series. Fewer always pass."""
    code, owner = option.product.code, owner_of(market, account)
    limit = _limit(market, house, owner, code)
    if limit is None or house.rules.fine_excess:
        return
    today = _instructed(market, house, owner, code)
    if lots <= today.pop((account, option.symbol), 0):
        return
    if (total := lots + today.total() + _recent(market, house, owner, code)) > limit:
        raise Rejection(
            RejectCode.EXERCISE,
            f"With this instruction, {owner} would exercise {lots_text(total)} of {code} in the "
            f"{WINDOW_DAYS} business days from {_first_day(market)}. The exercise limit is "
            f"{limit:,}.",
        )


def count_exercises(
    market: MarketState, house: House, option: Instrument, taken: Mapping[str, int]
) -> None:
    """Only lots that a holder asked for count. Those beyond the limit may be fined, once."""
    code = option.product.code
    for account, exercised in taken.items():
        owner, told = owner_of(market, account), house.peek(account).instructions.get(option.symbol)
        lots = min(told.lots, exercised) if told is not None and told.exercise else 0
        if not lots or (limit := _limit(market, house, owner, code)) is None:
            continue
        record, first_day = house.record(account), _first_day(market)
        record.exercised = [each for each in record.exercised if each.day >= first_day]
        record.exercised.append(Exercised(market.day, code, lots))
        over = min(lots, _recent(market, house, owner, code) - limit)
        if over > 0 and house.rules.fine_excess:
            _fine(market, house, account, code, over)


def _fine(market: MarketState, house: House, account: str, code: str, lots: int) -> None:
    """All that an owner exercises on one day is one breach, at one rate."""
    owner = owner_of(market, account)
    day, multiple = house.overexercised.get(owner, (None, 1))
    if day != market.day:
        multiple = REPEAT_MULTIPLE if house.fined.get(owner) == market.day.year else 1
    house.overexercised[owner], house.fined[owner] = (market.day, multiple), market.day.year
    rate = house.rules.fine * multiple
    note = f"{lots_text(lots)} over the exercise limit in {code}, at {show_money(rate)} each."
    credit(market, account, LedgerKind.FINE, -lots * rate, EXCHANGE, note=note)


def _limit(market: MarketState, house: House, owner: str, code: str) -> int | None:
    rules = house.rules.products[code]
    if not rules.limit_exercise or rules.limit is None:
        return None
    return allowed(market, market.exposures.accounts_of(market, owner), code, rules.limit)


def _instructed(
    market: MarketState, house: House, owner: str, code: str
) -> Counter[tuple[str, str]]:
    """What today's settlement would exercise, by account and series."""
    lots = Counter[tuple[str, str]]()
    for account in market.exposures.accounts_of(market, owner):
        for symbol, told in house.peek(account).instructions.items():
            option = market.instruments[symbol]
            if told.exercise and option.product.code == code:
                held = max(option.positions.of(account).quantity, 0)
                lots[account, symbol] = min(told.lots, held)
    return lots


def _recent(market: MarketState, house: House, owner: str, code: str) -> int:
    first_day = _first_day(market)
    return sum(
        each.lots
        for account in market.exposures.accounts_of(market, owner)
        for each in house.peek(account).exercised
        if each.product == code and each.day >= first_day
    )


def _first_day(market: MarketState) -> date:
    day = market.day
    for _ in range(WINDOW_DAYS - 1):
        day = market.calendar.before(day)
    return day
