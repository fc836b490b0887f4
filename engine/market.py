"""A market is a pure function of its commands."""

from collections.abc import Callable
from typing import Any

from engine import (
    accounts,
    breaker,
    commands,
    day,
    inactive,
    interventions,
    lookup,
    orders,
    quotes,
    session,
    settings,
)
from engine.broker import bulk, placing
from engine.broker.working import work
from engine.clearing import calls, corporate, early_tender, exercise, fixings
from engine.clearing.close_out import run_deadlines
from engine.clearing.opening import cleared, set_clearing
from engine.commands import AdvanceClock, Command
from engine.duties.measure import measure, products_reached
from engine.events import Event, PhaseChanged, Rejected
from engine.instrument import Instrument
from engine.interventions import of_stock, under_way
from engine.lesson import news, slips, tasks
from engine.operations import workflow
from engine.operations.announcing import post_notice
from engine.operations.buying_in import bidding, by_hand
from engine.operations.connections import end_connection, tying
from engine.operations.interventions import stoppages
from engine.operations.interventions.taking import intervene
from engine.operations.roles import set_role
from engine.rejection import Rejection
from engine.spreads.defining import define_spread
from engine.state import MarketState
from engine.terms import SessionStatus
from engine.times import NEVER, Time
from engine.venues.hkats import interruptions
from engine.venues.registry import VENUES
from engine.venues.securities import halts


def _end_session(market: MarketState, command: commands.EndSession) -> None:
    workflow.lapse_all(market)  # none waits in a session that can't be ended
    session.end_session(market, command)


_HANDLERS: dict[type, Callable[[MarketState, Any], None]] = {
    commands.OpenMarket: day.open_market,
    commands.PlaceOrder: orders.place_order,
    commands.AmendOrder: orders.amend_order,
    commands.CancelOrder: orders.cancel_order,
    commands.DeactivateOrder: inactive.deactivate_order,
    commands.ActivateOrder: inactive.activate_order,
    commands.PlaceBrokerOrder: tying(placing.place),
    commands.AmendBrokerOrder: placing.amend,
    commands.CancelBrokerOrder: placing.cancel,
    commands.CancelAll: bulk.cancel_all,
    commands.Flatten: bulk.flatten,
    commands.KeepOrders: under_way(interruptions.keep_orders),
    commands.SetAccount: accounts.set_account,
    commands.SetRole: under_way(set_role),
    commands.SetIndex: under_way(breaker.set_index),
    commands.Announce: of_stock(halts.announce),
    commands.PostNotice: under_way(post_notice),
    commands.FreezePrice: of_stock(halts.freeze),
    commands.DeleteSpread: interventions.delete_spread,
    commands.ReportSiteFailure: under_way(interruptions.site_failed),
    commands.CallSpecialSession: under_way(interruptions.call_special_session),
    commands.DeclareUnusual: interventions.declare_unusual,
    commands.DefineSpread: tying(define_spread),
    commands.MassQuote: tying(quotes.mass_quote),
    commands.RequestQuote: quotes.request_quote,
    commands.ChangeSetting: settings.change_setting,
    commands.SetInterestRate: settings.set_interest_rate,
    commands.AdvanceClock: lambda market, command: None,
    commands.NoteSkip: lambda market, command: None,
    commands.RunStep: day.run_step,
    commands.PayRebates: day.run_step,
    commands.SettleDay: day.run_step,
    commands.SetClearing: set_clearing,
    commands.Deposit: cleared(accounts.deposit),
    commands.CallMargins: cleared(calls.make_calls),
    commands.SetFixing: cleared(fixings.set_fixing),
    commands.SetBasket: cleared(fixings.set_basket),
    commands.DeclareAction: cleared(corporate.declare),
    commands.InstructExercise: cleared(exercise.instruct),
    commands.Tender: cleared(early_tender.take_tender),
    commands.FixSettlement: interventions.fix_settlement,
    commands.HaltContract: interventions.halt_contract,
    commands.ReopenContract: interventions.reopen_contract,
    commands.Intervene: intervene,
    commands.EndConnection: end_connection,
    commands.PublishNews: news.publish,
    commands.ShockValue: news.shock,
    commands.AssignTask: tasks.assign,
    commands.MistypeOrder: slips.mistype,
    commands.AnswerTender: cleared(tasks.answer_tender),
    commands.SeatAccount: cleared(tasks.seat_account),
    commands.CountCue: lambda market, command: setattr(market.lesson, "cues_run", command.number),
    commands.MakeRequest: under_way(workflow.make_request),
    commands.AnswerRequest: under_way(workflow.answer_request),
    commands.WithdrawRequest: under_way(workflow.withdraw_request),
    commands.StartReview: under_way(workflow.start_review),
    commands.DecideRequest: under_way(workflow.decide_request),
    commands.SetDeciding: under_way(workflow.set_deciding),
    commands.StartBuyingIn: cleared(by_hand.start),
    commands.CapBuyingIn: cleared(by_hand.cap),
    commands.WithdrawBuyingIn: cleared(by_hand.withdraw),
    commands.PauseSession: session.pause_session,
    commands.ResumeSession: session.resume_session,
    commands.SetSpeed: session.set_speed,
    commands.EndSession: _end_session,
}
# Timers that are no venue's, by the name that stands in for one.
_OWN_TIMERS: dict[str, Callable[[MarketState], None]] = {
    calls.CLEARING: run_deadlines,
    stoppages.TIMER: stoppages.end_those_due,
    workflow.TIMER: workflow.run_deadlines,
}


