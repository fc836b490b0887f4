"""The market's days: opening it, the timetable's steps, the settlement and the next morning."""

from datetime import date

from msgspec import Struct

from engine import breaker
from engine.activation import activate
from engine.clearing import end_of_day, opening
from engine.clearing.rebates import pay_rebates, rebates_earned
from engine.clearing.settlement import settlement_prices
from engine.commands import OpenMarket, PayRebates, RunStep, SettleDay, StepCommand
from engine.config_checks import check_config
from engine.events import ContractSettled, DayStarted
from engine.listing import list_contracts
from engine.lookup import find
from engine.operations.interventions import holidays, stoppages
from engine.schedule import changes_on, plan_steps
from engine.session import change_session, check_speed, not_now
from engine.spreads.spread import reference_of_legs
from engine.state import MarketState
from engine.statistics import DayStatistics
from engine.steps import StepKind
from engine.terms import Phase, SessionStatus
from engine.times import Time, day_of, on
from engine.venues.common import expire_overnight

_RUN_BY = {StepKind.INCENTIVE: PayRebates, StepKind.SETTLEMENT: SettleDay}


class PhaseChange(Struct, frozen=True):
    """`of` names the products that change, or a month that stops trading."""

    time: Time
    phase: Phase
    of: tuple[str, ...]


def open_market(market: MarketState, command: OpenMarket) -> None:
    if market.status is not SessionStatus.DRAFT:
        raise not_now(market, "can't be started")
    day = day_of(command.time)
    check_speed(command.speed)
    check_config(command.config, day)
    market.configure(command.config)
    market.time = market.settled_at = on(day)
    change_session(market, SessionStatus.RUNNING, command.speed)
    _start_day(market, day)
    for reference in command.config.references:
        if " " in reference.name:  # an option that is not to start at fair value
            series = find(market, reference.name)
            series.reference = reference.price
            activate(market, series)
    while market.steps[0].time <= command.time:
        market.time = market.steps[0].time
        run_step(market, step_command(market))
    market.time = command.time


def step_command(market: MarketState) -> StepCommand:
    """The command that runs the market's next step."""
    step = market.steps[0]
    if step.kind is StepKind.SETTLEMENT:
        return SettleDay(step.time, step, settlement_prices(market))
    if step.kind is StepKind.INCENTIVE:
        return PayRebates(step.time, step, rebates_earned(market))
    return RunStep(step.time, step)


def run_step(market: MarketState, command: StepCommand) -> None:
    """A step that is delivered again, or before its time, does nothing."""
    step = command.step
    if step != market.next_step or market.time != step.time:
        return
    if not isinstance(command, _RUN_BY.get(step.kind, RunStep)):
        return
    del market.steps[0]
    if isinstance(command, SettleDay):
        _settle(market, command)
    elif isinstance(command, PayRebates):
        pay_rebates(market, opening.house_of(market), command.rebates)
    elif step.kind is StepKind.NEW_DAY:
        _start_day(market, day_of(step.time))
    else:
        breaker.check(market)  # a fall during the break stops the auctions too
        for product in market.timetabled:
            market.venues[product.venue].run_timetable(market, product)
    market.reschedule()


def next_phase(market: MarketState, code: str | None = None) -> PhaseChange | None:
    """The timetable's next change of phase, of one product or of any, today or on the next day."""
    if not market.steps:
        return None
    products = [each for each in market.timetabled if code in (None, each.code)]
    first = market.steps[0]
    today = changes_on(market, products, market.day) if first.kind is StepKind.TIMETABLE else []
    coming = [change for change in today if change[0] >= first.time]
    usual = list(map(market.usual, products))
    coming = coming or changes_on(market, usual, market.calendar.after(market.day))
    if not coming:
        return None
    time, phase, _ = min(coming, key=lambda change: change[0])
    return PhaseChange(time, phase, tuple(of for *when, of in coming if when == [time, phase]))


def _start_day(market: MarketState, day: date) -> None:
    market.day, market.reference_time = day, market.settled_at
    market.requests.clear()
    market.notices.clear()
    market.spreads_made.clear()
    _end_the_days_interventions(market)
    market.events.append(DayStarted(market.time, day))
    for instrument in market.instruments.values():  # legs come before their spreads
        instrument.reference = reference_of_legs(instrument) if instrument.legs else instrument.mark
        instrument.today = DayStatistics()
        expire_overnight(market, instrument)
    if market.house is not None:
        opening.before_listing(market, market.house)
    list_contracts(market)
    for product in market.timetabled:
        market.venues[product.venue].start_day(market, product)
    breaker.start_day(market)
    stoppages.forget_delisted(market)
    if day in market.interventions.holidays:
        holidays.begin_holiday(market)
    plan_steps(market)
    if market.house is not None:
        opening.after_listing(market, market.house)


def _end_the_days_interventions(market: MarketState) -> None:
    market.interventions.bands.clear()
    market.interventions.limits.clear()
    if market.interventions.extended:
        market.interventions.extended.clear()
        market.refresh_products()


def _settle(market: MarketState, command: SettleDay) -> None:
    market.settled_at = market.time
    for settled in command.prices:
        market.instruments[settled.symbol].today.settlement = settled.price
    if market.house is not None:
        end_of_day.settle_contracts(market, market.house)
    for settled in command.prices:
        instrument = market.instruments[settled.symbol]
        final = instrument.last_day == market.day
        if final:
            instrument.positions.close_all(settled.price)
        market.events.append(
            ContractSettled(market.time, settled.symbol, settled.price, settled.method, final)
        )
    for product in () if market.day in market.interventions.holidays else market.timetabled:
        market.venues[product.venue].end_day(market, product)
    if market.house is not None:
        end_of_day.settle_accounts(market, market.house)
