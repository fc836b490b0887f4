"""An instructor's commands to a session. Each returns once it is done, or raises `Refused`."""

import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal

from engine import commands
from engine.account_terms import AccountClass, DutyKind, Holding, ShortSelling
from engine.accounts import check_duties
from engine.clearing.records import Bond, CorporateAction
from engine.clearing.rules import HOME_CURRENCY
from engine.rejection import Rejection
from engine.terms import Setting
from engine.values import Percent
from exchange import accounts, gateway
from exchange.account_terms import market_terms
from exchange.clearing.deposits import was_paid
from exchange.clearing.rules import rules_of
from exchange.host import messages
from exchange.host.messages import NOW
from exchange.host.recovery import FAULTED
from exchange.models import Account, Session, User
from exchange.refusals import Refused
from exchange.scenarios.plans import plan_of
from exchange.setup import market_config, product_of
from exchange.wire import views
from exchange.wire.inputs import price_from, symbol_from
from exchange.wire.units import money_from

SKIP_PATIENCE = 5.0  # seconds
SKIP_POLL = 0.01
DEPOSIT_ID = "deposit:"  # keeps its client ids apart from those of the same user's orders


def opening(session: Session, sender: str) -> messages.Submit:
    if session.keeps_class_list:
        detail = "This session only keeps the class list. Start its teams' markets instead."
        raise Refused("session", detail)
    config = market_config(session, session.listings.all())
    rules_of(session, config)  # a session whose clearing rules can't be read doesn't start
    plan = plan_of(session)
    if plan and (plan.starts_at, plan.config) != (session.starts_at, config):
        detail = "Its start or listings are no longer its scenario's. Launch the scenario again."
        raise Refused("scenario", detail)
    return messages.Submit(sender, commands.OpenMarket(session.starts_at, config, session.speed))


def start(session: Session, user: User) -> None:
    gateway.wait(gateway.post(session.id, opening(session, user.username)))


def pause(session: Session, user: User) -> None:
    _send(session, user, commands.PauseSession(NOW))


def resume(session: Session, user: User) -> None:
    _send(session, user, commands.ResumeSession(NOW))


def end(session: Session, user: User) -> None:
    _send(session, user, commands.EndSession(NOW))


def set_speed(session: Session, user: User, speed: int) -> None:
    _send(session, user, commands.SetSpeed(NOW, speed))


def halt(session: Session, user: User, symbol: str) -> None:
    _send(session, user, commands.HaltContract(NOW, symbol_from(symbol), announced=True))


def reopen(session: Session, user: User, symbol: str) -> None:
    _send(session, user, commands.ReopenContract(NOW, symbol_from(symbol), announced=True))


def fix_settlement(session: Session, user: User, symbol: str, price: Decimal) -> None:
    fixed = price_from(price, "price")
    _send(session, user, commands.FixSettlement(NOW, symbol_from(symbol), fixed, announced=True))


def change_setting(
    session: Session, user: User, product: str, setting: Setting, value: Decimal
) -> None:
    """A switch is 0 or 1."""
    changed = commands.ChangeSetting(NOW, product.upper(), setting, price_from(value, "value"))
    _send(session, user, changed)


def set_interest_rate(session: Session, user: User, value: Decimal) -> None:
    """In per cent."""
    rate = price_from(value, "value")
    if isinstance(rate, str):
        raise Refused("setting", f"The interest rate has at most 4 decimals, and is not {rate}.")
    _send(session, user, commands.SetInterestRate(NOW, Percent(rate)))


def announce(session: Session, user: User, symbol: str, headline: str = "") -> None:
    _send(session, user, commands.Announce(NOW, symbol_from(symbol), headline))


def set_index(session: Session, user: User, value: Decimal) -> None:
    _send(session, user, commands.SetIndex(NOW, price_from(value, "value")))


def freeze(session: Session, user: User, symbol: str) -> None:
    _send(session, user, commands.FreezePrice(NOW, symbol_from(symbol)))


def delete_spread(session: Session, user: User, symbol: str) -> None:
    _send(session, user, commands.DeleteSpread(NOW, symbol_from(symbol)))


def report_site_failure(session: Session, user: User, account: str) -> None:
    _send(session, user, commands.ReportSiteFailure(NOW, _account(session, account).name))


def call_special_session(session: Session, user: User, product: str, minutes: int) -> None:
    _send(session, user, commands.CallSpecialSession(NOW, product.upper(), minutes))


def declare_unusual(session: Session, user: User, product: str, unusual: bool) -> None:
    _send(session, user, commands.DeclareUnusual(NOW, product.upper(), unusual))


