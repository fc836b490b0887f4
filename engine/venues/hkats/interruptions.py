"""Suspensions, failures of a dealer's site, and special sessions."""

from engine.commands import CallSpecialSession, KeepOrders, ReportSiteFailure
from engine.instrument import Instrument
from engine.products.product import Product
from engine.rejection import Rejection
from engine.state import MarketState
from engine.steps import StepKind
from engine.terms import NoticeKind, Phase, RejectCode
from engine.times import DAY, MINUTE, Time, on
from engine.venues.common import clock, end_trading, scheduled_phase
from engine.venues.hkats import bait, day

VENUE = "hkats"
NOTICE = 10 * MINUTE
SITE_GRACE = 10 * MINUTE
SITE = "site:"


def suspend(market: MarketState, instrument: Instrument) -> None:
    """It cancels the contract's orders, and lasts until the operator ends it, overnight too."""
    resuming = instrument.symbol in market.timers
    if instrument.today.stopped or (instrument.symbol in market.suspended and not resuming):
        raise _refuse(f"{instrument.symbol} is not trading: its phase is {instrument.phase}.")
    market.suspended[instrument.symbol] = None
    market.set_timer(instrument.symbol, None)
    detail = f"{instrument.symbol} is suspended, and its orders are cancelled."
    market.notify(NoticeKind.SUSPENSION, instrument.symbol, detail)
    follow(market, instrument.product)


def give_notice_of_resumption(market: MarketState, instrument: Instrument) -> None:
    if instrument.symbol not in market.suspended or instrument.symbol in market.timers:
        raise _refuse(f"{instrument.symbol} is not suspended, or has had its notice already.")
    at = Time(market.time + NOTICE)
    market.set_timer(instrument.symbol, at, VENUE)
    market.notify(
        NoticeKind.SUSPENSION, instrument.symbol, f"{instrument.symbol} resumes at {clock(at)}."
    )


def site_failed(market: MarketState, command: ReportSiteFailure) -> None:
    if not _products(market):
        raise Rejection(
            RejectCode.SETTING, "A site failure is HKATS's rule, and nothing trades there."
        )
    if SITE + command.account in market.timers:
        raise _refuse(f"{command.account}'s site has failed already.")
    market.set_timer(SITE + command.account, Time(market.time + SITE_GRACE), VENUE)


def keep_orders(market: MarketState, command: KeepOrders) -> None:
    if SITE + command.account not in market.timers:
        raise _refuse(f"{command.account} has had no site failure in the last 10 minutes.")
    market.set_timer(SITE + command.account, None)


def call_special_session(market: MarketState, command: CallSpecialSession) -> None:
    """It opens at once, with no pre-market, and must end before the timetable's next change."""
    product = next((each for each in _products(market) if each.code == command.product), None)
    if product is None:
        raise Rejection(RejectCode.SETTING, f"{command.product} does not trade on HKATS.")
    now, changes = market.time - on(market.day), day.timetable(product)
    if product.code in market.timers or scheduled_phase(market, changes) is not Phase.CLOSED:
        raise _refuse(f"A special session is called while {product.code} is closed.")
    if not market.calendar.is_business_day(market.day) or now >= DAY:
        raise _refuse("A special session is called on a business day.")
    if now >= product.hours.afternoon_end and any(
        e.kind is StepKind.SETTLEMENT for e in market.steps
    ):
        raise _refuse("An evening's special session is called after the day's settlement.")
    limit = min((start for start, _ in changes if start > now), default=DAY)
    most = (limit - now - 1) // MINUTE
    if not 1 <= command.minutes <= most:
        detail = f"It must end before {clock(limit)}, so it lasts 1 to {most} minutes."
        raise Rejection(RejectCode.SETTING, detail)
    until = Time(market.time + command.minutes * MINUTE)
    market.set_timer(product.code, until, VENUE)
    detail = f"{product.code} has a special session until {clock(until)}."
    market.notify(NoticeKind.SPECIAL_SESSION, product.code, detail)
    follow(market, product)


def in_special_session(market: MarketState, product: Product) -> bool:
    return product.code in market.timers


def run_timer(market: MarketState, name: str) -> None:
    if name.startswith(SITE):
        _deactivate_all(market, name.removeprefix(SITE))
    elif name in market.products:
        product = market.products[name]
        follow(market, product)
        for each in market.instruments.values():
            if each.product.code == name and market.time > on(
                market.day, product.hours.afternoon_end
            ):
                end_trading(market, each, for_the_day=True)
    else:
        del market.suspended[name]
        follow(market, market.instruments[name].product)


def _deactivate_all(market: MarketState, account: str) -> None:
    for instrument in market.instruments.values():
        if instrument.product.venue == VENUE:
            for order in (*instrument.bids.orders(), *instrument.asks.orders()):
                if order.account == account:
                    market.deactivate(order, "Its dealer's site failed 10 minutes before.")
    for product in _products(market):
        bait.refresh_all(market, market.months_of(product.code))


def follow(market: MarketState, product: Product) -> None:
    day.follow(market, market.months_of(product.code), in_special_session(market, product))


def _products(market: MarketState) -> list[Product]:
    return [each for each in market.products.values() if each.venue == VENUE]


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.PHASE, detail)
