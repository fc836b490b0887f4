"""Corporate actions: declaring one, and what its ex-date does to the stock and its holders."""

from fractions import Fraction
from math import trunc

from msgspec.structs import replace

from engine.clearing.adjustment import adjust_contracts, products_on
from engine.clearing.equity import shares_of
from engine.clearing.final_values import to_step
from engine.clearing.ledger import ISSUERS, credit
from engine.clearing.moves import adjust, holders, tell
from engine.clearing.records import CorporateAction, House, MoveReason
from engine.commands import DeclareAction
from engine.events import ActionDeclared
from engine.instrument import Instrument
from engine.operations.buying_in import cases
from engine.products.stocks import HIGHEST_REFERENCE, LOWEST_PRICE, SEN, STOCKS
from engine.products.ticks import Ticks
from engine.rejection import Rejection
from engine.state import MarketState
from engine.stock_state import FirstHour
from engine.terms import LedgerKind, NoticeKind, RejectCode
from engine.values import PRICE_SCALE, Money, Price, format_price, money_of, show_money

MOST_SHARES = 1000  # on either side of a ratio
WIDEST_RATIO = 100
MOST_PENDING = 1000
LARGEST_LOT = 100_000  # shares, which is a product's highest point value


def ratio(action: CorporateAction, close: int) -> Fraction:
    """The rulebook's R."""
    paid = Fraction(action.rights_price, close)
    return Fraction(action.old, action.new) * (1 - paid) + paid


def ex_terms(action: CorporateAction, close: Price, ticks: Ticks) -> tuple[Fraction, Price]:
    """R, and the stock's reference price on the ex-date. Any dividend comes off the close first."""
    net = max(close - action.dividend, ticks.at(0))
    factor = ratio(action, net)
    return factor, to_step(net * factor, ticks.at(trunc(net * factor)))


def describe(action: CorporateAction) -> str:
    parts = [f"a dividend of RM{format_price(action.dividend, 2)} a share"] * bool(action.dividend)
    old, new = action.old, action.new
    if action.rights_price:
        parts.append(
            f"a rights issue of {new - old:,} for {old:,} at "
            f"RM{format_price(action.rights_price, 2)}, which every holder takes up and pays for"
        )
    elif new != old:
        what = "a bonus issue or split" if new > old else "a consolidation"
        parts.append(f"{what}, in which each {old:,} held become{'s' * (old == 1)} {new:,}")
    return " and ".join(parts)


def declare(market: MarketState, house: House, command: DeclareAction) -> None:
    action = command.action
    symbol, day = action.symbol, action.ex_date
    others = [each for each in house.actions if (each.symbol, each.ex_date) != (symbol, day)]
    _check(market, action)
    what = describe(action)
    if not what and len(others) == len(house.actions):
        raise _refuse(f"That changes nothing, and {symbol} has no action on {day} to withdraw.")
    if len(others) >= MOST_PENDING:
        raise _refuse(f"A market has at most {MOST_PENDING:,} corporate actions to come.")
    if what:
        _check_outcome(market, house, [each for each in (*others, action) if each.symbol == symbol])
    house.actions = others + [action] * bool(what)
    market.events.append(ActionDeclared(market.time, action))
    text = f"goes ex on {day}: {what}" if what else f"has withdrawn its action of {day}"
    market.notify(NoticeKind.CORPORATE_ACTION, symbol, f"{symbol} {text}.")


