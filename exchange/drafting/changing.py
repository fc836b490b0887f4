"""Changing some of a session's own settings."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from exchange.drafting.draft import fixed_settings, why_fixed
from exchange.models import Session
from exchange.refusals import invalid
from exchange.setup import check_session, market_config

# Admin has these on the pages of the holidays and the stocks.
_OF_THE_MARKET = ("interest_rate", "index_close", "holidays_added", "holidays_removed")


def all_fixed(session: Session) -> dict[str, str]:
    why = why_fixed(session)
    return fixed_settings(session) | (dict.fromkeys(_OF_THE_MARKET, why) if why else {})


@transaction.atomic
def change(session_id: int, changes: Mapping[str, Any]) -> Session:
    """All of them or none. One that is fixed may be given the value that it has."""
    before, session = (Session.objects.get(id=session_id) for _ in range(2))
    for name, value in changes.items():
        setattr(session, name, value)
    check_session(session)
    changed = [name for name in changes if getattr(session, name) != getattr(before, name)]
    for name, why in all_fixed(before).items():
        if name in changed:
            raise invalid(f"`{name}`: {why}")
    if {"start_date", *_OF_THE_MARKET}.intersection(changed):
        market_config(session, session.listings.all())
    session.save(update_fields=changed)
    return session
