"""The `expect` lines about what is worked out from several contracts: values, legs and duties."""

from engine.duties.report import duty_report
from engine.matching.implied import implied_levels
from engine.options.chain import Chain
from engine.options.valuation import fair_value
from engine.script import answers
from engine.script.answers import NONE, Lot, write_lots
from engine.script.errors import ScriptError
from engine.script.stage import Stage
from engine.script.statements import Expectation
from engine.script.words import Words, quote
from engine.values import format_price, nearest_tick


def read_code(words: Words) -> str:
    code = words.name("a strategy's code, such as VT")
    return NONE if code.lower() == NONE else code.upper()


def implied(words: Words) -> Expectation:
    side, symbol = words.keyword(["bids", "asks"]), words.symbol()

    def observe(stage: Stage) -> str:
        instrument = stage.instrument(symbol)
        book = instrument.bids if side == "bids" else instrument.asks
        best = next(implied_levels(instrument, book), None)
        return write_lots([Lot(best[1], format_price(best[0]))] if best else [])

    return Expectation(f"{symbol}'s implied {side}", answers.read_levels(words), observe)


def strikes(words: Words) -> Expectation:
    symbol, expected = (
        words.symbol("an option month such as OKLIM2"),
        [words.exact_price("a strike")],
    )
    while words:
        expected.append(words.exact_price("a strike"))

    def observe(stage: Stage) -> str:
        chain = stage.month(symbol)
        if not isinstance(chain, Chain):
            raise ScriptError(f"Found {quote(symbol)}, expected an option month such as OKLIM2.")
        return " ".join(map(format_price, chain.strikes))

    return Expectation(f"{symbol}'s strikes", " ".join(map(format_price, expected)), observe)


def band(words: Words) -> Expectation:
    symbol = words.symbol()

    def observe(stage: Stage) -> str:
        instrument = stage.instrument(symbol)
        found = instrument.venue.band(stage.market, instrument)
        return f"{format_price(found.lower)} {format_price(found.upper)}" if found else NONE

    return Expectation(f"{symbol}'s band", answers.read_limits(words), observe)


def auction(words: Words) -> Expectation:
    symbol = words.symbol()

    def observe(stage: Stage) -> str:
        instrument = stage.instrument(symbol)
        found = instrument.venue.indicative(stage.market, instrument)
        return write_lots([Lot(found.volume, format_price(found.price))] if found else [])

    return Expectation(f"{symbol}'s auction", answers.read_levels(words), observe)


def index(words: Words) -> Expectation:
    def observe(stage: Stage) -> str:
        return answers.write_price(stage.market.index.value if stage.market.index else None)

    return Expectation("the index", answers.read_price(words), observe)


def duty(words: Words) -> Expectation:
    """The latest month's verdict, and if given its share in whole per cent, rounded down."""
    account, product = words.account().upper(), words.symbol("a product")
    expected = words.keyword(["met", "missed", "at-risk", NONE])
    with_share = bool(words)
    if with_share:
        expected += f" {words.whole('a percentage')}"

    def observe(stage: Stage) -> str:
        rows = [r for r in duty_report(stage.market, stage.now, account) if r.product == product]
        if not rows:
            return NONE
        row, share = rows[-1], rows[-1].outrights
        verdict = "at-risk" if row.permit_at_risk else "met" if row.met else "missed"
        return f"{verdict} {100 * share.met // (share.owed or 1)}" if with_share else verdict

    return Expectation(f"{account}'s duty in {product}", expected, observe)


def value(words: Words) -> Expectation:
    symbol = words.symbol()

    def observe(stage: Stage) -> str:
        instrument = stage.instrument(symbol)
        worth = fair_value(stage.market, instrument)
        return format_price(nearest_tick(worth, instrument.product.tick))

    return Expectation(f"{symbol}'s fair value", answers.read_price(words), observe)


def legs(words: Words) -> Expectation:
    symbol = words.symbol()

    def observe(stage: Stage) -> str:
        booked = stage.last_legs.get(stage.instrument(symbol).symbol, ())
        return write_lots(Lot(leg.lots, format_price(leg.price)) for leg in booked)

    return Expectation(f"the legs of {symbol}'s last fill", answers.read_levels(words), observe)


def requests(words: Words) -> Expectation:
    symbol = words.symbol()

    def observe(stage: Stage) -> str:
        listed = stage.instrument(symbol).symbol
        return str(sum(request.symbol == listed for request in stage.market.requests))

    return Expectation(f"{symbol}'s requests for quote", answers.read_count(words), observe)
