"""What a page or a column calls each measure, flag and act."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from engine.conduct.flags import Act, Conduct
from engine.scoring.weights import Measure
from engine.terms import Side

NAMES = {
    Measure.PROFIT: _("Profit"),
    Measure.DRAWDOWN: _("Drawdown"),
    Measure.ARRIVAL: _("Arrival price"),
    Measure.VWAP: _("VWAP"),
    Measure.HEDGE: _("Hedge"),
    Measure.QUOTING: _("Quoting"),
    Measure.BREACHES: _("Breaches"),
    Conduct.SELF_TRADE: _("Self-trade"),
    Conduct.SPOOFING: _("Spoofing"),
    Conduct.MARKING_THE_CLOSE: _("Marking the close"),
    Conduct.FRONT_RUNNING: _("Trading ahead of a client"),
    Act.SHOWED: pgettext_lazy("an order", "Showed"),
    Act.TRADED: pgettext_lazy("an order", "Traded"),
    Act.WITHDREW: pgettext_lazy("an order", "Withdrew"),
    Side.BUY: _("Buy"),
    Side.SELL: _("Sell"),
    "tender": _("Accepted tender"),
    "opening": _("Opening position"),
}
