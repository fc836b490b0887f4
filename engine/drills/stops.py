"""Which stops fire, and how far the cascade runs."""

from collections.abc import Iterator

from engine.blotter import OrderRecord
from engine.bots.dice import Dice
from engine.drills import sheets
from engine.drills.contracts import open_future, ticks_away
from engine.drills.exercise import Column, DrillUnit, Exercise, Question, Row, Sheet, Step, need
from engine.drills.trial import Trial, only
from engine.events import StopElected, Traded
from engine.history.phrases import phrase
from engine.instrument import Instrument
from engine.terms import Side

_INCOMING = "X"
_RULE = "rules#stops"
_DEPTH = 8
_COLUMNS = (
    sheets.ORDER,
    sheets.SIDE,
    sheets.LOTS,
    Column(phrase("Trigger")),
    Column(phrase("Limit")),
)


def stops(dice: Dice, level: int, variant: int) -> Exercise:
    _, trial, contract = open_future(dice)
    side, symbol = dice.choice(list(Side)), contract.symbol
    sizes, last = _fill_book(dice, trial, contract, side)
    before, waiting = sheets.book(contract), _place_stops(dice, trial, contract, side, level)
    lots = dice.randint(sizes[0] + 1, sum(sizes[: 3 if level == 1 else 2]))
    limit = ticks_away(contract, side.sign * dice.randint(3, 5))
    events = trial.run(f"{_INCOMING} {side} {lots} {symbol} @ {limit} as {_INCOMING}")
    trades = only(Traded, events)
    orders = {each.id: each for each in map(trial.order, (_INCOMING, *waiting))}
    # Prices run one way, so a stop was elected by the first trade at its electing price.
    movers = {each.price: _mover(each) for each in reversed(trades)}
    fired = {orders[e.order_id].account: movers[e.by_price] for e in only(StopElected, events)}
    rounds = {_INCOMING: 0}
    for name, mover in fired.items():
        rounds[name] = rounds[mover] + 1
    unfired = [name for name in waiting if name not in fired]
    need(max(rounds.values()) == level and any(waiting[name].side is side for name in unfired))
    need(level < 3 or any(trial.order(e).filled < trial.order(e).quantity for e in fired))
    price, volume = contract.show(trades[-1].price), sum(each.quantity for each in trades)
    trial.expect(f"last {symbol} {price}")
    for name in unfired:
        trial.expect(f"order {name} waiting")
    names = ", ".join(sorted(fired))
    questions = [
        Question("fired", phrase("Stops that fire"), DrillUnit.CHOICES, names, tuple(waiting)),
        Question("price", phrase("Last traded price"), DrillUnit.PRICE, price),
        Question("volume", phrase("Lots traded, from X on"), DrillUnit.COUNT, str(volume)),
    ]
    result = phrase(
        "No trade reaches the trigger of %(unfired)s, and quotes elect nothing. So the stops that "
        "fire are %(fired)s, the last trade is at %(price)s, and %(volume)s lots have traded.",
        unfired=", ".join(unfired),
        fired=names,
        price=price,
        volume=str(volume),
    )
    return Exercise(
        phrase(
            "%(symbol)s is open, with these stop-limit orders waiting, when order X arrives: "
            "%(order)s. Which stops fire, and where does the price end?",
            symbol=symbol,
            order=sheets.terms(side, lots, limit),
        ),
        [],
        [Sheet(phrase("Stops, in time order"), _COLUMNS, list(waiting.values())), before, last],
        questions if level == 3 else questions[:2],
        [*_told(trial, contract, trades, fired), Step(result, _RULE)],
        trial.script,
    )


def _fill_book(
    dice: Dice, trial: Trial, contract: Instrument, side: Side
) -> tuple[list[int], Sheet]:
    """Gives the lots in the way of `side`, best first, and the tape."""
    symbol, tape = contract.symbol, []
    for ticks in (dice.choice((-1, 1)), 0):
        lots, price = dice.randint(1, 6), ticks_away(contract, ticks)
        trial.wait(dice.randint(2, 40))
        trial.deal(lots, symbol, price, "T")
        tape.append(Row((trial.clock, str(lots), price)))
    sizes = [dice.randint(2, 6) for _ in range(_DEPTH)]
    for depth, lots in enumerate(sizes, 1):
        trial.run(f"M {side.other} {lots} {symbol} @ {ticks_away(contract, side.sign * depth)}")
    trial.run(f"M {side} {dice.randint(2, 9)} {symbol} @ {ticks_away(contract, -side.sign)}")
    return sizes, sheets.tape(symbol, tape)


def _place_stops(
    dice: Dice, trial: Trial, contract: Instrument, side: Side, level: int
) -> dict[str, Row]:
    """Above the first level, one of them is on the other side."""
    near = [dice.randint(1, 2), *dice.sample(range(2, _DEPTH), 4 if level == 3 else 3)]
    drawn = [(side, ticks) for ticks in near] + [(side.other, dice.randint(1, 3))] * (level > 1)
    dice.shuffle(drawn)
    rows = {}
    for number, (way, ticks) in enumerate(drawn, 1):
        name, lots = f"S{number}", dice.randint(2, 9)
        beyond = dice.randint(0, 2) if level == 3 else dice.randint(2, 4)
        trigger, limit = (ticks_away(contract, way.sign * n) for n in (ticks, ticks + beyond))
        trial.run(f"{name} {way} {lots} {contract.symbol} stop {trigger} @ {limit} as {name}")
        rows[name] = Row((name, sheets.SIDES[way], str(lots), trigger, limit), way)
    return rows


def _mover(trade: Traded) -> str:
    return trade.buyer if trade.aggressor is Side.BUY else trade.seller


def _told(
    trial: Trial, contract: Instrument, trades: list[Traded], fired: dict[str, str]
) -> Iterator[Step]:
    for name in (_INCOMING, *fired):
        own = [each for each in trades if _mover(each) == name]
        yield _entry(contract, trial.order(name), own)
        if elected := [trial.order(stop) for stop, mover in fired.items() if mover == name]:
            named = (f"{e.account} ({contract.show(e.trigger or e.price)})" for e in elected)
            text = phrase("That reaches the trigger of %(stops)s.", stops=", ".join(named))
            if name == _INCOMING:
                text = phrase(
                    "%(elected)s Elected stops wait until X has finished, and then enter one at a "
                    "time: the nearest trigger first, then the earliest. Any that they elect join "
                    "the end of that line.",
                    elected=text,
                )
            yield Step(text, _RULE)


def _entry(contract: Instrument, order: OrderRecord, trades: list[Traded]) -> Step:
    name, limit = order.account, contract.show(order.price)
    if not trades:
        text = phrase(
            "%(name)s enters, finds nothing within its limit of %(limit)s, and rests in the book. "
            "It has still fired.",
            name=name,
            limit=limit,
        )
        return Step(text, _RULE)
    made = ", ".join(f"{each.quantity} @ {contract.show(each.price)}" for each in trades)
    text = phrase("%(name)s enters and trades %(trades)s.", name=name, trades=made)
    if left := order.quantity - order.filled:
        text = phrase(
            "%(entry)s Nothing more is within its limit of %(limit)s, so it rests with %(left)s.",
            entry=text,
            limit=limit,
            left=str(left),
        )
    return Step(text, "rules#matching")
