"""A session's conduct flags, and dismissing one."""

from django.utils.translation import gettext

from engine.conduct.flags import Evidence, Flag
from engine.scoring.breaches import POINTS
from exchange.marks.following import followed
from exchange.models import Session, User
from exchange.models.marks import LONGEST_REASON
from exchange.refusals import invalid, not_found
from exchange.wire.mark_views import ConductFlag, FlagEvidence
from exchange.wire.text import time_text


def flags(session: Session) -> list[ConductFlag]:
    """The oldest first, dismissed ones too."""
    with followed(session) as scorer:
        raised = scorer.flags()
    reasons = dismissals(session)
    return [flag_view(each, reasons.get(each.id)) for each in raised]


def dismissals(session: Session) -> dict[str, str]:
    """Each dismissed flag's reason, by its id."""
    return dict(session.dismissals.values_list("flag", "reason"))


def dismiss(session: Session, flag_id: str, by: User, reason: str = "") -> ConductFlag:
    flag, reason = _find(session, flag_id), " ".join(reason.split())
    if len(reason) > LONGEST_REASON or not reason.isprintable():
        raise invalid(f"A reason is plain text of at most {LONGEST_REASON} characters.")
    session.dismissals.update_or_create(flag=flag.id, defaults={"by": by, "reason": reason})
    return flag_view(flag, reason)


def reinstate(session: Session, flag_id: str) -> ConductFlag:
    flag = _find(session, flag_id)
    session.dismissals.filter(flag=flag.id).delete()
    return flag_view(flag, None)


def flag_view(flag: Flag, dismissed_for: str | None) -> ConductFlag:
    return ConductFlag(
        id=flag.id,
        kind=flag.kind,
        seat=flag.seat,
        time=time_text(flag.time),
        symbol=flag.symbol,
        sentence=flag.sentence.text(gettext),
        points=POINTS[flag.kind],
        evidence=[*map(_evidence, flag.evidence)],
        dismissed=dismissed_for is not None,
        reason=dismissed_for or "",
    )


def _evidence(line: Evidence) -> FlagEvidence:
    order = (line.account, line.side, line.quantity, line.price, line.order_id, line.trade_id)
    return FlagEvidence(time_text(line.time), line.act, *order)


def _find(session: Session, flag_id: str) -> Flag:
    with followed(session) as scorer:
        found = next((each for each in scorer.flags() if each.id == flag_id), None)
    if found is None:
        raise not_found("This session has no such flag.")
    return found
