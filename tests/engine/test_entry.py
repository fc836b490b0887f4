"""What a venue says that a contract takes, which is what the ticket offers, is what it admits."""

from itertools import product

import pytest
from msgspec.structs import replace

from engine.book.order import Order
from engine.commands import AmendOrder, PlaceOrder
from engine.rejection import Rejection
from engine.script.order_lines import parse_order_line
from engine.terms import STOP_TYPES, Kind, OrderType, Phase, RejectCode, Side, Validity
from tests.engine.test_auctions import board

BMD = "pre-open no-cancel open pause reserved halted surveillance closed"
SECURITIES = "pre-open open pre-close at-last reserved halted forbidden closed"
HKATS = "pre-open pre-allocation allocation pre-trading open suspended closed"
PHASES = {
    **dict.fromkeys(("FKLIM2", "FKLIM2-FKLIU2", "OKLIM2 C1600"), BMD),
    **dict.fromkeys(("MERANTI", "MERANTI.odd"), SECURITIES),
    **dict.fromkeys(("EF3M2", "EF3M2-EF3U2", "tailor-made"), HKATS),
}
every_phase = pytest.mark.parametrize(
    ("symbol", "phase"), [(s, Phase(p)) for s, phases in PHASES.items() for p in phases.split()]
)


def contract_in(symbol, phase):
    market = board(hour=10)
    if symbol == "tailor-made":
        spread = parse_order_line("spread: buy 1 EF3M2, buy 1 EF3U2").command(market.time, "A")
        order = PlaceOrder(market.time, "A", "", Side.BUY, 1, market.instrument("EF3M2").reference)
        market.apply(replace(spread, order=order))
        [symbol] = (each.symbol for each in market.instruments.values() if each.user_defined)
    contract = market.instrument(symbol)
    contract.phase = phase
    return market, contract, contract.ticks.down(contract.reference)


def admits(check, *arguments):
    """An order that lacks only something opposite is of a kind that is taken."""
    try:
        check(*arguments)
    except Rejection as rejection:
        return rejection.code is RejectCode.NO_MARKET
    return True


def test_every_phase_is_tried():
    assert set(" ".join(PHASES.values()).split()) == set(Phase)


@every_phase
def test_the_orders_offered_are_those_admitted(symbol, phase):
    market, contract, price = contract_in(symbol, phase)
    venue, lot, above = contract.venue, contract.lot, contract.ticks.step(price, 1)
    prices = {OrderType.LIMIT: price, OrderType.STOP_LIMIT: above}
    admitted, offered = set(), set()
    for kind, validity, extra in product(OrderType, Validity, (None, "minimum", "display")):
        asked = PlaceOrder(
            *(market.time, "A", contract.symbol, Side.BUY, 2 * lot, prices.get(kind)),
            *(kind, validity, above if kind in STOP_TYPES else None),
            market.day if validity is Validity.GTD else None,
            **{extra: lot} if extra else {},
        )
        if admits(venue.admit_order, market, contract, asked):
            admitted.add((kind, validity, extra))
    for each in venue.entry(contract).orders:
        lists = {None: each.validities, "minimum": each.with_minimum, "display": each.with_display}
        offered |= {(each.type, v, extra) for extra, values in lists.items() for v in values}
    assert offered == admitted
    assert {kind for kind, *_ in offered} <= set(venue.order_types(contract))


@every_phase
def test_the_changes_offered_are_those_admitted(symbol, phase):
    market, contract, price = contract_in(symbol, phase)
    venue, lot, entry = contract.venue, contract.lot, contract.venue.entry(contract)
    above = contract.ticks.step(price, 1)
    order = Order(99, "A", contract.symbol, Side.BUY, price, 2 * lot, 2 * lot)
    changes = {
        "lower": {"quantity": lot},
        "raise": {"quantity": 3 * lot},
        "price": {"price": above},
        "account": {"new_account": "B"},
        "validity": {"validity": Validity.GTC},
    }
    admitted = {
        name
        for name, change in changes.items()
        if admits(venue.admit_amendment, market, contract, order, AmendOrder(0, "A", 99, **change))
    }
    if contract.kind is Kind.FUTURE:
        higher = contract.ticks.step(price, 2)
        stop = replace(order, type=OrderType.STOP_LIMIT, trigger=higher, price=higher)
        contract.stops.add(stop)
        if admits(
            venue.admit_amendment, market, contract, stop, AmendOrder(0, "A", 99, trigger=above)
        ):
            admitted.add("trigger")
    assert set(entry.amend) == admitted
    assert entry.cancel == admits(venue.admit_cancellation, contract)
    assert entry.deactivate == admits(venue.admit_deactivation, contract)
