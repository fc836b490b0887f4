"""Which of BMD's products trade off the market, and on what terms."""

from msgspec import Struct

from engine.times import time_of_day
from engine.values import Money

FACILITY_FEE = Money(20)
LAST_DAY_CUT_OFF = time_of_day(9)
_FINANCIAL, _COMMODITY = time_of_day(16), time_of_day(17)


class LargeTerms(Struct, frozen=True):
    """The spot month is barred for its last `barred_days`, or with None throughout."""

    outright: int
    leg: int
    cut_off: int
    barred_days: int | None

    @property
    def most_charged(self) -> int:
        return 2 * self.outright


class RelatedTerms(Struct, frozen=True):
    cut_off: int
    positions: tuple[str, ...]


LARGE_TRADES = {
    "FKLI": LargeTerms(100, 50, _FINANCIAL, 2),
    "FMG5": LargeTerms(100, 50, _FINANCIAL, 2),
    "FKB3": LargeTerms(200, 50, _FINANCIAL, 2),
    "FCPO": LargeTerms(200, 100, _COMMODITY, None),
}

_PALM = RelatedTerms(
    _COMMODITY,
    (
        *("Crude Palm Oil", "Crude Palm Olein", "Crude Palm Stearin"),
        *("RBD Palm Oil", "RBD Palm Olein", "RBD Palm Stearin"),
        *("Crude Palm Kernel Oil", "Palm Kernel Cake"),
        *("RBD Palm Kernel Oil", "RBD Palm Kernel Olein", "RBD Palm Kernel Stearin"),
        *("Palm Fatty Acid Distillate", "Palm Oleochemicals", "Palm Biodiesel"),
    ),
)
_BONDS = RelatedTerms(
    _FINANCIAL,
    ("Malaysian Government Securities", "Cagamas Bonds", "Khazanah Bonds", "Interest Rate Swaps"),
)
_BILLS = RelatedTerms(
    _FINANCIAL,
    (
        *("Negotiable Certificates of Deposit", "Bankers' Acceptances"),
        *("Malaysian Treasury Bills", "KLIBOR Deposits", "Forward Rate Agreements"),
        *("Interest Rate Swaps", "Bank Negara Malaysia Bills"),
    ),
)
_INDEX = RelatedTerms(_FINANCIAL, ("Exchange Traded Funds",))

RELATED_POSITIONS = {
    **dict.fromkeys(("FCPO", "FPKO", "FUPO"), _PALM),
    **dict.fromkeys(("FMG3", "FMG5"), _BONDS),
    "FKB3": _BILLS,
    **dict.fromkeys(("FKLI", "OKLI"), _INDEX),
}
