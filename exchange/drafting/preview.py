"""What a product would be on a session's first day."""

from collections.abc import Sequence

from engine.listing import list_contracts
from engine.market import Market
from engine.times import on
from exchange.models import Listing, Session
from exchange.refusals import Refused
from exchange.setup import market_config
from exchange.wire import board_views, specification


def preview(session: Session, listings: Sequence[Listing], code: str) -> board_views.Product | None:
    """None unless a market could open with the listings."""
    trial, day = Market(), session.start_date
    try:
        trial.configure(market_config(session, listings))
    except Refused:
        return None
    trial.day, trial.time, trial.reference_time = day, on(day), on(day)
    list_contracts(trial)
    return specification.product(trial, trial.products[code])
