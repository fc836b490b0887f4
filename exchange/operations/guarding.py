"""What a risk officer sees of a broker's accounts, and may do to them."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, cast

from django.db.models import QuerySet

from engine.terms import LIVE_STATUSES
from exchange import accounts, gateway, models, queries
from exchange.access import Access
from exchange.host.room_messages import ReadExposed
from exchange.refusals import Refused, invalid, not_found
from exchange.wire import from_tables
from exchange.wire.desk_shapes import Exposed, GuardedAccount, GuardedDetails
from exchange.wire.funds_views import AccountLimits
from exchange.wire.text import money_text

MOST_ORDERS = 200


def guarded(access: Access) -> QuerySet[models.Account]:
    found = models.Account.objects.filter(session_id=access.session_id).select_related("dealer")
    return found if access.instructs else found.filter(broker__in=access.risk_for)


def named(access: Access, name: str) -> models.Account:
    """Another broker's is refused in the same words as one that doesn't exist."""
    for account in guarded(access):
        if account.name.casefold() == name.casefold():
            return account
    raise not_found(f"Your brokers have no account named {name}.")


def shown(access: Access, found: Sequence[models.Account]) -> list[GuardedAccount]:
    asked = ReadExposed(tuple(each.name for each in found))
    live = cast(dict[str, Exposed], gateway.wait(gateway.post(access.session_id, asked)))
    return [
        GuardedAccount(
            account=each.name,
            dealer=each.dealer.username,
            broker=each.broker,
            own=_is_own(access, each),
            limits=AccountLimits(
                each.order_size,
                money_text(each.order_value),
                each.net_position,
                money_text(each.day_loss),
            ),
            stopped_by=_stopper(each),
            stop_reason=each.stop_reason,
            live=live.get(each.name),
        )
        for each in found
    ]


def details(access: Access, account: models.Account) -> GuardedDetails:
    positions = queries.positions(access.session_id, [account.name])
    orders = models.Order.objects.filter(
        session_id=access.session_id, account=account.name, status__in=LIVE_STATUSES
    )
    return GuardedDetails(
        shown(access, [account])[0],
        [each for each in positions if each.quantity],
        [from_tables.order(each) for each in orders.order_by("-number")[:MOST_ORDERS]],
    )


def change(
    access: Access, account: models.Account, changes: Mapping[str, Any], reason: str
) -> models.Account:
    if not reason.strip():
        raise invalid("`reason`: Say why, for the audit trail.")
    if _is_own(access, account):
        detail = f"{account} is your own, so another risk officer or the instructor must change it."
        raise Refused("forbidden", detail)
    if "stopped" in changes and _stopper(account) == "instructor" and not access.instructs:
        raise Refused("forbidden", f"The instructor stopped {account}, and only they can free it.")
    if changes.get("stopped"):
        changes = {**changes, "stopped_by_officer": not access.instructs, "stop_reason": reason}
    return accounts.change(account.session, [account.name], changes, access.user, reason)[0]


def _is_own(access: Access, account: models.Account) -> bool:
    return not access.instructs and account.dealer.username == access.user


def _stopper(account: models.Account) -> Literal["instructor", "risk-officer"] | None:
    if not account.stopped:
        return None
    return "risk-officer" if account.stopped_by_officer else "instructor"
