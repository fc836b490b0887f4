"""A student's own branch of a session that has ended. They stay a dealer in it, and no more."""

from django.db.models import Q
from django.utils.translation import gettext as _
from msgspec.structs import replace

from engine.account_terms import UNDECLARED
from engine.bots import crowd
from engine.commands import CancelBrokerOrder, CancelOrder, SetAccount
from engine.terms import OrderStatus, SessionStatus
from exchange import control
from exchange.host.writer import Writer
from exchange.models import Session, User
from exchange.refusals import Refused, not_found
from exchange.scenarios import lessons
from exchange.scenarios.practice import ACTIONS, check_room_for

MOST_BRANCHES = 5


def check_allowed(source: Session, student: User) -> None:
    if source.status is not SessionStatus.ENDED:
        raise Refused("forbidden", _("You can branch a session for practice once it has ended."))
    _check_no_round_to_come(source)
    if student.practices.filter(branched_at__isnull=False).count() >= MOST_BRANCHES:
        detail = _("You have %(most)s practice branches, which is the limit. Delete one first.")
        raise Refused("too_many", detail % {"most": MOST_BRANCHES})


def withdraw_hidden(writer: Writer, own: set[str], sender: str) -> None:
    """Other people's stops, icebergs, inactive and held orders, which trading could find out."""
    market, now = writer.market, writer.market.time

    def is_anothers(account: str) -> bool:
        return account not in own and not account.startswith(crowd.PREFIX)

    for held in list(market.broker.live.values()):
        if is_anothers(held.account):
            writer.run(sender, CancelBrokerOrder(now, held.account, held.id))
    for order in list(writer.blotter.orders.values()):
        hidden = order.status is not OrderStatus.WORKING or order.display is not None
        if hidden and is_anothers(order.account) and order.id in market.orders:
            writer.run(sender, CancelOrder(now, order.account, order.id))
            if order.id in market.orders:  # the phase takes no cancellation
                terms = replace(market.accounts.get(order.account, UNDECLARED), stopped=True)
                writer.run(sender, SetAccount(now, order.account, terms))


def steer(student: User, slug: str, action: str) -> Session:
    """Only one of a student's branches runs at a time."""
    session = _own(student, slug)
    if action == "resume":
        _check_no_round_to_come(session)
        check_room_for(student)
        running = student.practices.filter(progress__status=SessionStatus.RUNNING)
        for other in running.filter(branched_at__isnull=False).exclude(id=session.id):
            control.pause(other, student)
    ACTIONS[action](session, student)
    return session


def delete(student: User, slug: str) -> None:
    session = _own(student, slug)
    if session.status is not SessionStatus.ENDED:
        control.end(session, student)
    session.delete()


def _check_no_round_to_come(session: Session) -> None:
    """Playing on would show the news and fair values that a class has yet to meet."""
    if not (session.scenario or session.bots):
        return
    original = (session.branch_of or session) if session.practice_of_id else session
    first = original.heat_of or original.made_from or original
    rounds = [] if original.practice_of_id else lessons.rounds_of(first)
    same = Q(instructor=session.instructor_id, scenario=session.scenario, seed=session.seed)
    alike = Session.objects.filter(same | Q(id__in=[e.id for e in rounds]), practice_of=None)
    unplayed = alike.exclude(progress__status=SessionStatus.ENDED)
    if unplayed.exclude(id__in=lessons.class_lists()).exists():
        detail = _("A round of this lesson is still to be played. Practise once it has ended.")
        raise Refused("forbidden", detail)


def _own(student: User, slug: str) -> Session:
    session = student.practices.filter(slug=slug, branched_at__isnull=False).first()
    if session is None:
        raise not_found(_("You have no practice branch of that name."))
    return session
