"""The audit trail's lines for a journal entry. They need nothing but the entry itself."""

import logging
from collections.abc import Iterable, Iterator
from itertools import islice

from engine.commands import Command, MakeRequest, RequestCommand, SetDeciding
from engine.events import OrderPlaced, Rejected, RequestChanged
from engine.operations.deals.legs import FAILS
from engine.operations.records import Request, RequestState
from exchange.audit.kinds import ORDERS, UNLISTED, kind_of
from exchange.audit.sentences import sentence
from exchange.models.audit import PLACES, AuditLine
from exchange.storage.formats import Entry
from exchange.wire.desk_shapes import AuditKind

logger = logging.getLogger(__name__)

SYSTEM = "lantai:"
RULE = "lantai:rule"
CLOCK = "lantai:timetable"
LONGEST_TEXT = 1000

_STATES = {
    RequestState.CONFIRMING: "waits for the other side",
    RequestState.DECIDING: "waits for the operator",
    RequestState.PAYING: "waits for a payment",
    RequestState.DONE: "is done",
    RequestState.LAPSED: "lapsed",
}


def table_lines(session_id: int, entries: Iterable[Entry]) -> Iterator[AuditLine]:
    """Every order passes through here, so one that changes no request costs only this test."""
    for entry in entries:
        if type(entry.command) not in UNLISTED or RequestChanged in map(type, entry.events):
            yield from lines_of(session_id, entry)


def lines_of(session_id: int, entry: Entry, with_orders: bool = False) -> list[AuditLine]:
    if (command := entry.command) is None:
        return []
    steps = list(islice(_steps(entry, command), PLACES - 1))
    wanted = type(command) not in UNLISTED or (with_orders and type(command) in ORDERS)
    told = any(each.person == entry.sender for each in steps) and _is_about_a_request(command)
    is_bot = ":" in entry.sender and not entry.sender.startswith(SYSTEM)
    own = _deed(entry, command) if wanted and not told and not is_bot else None
    found = [(place, each) for place, each in enumerate([*steps, own]) if each is not None]
    for place, line in found:
        line.session_id, line.sequence = session_id, entry.sequence
        line.number = entry.sequence * PLACES + place
    return [line for _, line in found]


def _is_about_a_request(command: Command) -> bool:
    return kind_of(type(command)) is AuditKind.REQUEST and not isinstance(command, SetDeciding)


def _deed(entry: Entry, command: Command) -> AuditLine:
    try:
        text = sentence(command)
    except Exception:  # no commit may fail for want of words
        logger.exception("%r could not be put into words", command)
        text = type(command).__name__
    placed = [each for each in entry.events if isinstance(each, OrderPlaced)]
    subject = getattr(command, "measure", command)
    account = getattr(subject, "account", None)
    if type(command) in ORDERS and placed and placed[0].account == account:
        text += f" It is order {placed[0].order_id}."
    about = (getattr(subject, name, None) for name in ("symbol", "product", "scope"))
    last = entry.events[-1] if entry.events else None
    return _line(
        command.time,
        entry.sender,
        kind_of(type(command)),
        [account] if isinstance(account, str) and account else [],
        next((each for each in about if isinstance(each, str) and each), ""),
        text,
        _reason(entry, command),
        _refusal(command, last) if isinstance(last, Rejected) else "",
    )


def _refusal(command: Command, rejected: Rejected) -> str:
    """An operator who also deals reads of requests, and must not learn a rival's figures."""
    if isinstance(command, RequestCommand) and rejected.code in FAILS:
        return f"{command.account} {FAILS[rejected.code]}."
    return rejected.detail


def _reason(entry: Entry, command: Command) -> str:
    return entry.reason or getattr(getattr(command, "decision", command), "reason", "")


def _steps(entry: Entry, command: Command) -> Iterator[AuditLine]:
    """A deadline may pass, or the rule decide, in the entry of somebody else's command."""
    seen = set()
    for change in (each for each in entry.events if isinstance(each, RequestChanged)):
        request, person, deed, reason = change.request, CLOCK, "", ""
        if request.id in seen and request.decision and request.decision.by_rule:
            person = RULE
        elif change.time == command.time and _is_its_own(command, request):
            person, deed, reason = entry.sender, sentence(command), _reason(entry, command)
        seen.add(request.id)
        state = _STATES.get(request.state, f"was {request.state}")
        is_new = person != RULE and request.asked_at == change.time and request.decision is None
        parts = (
            "Made a request." if deed and isinstance(command, MakeRequest) else deed,
            request.summary if is_new else "",
            f"Request {request.id} {state}.",
            request.outcome.removesuffix(reason).strip(),
        )
        about = (request.parties, request.symbol, " ".join(filter(None, parts)), reason)
        yield _line(change.time, person, AuditKind.REQUEST, *about)


def _is_its_own(command: Command, request: Request) -> bool:
    if not _is_about_a_request(command):
        return False
    number = getattr(command, "request_id", None)
    return request.asked_at == command.time if number is None else number == request.id


def _line(
    time: int,
    person: str,
    kind: AuditKind,
    accounts: Iterable[str],
    symbol: str,
    text: str,
    reason: str,
    refusal: str = "",
) -> AuditLine:
    texts = {"symbol": symbol.upper(), "text": text, "reason": reason, "refusal": refusal}
    texts = {name: _kept(each) for name, each in texts.items()}
    names = f" {' '.join(accounts)} "
    words = " ".join([person, names, *texts.values()]).casefold()
    return AuditLine(time=time, person=person, kind=kind, accounts=names, words=words, **texts)


def _kept(text: str) -> str:
    """PostgreSQL's text can hold no NUL."""
    return (text if len(text) <= LONGEST_TEXT else text[:LONGEST_TEXT] + "…").replace("\0", "")
