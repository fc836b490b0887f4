"""Who gets filled: price and time priority, icebergs and amendments."""

from collections import Counter
from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from engine.bots.dice import Dice
from engine.drills import sheets
from engine.drills.contracts import open_future, ticks_away
from engine.drills.exercise import Column, DrillUnit, Exercise, Question, Row, Sheet, Step, need
from engine.drills.trial import Trial, only
from engine.events import OrderAmended, Traded
from engine.history.phrases import Phrase, phrase
from engine.instrument import Instrument
from engine.terms import Side

_INCOMING = "X"
_MATCHING, _AMENDMENTS, _ICEBERGS = "rules#matching", "rules#amendments", "rules#orders"


class _Order(Struct, frozen=True):
    name: str
    side: Side
    lots: int
    price: str
    display: int | None = None

    def line(self, symbol: str) -> str:
        show = f" show {self.display}" if self.display else ""
        return f"{self.name} {self.side} {self.lots} {symbol} @ {self.price}{show} as {self.name}"

    @property
    def terms(self) -> Phrase:
        return sheets.terms(self.side, self.lots, self.price, self.display)


def fills(dice: Dice, level: int, variant: int) -> Exercise:
    _, trial, contract = open_future(dice)
    side, symbol, rows, steps = dice.choice(list(Side)), contract.symbol, [], []
    prices = [ticks_away(contract, -side.sign * depth) for depth in range(3)]
    resting = _draw(dice, side, prices, iceberg=level == 2 or (level == 3 and variant % 3 == 0))
    for order in resting:
        trial.wait(dice.randint(2, 50))
        trial.run(order.line(symbol))
        rows.append(Row((trial.clock, order.name, order.terms), side))
    final = {each.name: each for each in resting}
    for new in _amendments(dice, resting, prices, variant) if level == 3 else ():
        trial.wait(dice.randint(2, 50))
        row, step = _amend(trial, final[new.name], new)
        final[new.name] = new
        rows.append(row)
        steps.append(step)
    reached = sum(each.lots for each in final.values() if each.price != prices[2])
    incoming = _Order(_INCOMING, side.other, dice.randint(reached // 3, reached), prices[1])
    before, queue = sheets.book(contract), _queue(contract, side)
    trial.wait(dice.randint(2, 50))
    rows.append(Row((trial.clock, _INCOMING, incoming.terms), side.other, marked=True))
    trades = only(Traded, trial.run(incoming.line(symbol)))
    filled = _by_name(trades, side)
    need(len(trades) >= 3 and len(filled) >= 2)
    # The level's rule must change the answer: the same orders without it fill otherwise.
    without = {
        1: resting[::-1],
        2: [replace(each, display=None) for each in resting],
        3: list(final.values()),
    }[level]
    other = Trial(trial.script[0])
    lines = (each.line(symbol) for each in (*without, incoming))
    need(filled != _by_name(only(Traded, other.run("at 11:00", *lines)), side))
    need(level > 1 or list(filled) != sorted(filled))  # nor is it by time alone
    for name in final:
        trial.expect(f"position {name} {symbol} {side.sign * filled[name]}")
    totals = ", ".join(f"{name} {filled[name]}" for name in final)
    return Exercise(
        phrase(
            "%(symbol)s is open, and the book is as shown when order X arrives: %(order)s. How "
            "many lots does each resting order get?",
            symbol=symbol,
            order=incoming.terms,
        ),
        [],
        [sheets.orders(rows), before],
        [
            Question(
                name, phrase("Lots for %(name)s", name=name), DrillUnit.COUNT, str(filled[name])
            )
            for name in final
        ],
        [
            *steps,
            Step(phrase("The queue is by best price, and then by time."), _MATCHING, queue),
            *_told(contract, trades, final, incoming),
            Step(phrase("So the lots filled are: %(totals)s.", totals=totals), _MATCHING),
        ],
        trial.script,
    )


def _draw(dice: Dice, side: Side, prices: list[str], iceberg: bool) -> list[_Order]:
    depths = [0, 0, 1, 1, dice.randrange(3)]
    dice.shuffle(depths)
    drawn = [
        _Order(name, side, dice.randint(3, 12), prices[depth])
        for name, depth in zip("ABCDE", depths, strict=True)
    ]
    if iceberg:
        at = dice.randrange(3)
        drawn[at] = replace(drawn[at], lots=dice.randint(10, 20), display=dice.randint(2, 5))
    return drawn


def _amendments(dice: Dice, resting: list[_Order], prices: list[str], variant: int) -> list[_Order]:
    """One keeps its place, and one loses it."""
    lowered, moved = dice.sample([each for each in resting[:4] if each.display is None], 2)
    if variant % 2:
        moved = replace(moved, lots=moved.lots + dice.randint(1, 5))
    else:
        moved = replace(moved, price=prices[moved.price == prices[0]])
    return dice.sample([replace(lowered, lots=dice.randrange(1, lowered.lots)), moved], 2)


def _amend(trial: Trial, old: _Order, new: _Order) -> tuple[Row, Step]:
    if old.price != new.price:
        line = f"@ {new.price}"
        change = phrase("price from %(old)s to %(new)s", old=old.price, new=new.price)
    else:
        line = f"quantity {new.lots}"
        change = phrase("quantity from %(old)s to %(new)s", old=str(old.lots), new=str(new.lots))
    [amended] = only(OrderAmended, trial.run(f"amend {new.name} {line}"))
    if amended.kept_place:
        text = phrase(
            "%(name)s amends its %(change)s. A lower quantity keeps its place.",
            name=new.name,
            change=change,
        )
    else:
        text = phrase(
            "%(name)s amends its %(change)s, which sends it to the back of the queue at %(price)s.",
            name=new.name,
            change=change,
            price=new.price,
        )
    row = Row((trial.clock, new.name, phrase("Amend %(change)s", change=change)))
    return row, Step(text, _AMENDMENTS)


def _queue(contract: Instrument, side: Side) -> Sheet:
    rows = [
        Row((e.account, contract.show(e.price), str(e.shown), str(e.remaining - e.shown)))
        for e in contract.sides[side].orders()
    ]
    columns: tuple[Column, ...]
    columns = (sheets.ORDER, sheets.PRICE, Column(phrase("Shown")), Column(phrase("Hidden")))
    if not any(each.display for each in contract.sides[side].orders()):
        columns, rows = (*columns[:2], sheets.LOTS), [Row(each.cells[:3]) for each in rows]
    return Sheet(phrase("The queue"), columns, rows)


def _owner(trade: Traded, side: Side) -> str:
    return trade.buyer if side is Side.BUY else trade.seller


def _by_name(trades: list[Traded], side: Side) -> Counter[str]:
    filled = Counter[str]()
    for trade in trades:
        filled[_owner(trade, side)] += trade.quantity
    return filled


def _told(
    contract: Instrument, trades: list[Traded], resting: dict[str, _Order], incoming: _Order
) -> Iterator[Step]:
    left, remaining = incoming.lots, {name: each.lots for name, each in resting.items()}
    for trade in trades:
        name = _owner(trade, incoming.side.other)
        left -= trade.quantity
        remaining[name] -= trade.quantity
        text = phrase(
            "%(name)s gets %(lots)s at %(price)s, which leaves X with %(left)s.",
            name=name,
            lots=str(trade.quantity),
            price=contract.show(trade.price),
            left=str(left),
        )
        if trade.quantity == resting[name].display and remaining[name]:
            refreshed = phrase(
                "%(trade)s That was all that %(name)s showed, so its next part joins the back of "
                "the queue at that price.",
                trade=text,
                name=name,
            )
            yield Step(refreshed, _ICEBERGS)
        else:
            yield Step(text, _MATCHING)
