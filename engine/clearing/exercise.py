"""Holders' instructions, and the exercise and assignment of options."""

from collections.abc import Mapping

from engine.clearing.exercise_limits import check_exercise_limit, count_exercises
from engine.clearing.final_values import final_value
from engine.clearing.ledger import CLEARING_HOUSE, credit
from engine.clearing.margin import shares_in
from engine.clearing.moves import holders, lots_text, move, tell
from engine.clearing.records import Due, House, Instruction, MoveReason
from engine.commands import InstructExercise
from engine.events import ExerciseInstructed
from engine.instrument import Instrument
from engine.lookup import find
from engine.options.chain import Series
from engine.products.product import Settles, Style
from engine.products.stocks import BOARD_LOT, STOCKS
from engine.rejection import Rejection
from engine.state import MarketState
from engine.steps import StepKind
from engine.terms import LedgerKind, RejectCode, Right
from engine.values import Money, Price, money_of

GIVER_DAYS = 6
TAKER_DAYS = 7


def instruct(market: MarketState, house: House, command: InstructExercise) -> None:
    option, account, lots = find(market, command.symbol), command.account, command.lots
    if option.series is None:
        raise _refuse(f"{option.symbol} is no option.")
    held = option.positions.of(account).quantity
    if isinstance(lots, str) or not 0 <= lots <= max(held, 0):
        raise _refuse(
            f"{account} is long {lots_text(max(held, 0))} of {option.symbol}, so it can't give an "
            f"instruction for {lots}."
        )
    if lots and command.exercise and (why := why_not_today(market, house, option)):
        raise _refuse(f"{option.symbol} can't be exercised today: {why}.")
    if command.exercise:
        check_exercise_limit(market, house, account, option, lots)
    instructions = house.record(account).instructions
    instructions.pop(option.symbol, None)
    if lots:
        instructions[option.symbol] = Instruction(lots, command.exercise)
    market.events.append(
        ExerciseInstructed(market.time, account, option.symbol, lots, command.exercise)
    )


def why_not_today(market: MarketState, house: House, option: Instrument) -> str | None:
    """None if an instruction to exercise would be carried out at today's settlement."""
    if not any(step.kind is StepKind.SETTLEMENT for step in market.steps):
        return f"no settlement is still to come on {market.day}"
    return _barred(market, house, option)


def exercise_options(market: MarketState, house: House, prices: Mapping[str, Price]) -> None:
    """`prices` are the futures' settlement prices. An instruction to exercise lasts for the day."""
    instructed = {symbol for record in house.accounts.values() for symbol in record.instructions}
    for option in list(market.instruments.values()):
        expiring = option.last_day == market.day
        if option.series and (expiring or option.symbol in instructed):
            final = final_value(market, house, option, prices) if expiring else None
            _exercise(market, house, option, option.series, final or option.future.mark)
    for account, record in house.accounts.items():
        record.instructions = {
            symbol: instruction
            for symbol, instruction in record.instructions.items()
            if not instruction.exercise
            and market.instruments[symbol].positions.of(account).quantity > 0
        }


def assign(short: Mapping[str, int], lots: int) -> dict[str, int]:
    """Pro rata, largest remainders first. A tie goes to the larger position, then by name."""
    total = sum(short.values())
    shares = {account: divmod(lots * held, total) for account, held in short.items()}
    left = lots - sum(whole for whole, _ in shares.values())
    rounded_up = set(sorted(short, key=lambda each: (-shares[each][1], -short[each], each))[:left])
    return {account: whole + (account in rounded_up) for account, (whole, _) in shares.items()}


def _barred(market: MarketState, house: House, option: Instrument) -> str | None:
    assert option.series is not None
    if option.last_day == market.day:
        return None
    if option.series.chain.terms.style is not Style.AMERICAN:
        return f"it is European, and expires on {option.last_day}"
    rules = house.rules.products[option.product.code]
    if rules.bar_exercise:
        return f"the exchange has barred exercise of {option.product.code} before expiry"
    stock = rules.underlying
    tomorrow = market.calendar.after(market.day)
    if any((each.symbol, each.ex_date) == (stock, tomorrow) for each in house.actions):
        return f"{tomorrow} is an ex-date of {stock}"
    return None


