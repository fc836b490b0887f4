"""What a page calls each drill, and what each of its levels adds."""

from django.utils.translation import gettext_lazy as _

from engine.drills.exercise import DrillKind

NAMES = {
    DrillKind.OPENING: _("A future’s opening"),
    DrillKind.STOCK_OPENING: _("A stock’s opening"),
    DrillKind.FILLS: _("Who gets filled"),
    DrillKind.STOPS: _("Which stops fire"),
    DrillKind.REBATE: _("The OKLI rebate"),
    DrillKind.MARGIN: _("The margin"),
    DrillKind.VARIATION: _("A day’s variation"),
}

_AUCTION = (_("The most volume"), _("A tie on volume"))
ABOUT = {
    DrillKind.OPENING: (*_AUCTION, _("Tie-breaks and an iceberg")),
    DrillKind.STOCK_OPENING: (*_AUCTION, _("The last tie-breaks")),
    DrillKind.FILLS: (_("Price, then time"), _("An iceberg"), _("Amendments")),
    DrillKind.STOPS: (
        _("One order’s trades"),
        _("Stops that elect stops"),
        _("A cascade with tight limits"),
    ),
    DrillKind.REBATE: (_("A few trades"), _("Scratch, day and outright"), _("Two series")),
    DrillKind.MARGIN: (_("Outright futures"), _("Calendars"), _("Options")),
    DrillKind.VARIATION: (
        _("Today’s trades"),
        _("A position from yesterday"),
        _("Find the settlement price too"),
    ),
}
