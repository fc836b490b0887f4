"""The panel's products: a tile for each future and its options, and one product's contracts."""

from collections.abc import Iterable

from msgspec import Struct

from admin_ops.panel.phases import Badge, badge
from admin_ops.panel.venues import CONTROLS, Controls
from engine.terms import Kind, LimitStage, Phase
from exchange import gateway, queries
from exchange.host.messages import FindInstruments
from exchange.wire import board_views, frames, views

MOST_SERIES = 400
MOST_SPREADS = 100
_STAGES = {
    LimitStage.COOLING_OFF: "Limit: cooling off",
    LimitStage.RESERVE: "Limit: reserved",
    LimitStage.WIDER_AFTER_LUNCH: "Limit widens after lunch",
    LimitStage.WIDER: "Limit widened",
    LimitStage.STAYS: "Limit hit, and stays",
}


class Family(Struct, frozen=True):
    future: board_views.Product
    options: list[board_views.Product]
    badges: list[Badge]

    @property
    def stage(self) -> str:
        """Empty unless its daily limit has been triggered."""
        until = self.future.limit_stage_until
        words = _STAGES.get(self.future.limit_stage, "")
        return f"{words} until {until[11:16]}" if words and until else words


class Board(Struct, frozen=True):
    """`shown` is a future's code, or an option month such as OKLIM2."""

    families: list[Family]
    badges: list[Badge]
    shown: str
    product: board_views.Product
    contracts: list[tuple[views.Instrument, Badge]]
    spreads: list[board_views.ListedSpread]

    @property
    def controls(self) -> Controls:
        return CONTROLS[self.product.venue]

    @property
    def interest_rate(self) -> str | None:
        options = (option for family in self.families for option in family.options)
        return next((option.interest_rate for option in options), None)


def board(session_id: int, wanted: str) -> Board | None:
    """`wanted` is a product's code or an option month. Anything else shows the first product."""
    products, futures = queries.products(session_id), queries.futures(session_id)
    if not products:
        return None
    families = [
        Family(
            future,
            [each for each in products if each.underlying == future.code],
            _badges(each for each in futures if each.product == future.code),
        )
        for future in products
        if future.kind is Kind.FUTURE
    ]
    by_month = {month.symbol: each for each in products for month in each.months}
    product = (by_month | {each.code: each for each in products}).get(wanted, products[0])
    code = product.underlying or product.code
    shown, contracts = product.code, [each for each in futures if each.product == code]
    at_lunch = any(each.phase is Phase.PAUSE for each in contracts)
    if product.kind is Kind.OPTION:
        shown = wanted if wanted in by_month else next((m.symbol for m in product.months), shown)
        asked = FindInstruments(product.code, Kind.OPTION, shown, 0, MOST_SERIES)
        contracts = gateway.wait(gateway.post(session_id, asked))
    rows = [(each, badge(each.phase, at_lunch)) for each in contracts]
    made = queries.stream(session_id, frames.SPREADS, board_views.Spreads).spreads
    spreads = [each for each in made if each.product == product.code][-MOST_SPREADS:]
    return Board(families, _badges(futures), shown, product, rows, spreads)


def _badges(futures: Iterable[views.Instrument]) -> list[Badge]:
    return list(map(badge, dict.fromkeys(each.phase for each in futures)))
