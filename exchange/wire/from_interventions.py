"""A market as the operator's interventions see it."""

from collections import Counter, defaultdict
from datetime import timedelta
from typing import Any

from engine.account_terms import UNDECLARED
from engine.instrument import Instrument
from engine.market import Market
from engine.operations.interventions.holidays import MOST_DAYS_AHEAD, holidays_to_come
from engine.operations.interventions.in_force import held_phase, scopes_of
from engine.operations.interventions.records import Measure
from engine.operations.interventions.taking import announcement, plan_of
from engine.schedule import expiring_on
from engine.terms import Kind, Phase
from engine.times import Time, on
from exchange.wire import intervention_views as views
from exchange.wire.text import optional_time, price_text, time_text


def plan(market: Market, measure: Measure, reason: str, now: Time) -> views.InterventionPlan:
    """A plan changes nothing, so the market can be put at the clock's time to make one."""
    last_command_at, market.time = market.time, max(now, market.time)
    try:
        made = plan_of(market, measure, reason)
    finally:
        market.time = last_command_at
    return views.InterventionPlan(announcement(made, reason), made.orders)


def state(market: Market) -> views.InterventionState:
    owners = Counter(e.account for e in market.orders.values())
    owners.update(e.account for e in market.broker.live.values())
    accounts = [
        views.AccountOrders(name, market.accounts.get(name, UNDECLARED).broker, orders)
        for name, orders in sorted(owners.items())
    ]
    days = (market.day + timedelta(days=each) for each in range(MOST_DAYS_AHEAD + 1))
    expiries = [
        views.ComingExpiry(day, future.symbol, future.show(future.mark))
        for day in days
        for future in expiring_on(market, day)
    ]
    holidays = holidays_to_come(market)
    return views.InterventionState(market.day, _scopes(market), accounts, expiries, holidays)


def _scopes(market: Market) -> list[views.ScopeState]:
    phases, orders = defaultdict[str, dict[Phase, None]](dict), Counter[str]()
    in_symbol = Counter(each.symbol for each in market.orders.values())
    for each in market.instruments.values():
        for name in scopes_of(each):
            orders[name] += in_symbol[each.symbol]
            phases[name] |= {} if each.legs else {each.phase: None}
    for chain in market.chains.values():
        for name in scopes_of(chain):
            phases[name][held_phase(market, chain, chain.phase)] = None

    def scope(name: str, title: str, kind: Any, venue: str, **more: Any) -> views.ScopeState:
        band = market.interventions.bands.get(name, 1) if market.venues[venue].has_bands else None
        about = (list(phases[name]), orders[name], _stop(market, name), band)
        return views.ScopeState(name, title, kind, venue, *about, **more)

    venues = dict.fromkeys(each.venue for each in market.timetabled)
    scopes = [scope(name, market.venues[name].name, "venue", name) for name in venues]
    for product in market.timetabled:
        ends_at = time_text(on(market.day, product.hours.afternoon_end))
        longer = market.interventions.extended.get(product.code, 0)
        hours = {"ends_at": ends_at, "extended_minutes": longer}
        scopes.append(scope(product.code, product.name, "group", product.venue, **hours))
    for chain in market.chains.values():
        scopes.append(scope(chain.symbol, chain.product.name, "group", chain.product.venue))
    for each in market.instruments.values():
        if not each.legs and each.kind in (Kind.FUTURE, Kind.OPTION, Kind.STOCK):
            prices = _prices(market, each)
            scopes.append(scope(each.symbol, each.name, "contract", each.product.venue, **prices))
    return scopes


def _stop(market: Market, name: str) -> views.OperatorStop | None:
    if (stoppage := market.interventions.stoppages.get(name)) is None:
        return None
    since, until = time_text(stoppage.since), optional_time(stoppage.until)
    return views.OperatorStop(stoppage.phase, since, until, stoppage.reason)


def _prices(market: Market, contract: Instrument) -> dict[str, Any]:
    limits, decimals = contract.limits, contract.product.decimals
    return {
        "reference": contract.show(contract.reference),
        "last": price_text(contract.today.last, decimals),
        "lower_limit": price_text(limits.lower if limits else None, decimals),
        "upper_limit": price_text(limits.upper if limits else None, decimals),
        "limits_changed": contract.symbol in market.interventions.limits,
    }