class ClockError(ValueError):
    """A command's time is before the market's, or past a step that has not run."""


class Market(MarketState):
    def __init__(self) -> None:
        super().__init__(VENUES)

    def apply(self, command: Command) -> list[Event]:
        """Run the timers that are due, then the command. A rejection is the last event."""
        events = self.events = []
        time, first = command.time, 0
        if not self.time <= time < self.due:
            self._catch_up(time)
            first = len(events)
        self.time = time
        reached = products_reached(self, command) if self.makers else None
        try:
            _HANDLERS[type(command)](self, command)
        except Rejection as rejection:
            events.append(Rejected(time, rejection.code, rejection.detail))
        else:
            if self.broker.live:
                reached = None if self.broker.stalled else reached
                work(self, first)
            if (house := self.house) is not None:
                if house.buying_in or house.buying_in_boards:
                    bidding.after(self, house, command)
                if house.calls:
                    calls.review_calls(self, house, command)
            if self.makers:
                halting = any(isinstance(event, PhaseChanged) for event in events)
                measure(self, None if halting else reached)
        return events

    def instrument(self, symbol: str) -> Instrument:
        """Any listed contract, idle or not. Any other symbol raises `Rejection`."""
        return lookup.find(self, symbol)

    def run_until(self, time: Time) -> list[Event]:
        """Run every step and timer up to and including a time, as a script does."""
        events = []
        while self.steps and self.steps[0].time <= time:
            events += self.apply(day.step_command(self))
        return events + self.apply(AdvanceClock(time))

    def _catch_up(self, time: Time) -> None:
        step_time = self.steps[0].time if self.steps else NEVER
        if self.status is not SessionStatus.DRAFT and not self.time <= time <= step_time:
            raise ClockError(f"Time {time} is not from {self.time} to the next step, {step_time}.")
        # A phase starts at its time exactly, so a step goes before a timer of the same moment.
        while (due := self.next_timer) <= time and due < step_time:
            name = next(name for name, at in self.timers.items() if at == due)
            venue, self.time = self.timer_venues[name], due
            self.set_timer(name, None)
            first = len(self.events)
            if venue in _OWN_TIMERS:
                _OWN_TIMERS[venue](self)
            else:
                self.venues[venue].run_timer(self, name)
            work(self, first)
            if self.house is not None:
                bidding.review(self, self.house)
            measure(self)
