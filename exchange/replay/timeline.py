"""Finding a time in a journal. A moment of a session is every entry up to and including a time."""

from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress

from django.utils.translation import gettext as _

from engine import events as ev
from engine.times import NEVER, Time
from exchange.models import Commit, Progress, Trade
from exchange.refusals import Refused
from exchange.storage import journal
from exchange.storage.formats import Entry, Unreadable, decode_entries

PAGE = 20  # commits at a time, since a replay seldom wants many
LOOKED_AT = 2000  # entries, for one that is worth a step
# A step doesn't stop for these alone: they change no book, and may be somebody else's to know.
_UNSEEN = (ev.Rejected, ev.ValueShocked, ev.NewsPublished, ev.TaskAssigned, ev.TenderAnswered)


def after(session_id: int, sequence: int) -> Iterator[Entry]:
    return journal.read(session_id, sequence, PAGE)


def back_from(session_id: int, sequence: int) -> Iterator[Entry]:
    """That entry, and each before it that can be read."""
    commits = Commit.objects.filter(session_id=session_id).order_by("sequence")
    while sequence > 0 and (commit := commits.filter(sequence__gte=sequence).first()):
        try:
            entries = decode_entries(commit.version, bytes(commit.data))
        except Unreadable:
            earlier = commits.filter(sequence__lt=sequence).values_list("sequence", flat=True)
            sequence = earlier.last() or 0
            continue
        yield from (each for each in reversed(entries) if each.sequence <= sequence)
        sequence = min(entries[0].sequence, sequence) - 1


def time_of(session_id: int, sequence: int) -> Time:
    """An entry with no command has the time of the one before it."""
    commands = (each.command for each in back_from(session_id, sequence))
    return next((each.time for each in commands if each is not None), Time(-NEVER))


def sequence_at(session_id: int, time: Time) -> int:
    """The last entry of a moment."""
    entries = range(1, journal.last_sequence(session_id) + 1)
    return bisect_right(entries, time, key=lambda sequence: time_of(session_id, sequence))


def last_trade_at(session_id: int, time: int) -> int:
    """Trades are numbered without a break and in order of time, so this needs no index of times."""
    trades = Trade.objects.filter(session_id=session_id)
    last = trades.order_by("-number").values_list("number", flat=True).first() or 0

    def entered_at(number: int) -> int:
        row = trades.get(number=number)
        return (row.replaces and trades.get(number=row.replaces).struck_at) or row.time

    return bisect_right(range(1, last + 1), time, key=entered_at)


def start_of(session_id: int) -> Time:
    for entry in after(session_id, 0):
        if entry.command and any(not isinstance(each, ev.Rejected) for each in entry.events):
            return entry.command.time
    raise Refused("session", _("The session has not started, so there is nothing to replay."))


def end_of(session_id: int) -> Time:
    """As far as it has got."""
    clock = Progress.objects.filter(session_id=session_id).values_list("time", flat=True).first()
    return Time(max(time_of(session_id, journal.last_sequence(session_id)), clock or -NEVER))


def next_change(session_id: int, sequence: int, time: Time, direction: int) -> Time | None:
    """The nearest time after or before a moment at which something happened."""
    entries = after(session_id, sequence) if direction > 0 else back_from(session_id, sequence)
    with suppress(Unreadable):
        for count, entry in enumerate(entries, 1):
            seen = count >= LOOKED_AT or not all(isinstance(e, _UNSEEN) for e in entry.events)
            if seen and entry.command is not None and entry.command.time != time:
                return entry.command.time
    return None
