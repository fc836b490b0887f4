"""The editor's tabs, and the parts of a scenario that each one holds."""

from django.urls import reverse
from msgspec import Struct

from exchange.scenarios.faults import Path
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.shapes import keys_of, shape_of

BASICS = "basics"  # the scenario's own keys
_KEYS = {each.name: each for each in keys_of(Scenario)}
OWN_KEYS = [
    name
    for name, key in _KEYS.items()
    if name != "format" and not (key.shape.tables or key.shape.is_list)
]


class Part(Struct, frozen=True):
    """A list, which has a word for `one` of its items, or else a single table."""

    name: str
    title: str
    one: str = ""
    about: str = ""

    @property
    def kinds(self) -> dict[str, type[Struct]]:
        """Only bots have more than one."""
        if self.name == BASICS:
            return {"": Scenario}
        shape = _KEYS[self.name].shape
        tables = shape_of(shape.parts[0]).tables if self.one else shape.tables
        return {str(each.__struct_config__.tag or ""): each for each in tables}

    def path(self, place: int | None = None) -> Path:
        return () if self.name == BASICS else (self.name,) if place is None else (self.name, place)

    def url(self, key: str, place: int | None = None) -> str:
        if place is None:
            return reverse("admin:scenario_part", args=[key, self.name])
        return reverse("admin:scenario_item", args=[key, self.name, place + 1])


class Section(Struct, frozen=True):
    name: str
    title: str
    parts: tuple[Part, ...]

    def url(self, key: str) -> str:
        if not self.parts[0].one:
            return self.parts[0].url(key)
        return reverse("admin:scenario_section", args=[key, self.name])


_INSTRUMENTS = (
    Part("products", "Futures and options", "product", "Each is listed with all its months."),
    Part("stocks", "Stocks", "stock", "To list all the fictional companies, see Basics."),
    Part("clearing", "Clearing rules", about="What is left empty is as in the rulebook."),
)
_ROLES = Part("roles", "Roles", "role", "With none, everybody is a dealer with no credit check.")
_VALUES = Part(
    "values",
    "Fair values",
    "fair value",
    "The hidden price that the bots trade around. One that is not here wanders in the usual way.",
)
_BOTS = Part("bots", "Bots", "bot", "A market maker and a noise trader make a lively market.")
_CUES = (
    Part("news", "News", "news item", "Headlines, rumours and messages, which may move prices."),
    Part("groups", "Groups", "group", "Cues that go together, in a way that the seed picks."),
    Part("shocks", "Silent shocks", "shock", "Moves that nobody is told of."),
    Part("client-orders", "Client orders", "client order", "Orders to work for a client."),
    Part("tenders", "Tenders", "tender", "Blocks to take whole or leave."),
    Part("exposures", "Exposures", "exposure", "Goods outside the market, to be hedged."),
    Part("quoting-duties", "Quoting duties", "duty", "Duties to show a bid and an offer."),
    Part("slips", "Mistyped orders", "mistyped order", "Error trades in the dealers’ names."),
    Part("halts", "Halts", "halt", "The operator stops trading, and resumes it."),
    Part("buying-ins", "Buying-in", "buying-in", "Another firm fails to deliver shares."),
    Part("fixings", "Fixings", "fixing", "Figures from outside the market."),
    Part("margin-calls", "Margin calls", "margin call", "Calls made before the settlement."),
    Part("settings", "Changes of terms", "change", "Such as to an option’s volatility."),
    Part("speeds", "Changes of speed", "speed", "To hurry through a quiet stretch."),
)
SECTIONS = {
    each.name: each
    for each in (
        Section(BASICS, "Basics and brief", (Part(BASICS, "Basics and brief"),)),
        Section("instruments", "Instruments", _INSTRUMENTS),
        Section("roles", "Roles and limits", (_ROLES,)),
        Section("values", "Fair values", (_VALUES,)),
        Section("bots", "Bots", (_BOTS,)),
        Section("cues", "News and cues", _CUES),
        Section("scoring", "Scoring", (Part("scoring", "Scoring"),)),
    )
}
PARTS = {part.name: part for section in SECTIONS.values() for part in section.parts}


def section_of(part: Part) -> Section:
    return next(each for each in SECTIONS.values() if part in each.parts)


def page_of(key: str, path: Path) -> str:
    """Where a fault at that path is corrected."""
    if path and path[0] in OWN_KEYS:
        return PARTS[BASICS].url(key)
    if not path or path[0] == BASICS or (part := PARTS.get(str(path[0]))) is None:
        return reverse("admin:scenario_source", args=[key])
    if path[1:] and isinstance(path[1], int):
        return part.url(key, path[1])
    return section_of(part).url(key) if part.one else part.url(key)
