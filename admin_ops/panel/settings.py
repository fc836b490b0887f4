"""The settings that the panel can change while a session runs, as it names and shows them."""

from msgspec import Struct

from admin_ops.panel.venues import CONTROLS
from engine.terms import Setting
from exchange.wire import board_views


class Dial(Struct, frozen=True):
    setting: Setting
    name: str
    unit: str
    term: str


DIALS = {
    dial.setting: dial
    for dial in (
        Dial(Setting.VOLATILITY, "volatility", "%", "volatility"),
        Dial(Setting.SKEW, "skew", "%", "skew"),
        Dial(Setting.BAND, "price band", " ticks", "band"),
        Dial(Setting.PROTECTION, "protection", " ticks", "protection"),
        Dial(Setting.SPIKE, "stop spike", " ticks", "spike"),
        Dial(Setting.NO_CANCELLATION, "no-cancellation range", " ticks", "no_cancellation"),
        Dial(Setting.MAX_QUANTITY, "largest order", " lots", "max_quantity"),
        Dial(Setting.SELF_MATCH, "self-match prevention", "", "prevent_self_match"),
    )
}


def readings(product: board_views.Product) -> list[tuple[Dial, object]]:
    """A future has no volatility or skew."""
    used = (dial for dial in DIALS.values() if dial.setting in CONTROLS[product.venue].settings)
    values = ((dial, getattr(product, dial.term)) for dial in used)
    return [(dial, value) for dial, value in values if value is not None]
