"""Which lines somebody wants and may read, as a query of the table and as a test of one line."""

import re

from django.db.models import QuerySet
from msgspec import Struct

from engine.times import NEVER
from exchange.access import Access
from exchange.models import Account
from exchange.models.audit import AuditLine
from exchange.wire.desk_shapes import AuditKind

_OPERATORS = frozenset(AuditKind) - {AuditKind.LESSON, AuditKind.ACCOUNT}
_OFFICERS = frozenset({AuditKind.ACCOUNT, AuditKind.ORDER})
_NUMBERED = re.compile(r"\b(trade id|request) \d")


class Sight(Struct, frozen=True):
    """Every line of `kinds`, and an account's terms and orders if it is among the `guarded`."""

    kinds: frozenset[AuditKind]
    guarded: frozenset[str] = frozenset()  # as in `AuditLine.accounts`
    own: frozenset[str] = frozenset()  # the same

    @property
    def offered(self) -> list[AuditKind]:
        return [e for e in AuditKind if e in self.kinds or (self.guarded and e in _OFFICERS)]

    def could_name_other_side(self, line: AuditLine) -> bool:
        """A step of their own request, or another's refusal over what may be their trade."""
        if line.kind != AuditKind.REQUEST or not self.own or line.accounts in self.own:
            return False
        refused_to_another = line.refusal and line.accounts.strip() and _NUMBERED.search(line.text)
        return bool(refused_to_another) or any(each in line.accounts for each in self.own)


def sight_of(access: Access) -> Sight:
    """An operator who also deals could trade on others' orders, and so is not shown them."""
    if access.instructs:
        return Sight(frozenset(AuditKind))
    kinds = _OPERATORS if access.operates else frozenset()
    accounts = Account.objects.filter(session_id=access.session_id, broker__in=access.risk_for)
    guarded = frozenset(f" {name} " for name in accounts.values_list("name", flat=True))
    own = frozenset(f" {name} " for name in access.accounts)
    return Sight(kinds - {AuditKind.ORDER} if own else kinds, guarded, own)


class Sieve(Struct, frozen=True):
    """`symbol` is how a contract's begins, and each of `words` is in the folded letter case."""

    sight: Sight
    person: str = ""
    account: str = ""
    kind: AuditKind | None = None
    symbol: str = ""
    since: int = -NEVER
    until: int = NEVER
    words: tuple[str, ...] = ()

    def narrow(self, lines: QuerySet[AuditLine]) -> QuerySet[AuditLine]:
        """It leaves in some that `passes` takes out, and never the other way round."""
        lines = lines.filter(kind__in=[e for e in self.sight.offered if self.kind in (None, e)])
        lines = lines.filter(time__range=(self.since, self.until), symbol__startswith=self.symbol)
        for word in filter(None, (self.person, self.account, *self.words)):
            lines = lines.filter(words__contains=word.casefold())
        return lines

    def passes(self, line: AuditLine) -> bool:
        sight = self.sight
        guarded = line.kind in _OFFICERS and line.accounts in sight.guarded
        return (
            (line.kind in sight.kinds or guarded)
            and not sight.could_name_other_side(line)
            and self.kind in (None, line.kind)
            and self.person.casefold() in ("", line.person.casefold())
            and (not self.account or f" {self.account.casefold()} " in line.accounts.casefold())
            and line.symbol.startswith(self.symbol)
            and self.since <= line.time <= self.until
            and all(word in line.words for word in self.words)
        )
