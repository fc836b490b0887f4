from exchange.models.audit import AuditLine
from exchange.models.clearing import ClearedDay, Statement, TaskRun
from exchange.models.dealing import BrokerOrder, OrderEvent
from exchange.models.drills import Attempt
from exchange.models.journal import Commit, Progress, Snapshot
from exchange.models.leases import Lease, LiveHost
from exchange.models.marks import Dismissal
from exchange.models.people import Preference, User
from exchange.models.requests import Request, RequestStep
from exchange.models.roles import Appointment
from exchange.models.scenarios import Scenario
from exchange.models.sessions import Account, Listing, Session, StockListing
from exchange.models.tables import (
    Fill,
    LedgerEntry,
    Order,
    Position,
    PositionChange,
    Receipt,
    Settlement,
    Trade,
)
from exchange.models.tokens import TokenTerms

__all__ = [
    "Account",
    "Appointment",
    "Attempt",
    "AuditLine",
    "BrokerOrder",
    "ClearedDay",
    "Commit",
    "Dismissal",
    "Fill",
    "Lease",
    "LedgerEntry",
    "Listing",
    "LiveHost",
    "Order",
    "OrderEvent",
    "Position",
    "PositionChange",
    "Preference",
    "Progress",
    "Receipt",
    "Request",
    "RequestStep",
    "Scenario",
    "Session",
    "Settlement",
    "Snapshot",
    "Statement",
    "StockListing",
    "TaskRun",
    "TokenTerms",
    "Trade",
    "User",
]
