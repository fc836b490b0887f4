"""A new session that has another's history up to a moment, and is paused there."""

import secrets

from django.db import transaction
from django.utils.translation import gettext as _

from engine.commands import AdvanceClock, PauseSession
from engine.terms import SessionStatus
from engine.times import Time, to_datetime
from exchange.access import Access
from exchange.cluster.locks import SiteLock
from exchange.host.writer import Writer
from exchange.models import Session, User
from exchange.models.marks import Dismissal
from exchange.models.sessions import IMPORTING, UNFINISHED, Practice, new_code
from exchange.refusals import Refused, invalid
from exchange.replay import copying, practice, timeline
from exchange.replay.playhead import Playhead
from exchange.slugs import free_slug
from exchange.storage import snapshots
from exchange.storage.formats import Unreadable, encode_clearing

SENDER = "lantai:branch"
MOST_ENTRIES = 1_000_000
MOST_PRACTISED = 100_000
LONGEST_WAIT = 20  # seconds, for another branch to be finished

_building = SiteLock("branching")


def branch(access: Access, user: User, at: Time, name: str = "") -> Session:
    """An instructor's is for the class, and a student's a private practice. Raises `Refused`."""
    source = Session.objects.get(id=access.session_id)
    student = None if access.instructs else user
    if not _building.acquire(timeout=LONGEST_WAIT):
        raise Refused("throttle", _("Another branch is being made. Try again in a minute."))
    try:
        if student is not None:
            practice.check_allowed(source, student)
        playhead = _reach(source, at, MOST_PRACTISED if student else MOST_ENTRIES)
        return _build(source, playhead, at, name.strip(), student)
    except Unreadable as error:
        raise Refused("unavailable", _("It can't be branched. %(why)s") % {"why": error}) from None
    finally:
        try:
            unfinished = Session._base_manager.filter(slug__startswith=UNFINISHED)
            unfinished.exclude(slug__startswith=IMPORTING).delete()  # and a crash's
        finally:
            _building.release()


def _reach(source: Session, at: Time, most: int) -> Playhead:
    start, end = timeline.start_of(source.id), timeline.end_of(source.id)
    if not start <= at <= end:
        span = {"start": _shown(start), "end": _shown(end)}
        raise invalid(_("A branch starts at a moment from %(start)s to %(end)s.") % span)
    playhead = Playhead(source.id)
    if (entries := playhead.aim(at)) > most:
        detail = _("A branch copies at most %(most)s commands, and that moment is after %(count)s.")
        raise Refused("too_large", detail % {"most": f"{most:,}", "count": f"{entries:,}"})
    playhead.run(at)
    if not playhead.exact:
        detail = _(
            "This release's rules run that part of the session differently, so its market can't "
            "be made again exactly. Choose a moment at which the replay shows no warning."
        )
        raise Refused("session", detail)
    if playhead.market.status is SessionStatus.ENDED:
        raise Refused("session", _("The session had ended by then. Choose an earlier moment."))
    return playhead


def _build(
    source: Session, playhead: Playhead, at: Time, name: str, student: User | None
) -> Session:
    """Nothing finds it until it is whole, so that no host loads half a journal."""
    market = playhead.market
    made = copying.twin(
        source,
        name=name or _("%(name)s, from %(at)s") % {"name": source.name[:70], "at": _shown(at)[11:]},
        slug=UNFINISHED + secrets.token_hex(8),
        code=new_code(),
        joinable=source.joinable and student is None,
        clearing=encode_clearing(market.house.rules) if market.house else source.clearing,
        heat_of_id=None,
        made_from_id=None,
        practice=Practice.CLOSED,
        practice_of_id=student.id if student else None,
        branch_of_id=source.id,
        branched_at=at,
    )
    Session.objects.bulk_create([made])
    copying.copy_history(source.id, made.id, playhead.sequence)
    snapshots.add_keyframe(made.id, playhead.sequence, playhead.saved())
    writer = Writer(made.id)
    now = Time(max(market.time, min(at, market.steps[0].time - 1)))
    running = market.status is SessionStatus.RUNNING
    writer.run(SENDER, PauseSession(now) if running else AdvanceClock(now))
    if student is not None:
        own = source.accounts.filter(dealer=student).values_list("name", flat=True)
        practice.withdraw_hidden(writer, set(own), SENDER)
    dismissed = copying.dismissals_by(source, at, student.id if student else None)
    with transaction.atomic():
        Dismissal.objects.bulk_create(copying.twin(e, session_id=made.id) for e in dismissed)
        copying.copy_setup(source, made, market, student.id if student else None)
        writer.commit(now)
        writer.save_snapshot()
        made.slug = free_slug(f"{source.slug[:30]} branch")
        made.save(update_fields=["slug"])
    return made


def _shown(time: Time) -> str:
    return f"{to_datetime(time):%Y-%m-%d %H:%M:%S}"
