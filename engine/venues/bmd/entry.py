from functools import cache

from engine.instrument import Instrument
from engine.terms import STOP_TYPES, Kind, OrderType, Phase, Validity
from engine.venues.bmd.checks import MARKET_TYPES, ONLY_FOR, SHAPES
from engine.venues.bmd.phases import TAKES_AMENDMENTS, TAKES_CANCELLATIONS, TAKES_ORDERS
from engine.venues.entry import Entry, Taken

RESTING = (Validity.DAY, Validity.GTC, Validity.GTD)
AMENDABLE = ("lower", "raise", "price", "trigger", "account")


def order_types(instrument: Instrument) -> list[OrderType]:
    return [each.type for each in _entry(instrument.kind, Phase.OPEN).orders]


def entry(instrument: Instrument) -> Entry:
    return _entry(instrument.kind, instrument.phase)


@cache
def _entry(kind: Kind, phase: Phase) -> Entry:
    orders = []
    for each in SHAPES if phase in TAKES_ORDERS else ():
        trades_at_once = phase is Phase.OPEN and each not in STOP_TYPES
        if ONLY_FOR.get(each, kind) is kind and (trades_at_once or each not in MARKET_TYPES):
            validities = tuple(Validity) if trades_at_once else RESTING
            display = RESTING if each is OrderType.LIMIT else ()
            orders.append(Taken(each, validities, validities if trades_at_once else (), display))
    has_stops = ONLY_FOR[OrderType.STOP] is kind
    amendable = tuple(each for each in AMENDABLE if has_stops or each != "trigger")
    amend = amendable if phase in TAKES_AMENDMENTS else ()
    return Entry(tuple(orders), amend, cancel=phase in TAKES_CANCELLATIONS)
