"""The rows that changes to requests amount to."""

from engine.events import RequestChanged
from exchange.models.requests import OPERATOR, Request, RequestStep
from exchange.storage.changes import Changes
from exchange.storage.formats import Entry, as_json

KEY = ("session_id", "account", "number")
CHANGES = ("sequence", "time", "data", "state", "symbol", "decimals")


def step_rows(session_id: int, changes: Changes) -> list[RequestStep]:
    return [
        RequestStep(session_id=session_id, sender=entry.sender, **_fields(changes, entry, event))
        for entry, event in changes.requests
    ]


def request_rows(session_id: int, changes: Changes) -> list[Request]:
    rows: dict[tuple[str, int], Request] = {}
    for entry, event in changes.requests:
        request, fields = event.request, _fields(changes, entry, event)
        for account in (OPERATOR, *request.parties):
            before = rows.get((account, request.id))
            rows[account, request.id] = Request(
                session_id=session_id,
                account=account,
                since=before.since if before else entry.sequence,
                state=request.state,
                **fields,
            )
    return list(rows.values())


def _fields(changes: Changes, entry: Entry, event: RequestChanged) -> dict[str, object]:
    """A series that has never had an order is not in the blotter, so it has no usual decimals."""
    symbol = event.request.symbol
    return {
        "number": event.request.id,
        "sequence": entry.sequence,
        "time": event.time,
        "symbol": symbol,
        "decimals": changes.decimals(symbol) if symbol in changes.blotter.contracts else 0,
        "data": as_json(event.request),
    }