def _exercise(
    market: MarketState, house: House, option: Instrument, series: Series, judged_on: Price
) -> None:
    """The option's own settlement price plays no part: it is rounded, and may have been fixed."""
    expiring, way = option.last_day == market.day, 1 if series.right is Right.CALL else -1
    future, rules = series.chain.future, house.rules.products[option.product.code]
    intrinsic = Price(max(way * (judged_on - series.strike), 0))
    settles = option.product.settles
    stock = market.stocks.get(rules.underlying) if settles is Settles.SHARES else None
    cashed = future.last_day == market.day and future.product.settles is Settles.CASH
    in_cash = stock is None and (settles is not Settles.FUTURE or cashed)
    held = holders(option)
    taken = {
        account: _lots_exercised(house, account, option, lots, expiring and intrinsic > 0)
        for account, lots in held.items()
        if lots > 0 and (intrinsic or not in_cash) and not _barred(market, house, option)
    }
    count_exercises(market, house, option, taken)
    given = assign({account: -n for account, n in held.items() if n < 0}, sum(taken.values()))
    for account, position in held.items():
        lots = taken.get(account, 0) - given.get(account, 0)
        reason = MoveReason.EXERCISE if lots > 0 else MoveReason.ASSIGNMENT
        if lots:
            # What is paid in cash is the option's gain. Otherwise the gain goes with the strike.
            move(market, account, option, -lots, intrinsic if in_cash else Price(0), reason)
            _charge(market, account, LedgerKind.EXERCISE_FEE, rules.exercise_fee, lots, option)
            if in_cash:
                became = _into_cash(market, house, account, option, lots, intrinsic)
            elif stock is not None:
                became = _into_shares(market, house, account, option, stock, way * lots)
            else:
                move(market, account, future, way * lots, series.strike, reason)
                side = "long" if way * lots > 0 else "short"
                became = f"now {side} {future.symbol} at {future.show(series.strike)}"
            done = "Exercised" if lots > 0 else "Assigned"
            tell(
                house, account, reason, option.symbol, lots, f"{done} {lots_text(lots)}: {became}."
            )
        if expiring and (left := position - lots):
            move(market, account, option, -left, Price(0), MoveReason.LAPSE)
            text = f"{lots_text(left)} expired unexercised."
            tell(house, account, MoveReason.LAPSE, option.symbol, left, text)


def _lots_exercised(
    house: House, account: str, option: Instrument, held: int, automatic: bool
) -> int:
    told = house.peek(account).instructions.get(option.symbol)
    if automatic:
        return held if told is None or told.exercise else max(held - told.lots, 0)
    return min(told.lots, held) if told is not None and told.exercise else 0


def _into_cash(
    market: MarketState, house: House, account: str, option: Instrument, lots: int, intrinsic: Price
) -> str:
    """As its future at the strike, settled at once."""
    future, product = option.future, option.product
    amount = lots * money_of(intrinsic, product.point_value)
    note = f"From {lots_text(lots)} of {option.symbol}."
    kind, currency = LedgerKind.VARIATION, product.currency
    credit(market, account, kind, amount, CLEARING_HOUSE, currency, future.symbol, note)
    fee = house.rules.products[future.product.code].settlement_fee
    _charge(market, account, LedgerKind.SETTLEMENT_FEE, fee, lots, option)
    return f"settled in cash through {future.symbol}, at {option.show(intrinsic)} a lot"


def _into_shares(
    market: MarketState,
    house: House,
    account: str,
    option: Instrument,
    stock: Instrument,
    lots: int,
) -> str:
    """`lots` are those taken, or if negative given. A lot's odd shares are settled in cash."""
    assert option.series is not None
    strike, (board_lots, odd) = option.series.strike, divmod(shares_in(option), BOARD_LOT)
    shares = lots * board_lots * BOARD_LOT
    for_odd = money_of(odd * (stock.mark - strike), STOCKS.point_value)
    amount = Money(lots * for_odd - money_of(shares * strike, STOCKS.point_value))
    day = market.calendar.later(market.day, TAKER_DAYS if lots > 0 else GIVER_DAYS)
    record = house.record(account)
    record.dues.append(Due(day, stock.symbol, amount, shares, strike))
    record.unsettled += amount
    return (
        f"{'takes' if lots > 0 else 'gives'} {abs(shares):,} {stock.symbol} at "
        f"{option.show(strike)} on {day}"
    )


def _charge(
    market: MarketState, account: str, kind: LedgerKind, fee: int, lots: int, option: Instrument
) -> None:
    currency = option.product.currency
    credit(market, account, kind, -abs(lots) * fee, CLEARING_HOUSE, currency, option.symbol)


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.EXERCISE, detail)