def go_ex(market: MarketState, house: House) -> None:
    """As a day starts, once the closing prices have become its reference prices."""
    for action in [each for each in house.actions if each.ex_date <= market.day]:
        house.actions.remove(action)
        house.went_ex[action.symbol] = market.day
        stock = market.stocks[action.symbol]
        state = stock.stock
        assert state is not None
        if action.dividend:
            _pay_dividend(market, house, stock, action.dividend)
        factor, price = ex_terms(action, stock.reference, stock.ticks)
        stock.reference = state.next_reference or price  # the operator's own price stands
        if action.new != action.old:
            _adjust_holdings(market, house, stock, action, price)
            adjust_contracts(market, house, stock.symbol, factor)
            if (issued := state.terms.issued) is not None:
                state.terms = replace(state.terms, issued=max(issued * action.new // action.old, 1))
            if (vwap := house.observed.vwaps.get(stock.symbol)) is not None:
                house.observed.vwaps[stock.symbol] = to_step(vwap * factor, SEN)
        state.first_hour, state.previous_vwap, state.previous_bid = FirstHour(), None, None
        cases.go_ex(market, house, action)
        text = f"{stock.symbol} is ex today: {describe(action)}."
        market.notify(NoticeKind.CORPORATE_ACTION, stock.symbol, text)


def _pay_dividend(market: MarketState, house: House, stock: Instrument, dividend: Price) -> None:
    """An account that is short pays it."""
    for account in sorted(house.accounts):
        shares = shares_of(house, account, stock)
        amount = money_of(abs(shares) * dividend, STOCKS.point_value) * (1 if shares > 0 else -1)
        note = f"RM{format_price(dividend, 2)} on each of {shares:,} shares."
        credit(
            market, account, LedgerKind.DIVIDEND, amount, ISSUERS, symbol=stock.symbol, note=note
        )


def _adjust_holdings(
    market: MarketState, house: House, stock: Instrument, action: CorporateAction, price: Price
) -> None:
    symbol = stock.symbol
    for account, held in holders(stock).items():
        shares, cash = _entitlement(action, held, price)
        adjust(market, account, stock, shares - held, -cash)
        text = f"{held:,} shares became {shares:,}"
        text += f", {'with' if cash > 0 else 'for'} {show_money(abs(cash))}." if cash else "."
        credit(market, account, LedgerKind.SHARES, cash, ISSUERS, symbol=symbol, note=text)
        tell(house, account, MoveReason.CORPORATE_ACTION, symbol, shares - held, text)
    for record in house.accounts.values():
        for at, due in enumerate(record.dues):
            if due.symbol == symbol and due.shares:
                shares, cash = _entitlement(action, due.shares, price)
                strike = to_step(due.price * ratio(action, due.price), 1)
                amount = Money(due.amount + cash)
                record.dues[at] = replace(due, shares=shares, amount=amount, price=strike)
                record.unsettled += cash


def _entitlement(action: CorporateAction, held: int, price: Price) -> tuple[int, int]:
    """The shares and the cash that a holding becomes. Rights are taken up, and a fraction sold."""
    exact = Fraction(held * action.new, action.old)
    cash = (exact - trunc(exact)) * price - (exact - held) * action.rights_price
    sen = trunc(abs(cash) * STOCKS.point_value / PRICE_SCALE + Fraction(1, 2))
    return trunc(exact), sen if cash > 0 else -sen


def _check(market: MarketState, action: CorporateAction) -> None:
    stock = market.stocks.get(action.symbol)
    if stock is None:
        raise _refuse(f"{action.symbol} is no listed stock.")
    if action.ex_date <= market.day or not market.calendar.is_business_day(action.ex_date):
        raise _refuse(f"An ex-date is a business day after {market.day}, not {action.ex_date}.")
    few, many = sorted((action.old, action.new))
    if few < 1 or many > min(MOST_SHARES, few * WIDEST_RATIO):
        raise _refuse(
            f"Old and new shares are each from 1 to {MOST_SHARES:,}, and at most {WIDEST_RATIO} "
            f"times the other. {action.old:,} and {action.new:,} are not."
        )
    if action.rights_price and action.new <= action.old:
        raise _refuse("A rights issue adds shares, so the new must be more than the old.")
    for what, price in (("A rights price", action.rights_price), ("A dividend", action.dividend)):
        if not 0 <= price < stock.mark:
            raise _refuse(
                f"{what} is from 0 to below {stock.symbol}'s price, {format_price(stock.mark, 2)}, "
                f"not {format_price(price, 2)}."
            )


def _check_outcome(market: MarketState, house: House, actions: list[CorporateAction]) -> None:
    """One stock's actions, in turn. Past these bounds, rounding would make or destroy money."""
    symbol = actions[0].symbol
    price = int(market.stocks[symbol].mark)
    lots = {
        each.code: each.point_value // STOCKS.point_value
        for each in products_on(market, house, symbol)
    }
    for action in sorted(actions, key=lambda each: each.ex_date):
        net = price - action.dividend
        factor = ratio(action, max(net, 1))
        before, price = price, round(net * factor)
        if not LOWEST_PRICE <= price <= max(HIGHEST_REFERENCE, before):
            raise _refuse(
                f"On {action.ex_date}, {symbol}'s price would go from {format_price(before, 2)} to "
                f"{format_price(price, 2)}. A reference price is from "
                f"{format_price(LOWEST_PRICE)} to {format_price(HIGHEST_REFERENCE)}."
            )
        lots = {code: round(shares / factor) for code, shares in lots.items()}
        for code, shares in lots.items() if factor != 1 else ():
            if not 1 <= shares <= LARGEST_LOT:
                raise _refuse(
                    f"On {action.ex_date}, a lot of {code} would become {shares:,} shares. "
                    f"It can be from 1 to {LARGEST_LOT:,}."
                )


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.SETTING, detail)
