from exchange.models.clearing import ClearedDay, Statement, TaskRun
from exchange.models.journal import Commit, Progress, Snapshot
from exchange.models.people import User
from exchange.models.sessions import Account, Listing, Session, StockListing
from exchange.models.tables import Fill, LedgerEntry, Order, Position, Receipt, Settlement, Trade

__all__ = [
    "Account",
    "ClearedDay",
    "Commit",
    "Fill",
    "LedgerEntry",
    "Listing",
    "Order",
    "Position",
    "Progress",
    "Receipt",
    "Session",
    "Settlement",
    "Snapshot",
    "Statement",
    "StockListing",
    "TaskRun",
    "Trade",
    "User",
]
