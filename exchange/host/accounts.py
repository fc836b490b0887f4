"""Telling a market of its clearing rules and its accounts, as the instructor has set them up."""

import logging

from engine.account_terms import AccountTerms, Holding
from engine.commands import SetAccount, SetClearing, SetDeciding, SetRole
from engine.lesson.records import ClientOrder
from engine.terms import SessionStatus
from engine.times import Time
from exchange.account_terms import market_terms
from exchange.clearing.rules import rules_of
from exchange.host.writer import Writer
from exchange.models import Account, Session, StockListing
from exchange.refusals import Refused
from exchange.scenarios.client_accounts import open_client_accounts
from exchange.scenarios.plans import plan_of

logger = logging.getLogger(__name__)

SENDER = "lantai:accounts"


def sync_setup(writer: Writer, session: Session, now: Time) -> bool:
    """Whether the market had anything to be told."""
    if writer.market.status not in (SessionStatus.RUNNING, SessionStatus.PAUSED) or writer.fault:
        return False
    before = len(writer.changes.entries)
    _sync_rules(writer, session, now)
    _sync_deciding(writer, session, now)
    tasks = (each.task for each in writer.market.lesson.tasks)
    audiences = {e.to for e in tasks if isinstance(e, ClientOrder) and now <= e.until}
    open_client_accounts(session, list(audiences))
    _sync_accounts(writer, session, now)
    _sync_roles(writer, session, now)
    return len(writer.changes.entries) > before


def _sync_rules(writer: Writer, session: Session, now: Time) -> None:
    market = writer.market
    try:
        rules = rules_of(session, market.config)
    except Refused as refusal:
        logger.error("Session %s keeps the clearing rules that it has: %s", session.id, refusal)
        return
    if market.house is None or market.house.rules != rules:
        writer.run(session.clearing_by or SENDER, SetClearing(now, rules))


def _sync_deciding(writer: Writer, session: Session, now: Time) -> None:
    """The operator's own switch reaches the session's setting only once it is committed."""
    automatic = session.decide_automatically
    if writer.changes.deciding is None and writer.market.operations.automatic != automatic:
        writer.run(SENDER, SetDeciding(now, automatic))


def _sync_accounts(writer: Writer, session: Session, now: Time) -> None:
    """An account gets its starting shares once, when the market first hears of it."""
    market = writer.market
    given = StockListing.objects.filter(session_id=writer.session_id, starting_shares__gt=0)
    shares = tuple(Holding(*row) for row in given.values_list("symbol", "starting_shares"))
    changed = Account.objects.filter(session_id=writer.session_id).exclude(changed_by="")
    for name, terms in market_terms(writer.session_id, market.products.values()).items():
        known = market.accounts.get(name)
        if known is None:
            writer.run(SENDER, SetAccount(now, name, terms, (*shares, *_of_role(session, terms))))
        elif terms != known:
            by = changed.filter(name=name).values_list("changed_by", "change_reason").first()
            sender, reason = by or (SENDER, "")
            writer.run(sender, SetAccount(now, name, terms, before=known), reason=reason)


def _sync_roles(writer: Writer, session: Session, now: Time) -> None:
    told = list(writer.market.operations.roles)
    rows = session.appointments.select_related("user")
    stored = {(each.user.username, each.broker): each for each in rows}
    for key, role in stored.items():
        if role.active != (key in told):
            writer.run(role.changed_by, SetRole(now, *key, role.active), reason=role.reason)
    for key in (each for each in told if each not in stored):
        writer.run(SENDER, SetRole(now, *key, False))


def _of_role(session: Session, terms: AccountTerms) -> tuple[Holding, ...]:
    try:
        plan = plan_of(session)
    except Refused:  # the director logs why
        return ()
    role = plan.role(terms.role) if plan and not terms.for_clients else None
    return role.holdings if role else ()
