"""The look of the instructor's admin."""

from django.urls import reverse_lazy

_WEIGHTS = ("50", "100", "200", "300", "400", "500", "600", "700", "800", "900", "950")
# Ramps through the colours of static/src/styles/tokens.css.
_GREYS = "f5f7fa ebeff5 dde2ea c6cedb a3afc0 576376 465264 3a475b 212a38 11161e 090c11"
_VIOLETS = "f5f2ff ebe6ff dcd3ff cabdff b9a8ff a590ff 6347d8 5538c9 442ca3 352380 1f144d"


def _ramp(colours: str) -> dict[str, str]:
    return {weight: f"#{each}" for weight, each in zip(_WEIGHTS, colours.split(), strict=True)}


def _list(title: str, icon: str, model: str) -> dict[str, object]:
    link = reverse_lazy(f"admin:exchange_{model}_changelist")
    return {"title": title, "icon": icon, "link": link}


UNFOLD = {
    "SITE_TITLE": "Lantai",
    "SITE_HEADER": "Lantai",
    "SITE_SUBHEADER": "Instructor’s admin",
    "SITE_ICON": "/static/favicon.svg",
    "SITE_FAVICONS": [{"rel": "icon", "type": "image/svg+xml", "href": "/static/favicon.svg"}],
    "STYLES": ["/static/admin.css"],
    "SCRIPTS": ["/static/admin_ops/theme.js"],
    "SHOW_HISTORY": False,
    "SHOW_VIEW_ON_SITE": False,
    "BORDER_RADIUS": "6px",
    "COLORS": {"base": _ramp(_GREYS), "primary": _ramp(_VIOLETS)},
    "SIDEBAR": {
        "navigation": [
            {
                "items": [
                    {"title": "Overview", "icon": "home", "link": reverse_lazy("admin:index")},
                    _list("Scenarios", "menu_book", "scenario"),
                    _list("Sessions", "school", "session"),
                    _list("Users", "group", "user") | {"permission": "admin_ops.site.is_superuser"},
                    {"title": "Guide", "icon": "help", "link": "/docs/class"},
                ]
            },
            {
                "title": "Records",
                "items": [
                    _list("Orders", "list_alt", "order"),
                    _list("Trades", "swap_horiz", "trade"),
                    _list("Positions", "account_balance_wallet", "position"),
                    _list("Ledger", "receipt_long", "ledgerentry"),
                    _list("Settlement prices", "event_available", "settlement"),
                ],
            },
        ]
    },
}
