"""What a dealer would have on the screen: the book, orders in time order, and the tape."""

from engine.drills.exercise import Column, Row, Sheet
from engine.history.phrases import Phrase, phrase
from engine.instrument import Instrument
from engine.terms import Side

TIME = Column(phrase("Time"), figure=False)
CONTRACT = Column(phrase("Contract"), figure=False)
SIDE = Column(phrase("Side"), figure=False)
ORDER = Column(phrase("Order"), figure=False)
LOTS = Column(phrase("Lots"))
PRICE = Column(phrase("Price"))
SIDES = {Side.BUY: phrase("Buy"), Side.SELL: phrase("Sell")}


def book(contract: Instrument) -> Sheet:
    """A ladder of displayed quantity, the highest price first."""
    bids, asks = (
        {level.price: f"{level.shown:,}" for level in side.levels()}
        for side in (contract.bids, contract.asks)
    )
    rows = [
        Row((bids.get(at, ""), contract.show(at), asks.get(at, "")))
        for at in sorted(bids.keys() | asks.keys(), reverse=True)
    ]
    columns = (Column(phrase("Bid"), side=Side.BUY), PRICE, Column(phrase("Offer"), side=Side.SELL))
    return Sheet(phrase("%(symbol)s book", symbol=contract.symbol), columns, rows)


def terms(side: Side, quantity: int, price: str, display: int | None = None) -> Phrase:
    order = phrase(
        "%(side)s %(lots)s @ %(price)s", side=SIDES[side], lots=f"{quantity:,}", price=price
    )
    if display is None:
        return order
    return phrase("%(order)s, showing %(shown)s", order=order, shown=str(display))


def orders(rows: list[Row]) -> Sheet:
    """Each row is a time, a name and what was asked."""
    return Sheet(
        phrase("Orders, in time order"), (TIME, ORDER, Column(phrase("Terms"), figure=False)), rows
    )


def own_trade(time: str, symbol: str, lots: int, price: str) -> Row:
    side = Side.BUY if lots > 0 else Side.SELL
    return Row((time, symbol, SIDES[side], str(abs(lots)), price), side)


def own_trades(rows: list[Row]) -> Sheet:
    return Sheet(phrase("Your trades today"), (TIME, CONTRACT, SIDE, LOTS, PRICE), rows)


def tape(symbol: str, rows: list[Row]) -> Sheet:
    return Sheet(phrase("%(symbol)s tape", symbol=symbol), (TIME, LOTS, PRICE), rows)


def amount(sen: int) -> str:
    """For a column of ringgit."""
    whole, part = divmod(abs(sen), 100)
    return f"{'-' * (sen < 0)}{whole:,}.{part:02d}"
