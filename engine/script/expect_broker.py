"""The `expect` lines about the orders that the broker holds, and about places in the queue."""

from collections.abc import Callable

from engine.broker.records import BrokerOrder
from engine.places import place_of
from engine.script import answers
from engine.script.stage import Stage
from engine.script.statements import Expectation
from engine.script.words import Words
from engine.terms import OrderStatus


def _trigger(order: BrokerOrder) -> str:
    """Of its first stop."""
    return answers.write_price(next((e.trigger for e in order.branches if e.is_held), None))


def _status(order: BrokerOrder) -> str:
    return "stalled" if order.stalled else order.status


_DETAILS: dict[str, tuple[Callable[[Words], str], Callable[[BrokerOrder], str]]] = {
    "armed": (answers.read_count, lambda order: str(order.armed)),
    "filled": (answers.read_count, lambda order: str(order.filled)),
    "trigger": (answers.read_price, _trigger),
}
_STATUSES = (
    *(OrderStatus.WORKING, "stalled"),
    *(OrderStatus.FILLED, OrderStatus.CANCELLED, OrderStatus.EXPIRED),
)


def held(words: Words) -> Expectation:
    number = words.whole("the held order's number")
    expected, asked = [words.keyword(_STATUSES)], []
    while words:
        asked.append(detail := words.keyword(_DETAILS))
        expected.append(f"{detail} {_DETAILS[detail][0](words)}")

    def observe(stage: Stage) -> str:
        order = stage.broker_order(number)
        return " ".join([_status(order), *(f"{e} {_DETAILS[e][1](order)}" for e in asked)])

    return Expectation(f"held order {number}", " ".join(expected), observe)


def ahead(words: Words) -> Expectation:
    name = words.name("the order's name")
    expected = answers.NONE if words.accept(answers.NONE) else answers.read_count(words)

    def observe(stage: Stage) -> str:
        place = place_of(stage.market, stage.order(name).id)
        return answers.NONE if place is None else str(place.lots)

    return Expectation(f"the lots ahead of order {name}", expected, observe)
