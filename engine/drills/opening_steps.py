"""Tells the engine's own working of an auction."""

from collections.abc import Iterator, Sequence

from engine.drills.exercise import Column, Row, Sheet, Step
from engine.drills.sheets import PRICE
from engine.history.phrases import Phrase, phrase
from engine.instrument import Instrument
from engine.matching.call_book import Candidate, Working
from engine.terms import Side
from engine.values import Price

_COLUMNS = (
    PRICE,
    Column(phrase("Demand"), side=Side.BUY),
    Column(phrase("Supply"), side=Side.SELL),
    Column(phrase("Volume")),
    Column(phrase("Surplus")),
)


def explain(contract: Instrument, working: Working, hidden: bool) -> list[Step]:
    assert working.price is not None
    rule = "rules#the-opening-auction" if contract.stock is None else "securities#auctions"
    table = Sheet(phrase("Demand and supply"), _COLUMNS, _rows(contract, working))
    steps = [Step(_candidates(contract), rule, table)]
    if hidden:
        steps.append(
            Step(phrase("That counts the hidden quantity, which the book doesn’t show."), rule)
        )
    steps += [Step(text, rule) for text in _choices(contract, working)]
    result = phrase(
        "So %(symbol)s opens at %(price)s, with a volume of %(volume)s.",
        symbol=contract.symbol,
        price=contract.show(working.price),
        volume=f"{working.volume:,}",
    )
    return [*steps, Step(result, rule)]


def _candidates(contract: Instrument) -> Phrase:
    if contract.stock is None:
        tried = phrase("Try every tick.")
    else:
        tried = phrase("Try each limit price in the book.")
    return phrase(
        "%(tried)s Demand is every bid at or above the price, and supply every offer at or below "
        "it. The volume is the smaller, and the surplus is demand less supply.",
        tried=tried,
    )


def _rows(contract: Instrument, working: Working) -> list[Row]:
    return [
        Row(
            (
                contract.show(price),
                *(f"{n:,}" for n in (each.demand, each.supply, each.volume)),
                f"{each.demand - each.supply:+,}" if each.surplus else "0",
            ),
            marked=price == working.price,
        )
        for each in working.candidates
        for price in _prices(contract, each)
    ][::-1]


def _choices(contract: Instrument, working: Working) -> Iterator[Phrase]:
    for number, (_, left) in enumerate(working.steps, 1):
        prices, first = _listed(contract, left), left[0]
        if number == 1:
            volume = f"{first.volume:,}"
            yield phrase(
                "The most volume is %(volume)s, at %(prices)s.", volume=volume, prices=prices
            )
        elif number == 2:
            yield phrase(
                "Of those prices, the smallest surplus, either way, is %(surplus)s, at %(prices)s.",
                surplus=f"{first.surplus:,}",
                prices=prices,
            )
        elif number == 4:
            yield _nearest(contract, prices)
        elif len(working.steps) > number:
            yield phrase("Neither side has the surplus at every price left, so the tie stands.")
        elif first.demand > first.supply:
            yield phrase(
                "Buyers have the surplus at every price left, so take the highest: %(prices)s.",
                prices=prices,
            )
        else:
            yield phrase(
                "Sellers have the surplus at every price left, so take the lowest: %(prices)s.",
                prices=prices,
            )


def _nearest(contract: Instrument, prices: str) -> Phrase:
    reference = contract.show(contract.reference)
    if contract.stock is None:
        return phrase(
            "The nearest to the previous settlement price, %(reference)s, is %(prices)s.",
            reference=reference,
            prices=prices,
        )
    return phrase(
        "Take the range from the highest price left with a buyers’ surplus to the lowest with a "
        "sellers’, or with no surplus from the lowest to the highest. In it, the nearest to the "
        "reference price, %(reference)s, is %(prices)s. No order needs to be at that price.",
        reference=reference,
        prices=prices,
    )


def _listed(contract: Instrument, left: Sequence[Candidate]) -> str:
    return ", ".join(contract.show(price) for each in left for price in _prices(contract, each))


def _prices(contract: Instrument, run: Candidate) -> list[Price]:
    return list(map(Price, range(run.low, run.high + 1, contract.ticks.at(run.low))))