def set_account(
    session: Session,
    user: User,
    account: str,
    account_class: AccountClass = AccountClass.CLIENT,
    short: ShortSelling | None = None,
    duties: Mapping[str, DutyKind] | None = None,
) -> None:
    """All three together, before the start or after it. The account's other terms stay."""
    found = _account(session, account)
    found.account_class, found.short = account_class, short or ""
    found.duties = {code.upper(): kind for code, kind in (duties or {}).items()}
    try:
        check_duties(map(product_of, session.listings.all()), found.terms)
    except Rejection as rejection:
        raise Refused(rejection.code, rejection.detail) from None
    found.changed_by, found.change_reason = user.username, ""
    found.save(update_fields=["account_class", "short", "duties", "changed_by", "change_reason"])


def give_shares(session: Session, user: User, account: str, symbol: str, shares: int) -> None:
    found, holding = _account(session, account), Holding(symbol_from(symbol), shares)
    terms = market_terms(session.id, map(product_of, session.listings.all()))[found.name]
    _send(session, user, commands.SetAccount(NOW, found.name, terms, (holding,), terms))
    accounts.pass_on(session)  # in case its terms were changed while the gift was on its way


def stop_account(session: Session, user: User, account: str) -> None:
    """Its orders are cancelled, and it can enter no more."""
    accounts.change(session, [account], {"stopped": True}, user.username)


def unstop_account(session: Session, user: User, account: str) -> None:
    accounts.change(session, [account], {"stopped": False}, user.username)


def deposit(
    session: Session,
    user: User,
    account: str,
    amount: Decimal,
    currency: str = HOME_CURRENCY,
    client_id: str | None = None,
) -> bool:
    """A negative amount is taken out. False if the client id has been paid already."""
    name, sen = _account(session, account).name, money_from(amount, "amount")
    once = client_id and DEPOSIT_ID + client_id
    command = commands.Deposit(NOW, name, sen, currency.upper())
    submit = messages.Submit(user.username, command, once)
    repeated = gateway.wait(gateway.post(session.id, submit)).repeated
    if repeated and not was_paid(session.id, user.username, once, command):
        detail = "That id was used for another deposit, so this one was not paid. Send it afresh."
        raise Refused("id_used", detail)
    return not repeated


def call_margins(session: Session, user: User) -> None:
    _send(session, user, commands.CallMargins(NOW))


def set_fixing(session: Session, user: User, name: str, value: Decimal) -> None:
    _send(session, user, commands.SetFixing(NOW, name.upper(), price_from(value, "value")))


def set_basket(session: Session, user: User, product: str, bonds: Iterable[Bond]) -> None:
    _send(session, user, commands.SetBasket(NOW, product.upper(), tuple(bonds)))


def declare_action(session: Session, user: User, action: CorporateAction) -> None:
    _send(session, user, commands.DeclareAction(NOW, action))


def withdraw_action(session: Session, user: User, symbol: str, ex_date: date) -> None:
    declare_action(session, user, CorporateAction(symbol_from(symbol), ex_date))


def skip(session: Session, user: User, product: str | None = None) -> None:
    """It waits for the steps on the way, so that a second skip goes a phase further."""
    move_clock(session, user, messages.Skip(product and product.upper()))


def move_clock(session: Session, user: User, move: messages.Skip) -> bool:
    """Whether it is there already."""
    gateway.wait(gateway.post(session.id, move))
    there = wait_for_steps(session.id)
    with suppress(Refused):  # the clock has moved, whatever becomes of its line
        _send(session, user, commands.NoteSkip(NOW, move.until))
    return there


def wait_for_steps(session_id: int) -> bool:
    """Whether the clock has come to where it was sent, within `SKIP_PATIENCE`."""
    deadline = time.monotonic() + SKIP_PATIENCE
    while (held := clock(session_id).held) and time.monotonic() < deadline:
        time.sleep(SKIP_POLL)
    return not held


def clock(session_id: int) -> views.Clock:
    return gateway.wait(gateway.post(session_id, messages.ReadClock()))


def is_faulted(session_id: int) -> bool:
    """Whether its journal can't be followed, so that it takes no command at all."""
    return (clock(session_id).notice or "").startswith(FAULTED)


def _account(session: Session, name: str) -> Account:
    return accounts.named(session, [name])[0]


def _send(session: Session, user: User, command: commands.Command) -> None:
    gateway.wait(gateway.post(session.id, messages.Submit(user.username, command)))
