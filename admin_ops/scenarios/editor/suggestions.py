"""What a field offers as it is typed in: the names that the scenario has so far."""

from engine.products.catalogue import CATALOGUE
from engine.products.companies import COMPANIES
from engine.products.stocks import INDEX
from exchange.scenarios.loose import Table, names_in, value_at


def suggestions(tables: Table, part: str) -> dict[str, list[str]]:
    """By key."""
    codes = [each.upper() for each in names_in(tables, "products", "code")]
    options = [each for each in codes if each in CATALOGUE and CATALOGUE[each].option]
    futures = [each for each in codes if each not in options]
    companies = [each.symbol for each in COMPANIES]
    stocks = names_in(tables, "stocks", "symbol")
    stocks += companies if value_at(tables, ("companies",)) is True else []
    underlyings = [*futures, *([INDEX] if value_at(tables, ("index",)) else []), *stocks]
    months = [f"{code} {month} month" for code in futures for month in ("front", "second", "third")]
    series = [f"{code} {right} atm" for code in options for right in ("call", "put")]
    return {
        "code": list(CATALOGUE),
        "product": codes,
        "symbol": companies if part == "stocks" else [*months, *series, *stocks],
        "underlying": underlyings,
        "follows": underlyings,
        "trades": [*codes, *(f"{e} calendars" for e in futures), *["STOCKS"] * bool(stocks)],
        "group": names_in(tables, "groups", "name"),
        "case": names_in(tables, "groups", "one-of"),
        "to": names_in(tables, "roles", "name") or ["dealer"],
    }
