"""A fill in a few words, and a quantity in its unit."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.terms import Side
from engine.values import format_price
from exchange import models


def of_fill(fill: models.Fill, in_shares: bool) -> str:
    bought = fill.side == Side.BUY
    text = _("Bought %(lots)s at %(price)s") if bought else _("Sold %(lots)s at %(price)s")
    price = format_price(fill.price, fill.decimals)
    return text % {"lots": quantity(fill.quantity, in_shares), "price": price}


def quantity(count: int, in_shares: bool) -> str:
    if in_shares:
        text = ngettext("%(count)s share", "%(count)s shares", count)
    else:
        text = ngettext("%(count)s lot", "%(count)s lots", count)
    return text % {"count": f"{count:,}"}
