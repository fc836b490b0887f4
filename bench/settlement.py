"""A busy day's incentive and settlement, through the real tasks, host and database."""

import random
from pathlib import Path
from tempfile import TemporaryDirectory

from django.core.management import call_command

from bench.engines import CASH, NOW, clear
from bench.target import Target
from engine.account_terms import AccountClass, AccountTerms
from engine.commands import OpenMarket, PlaceOrder, SetAccount
from engine.config import MarketConfig, Reference
from engine.day import step_command
from engine.events import ContractListed, Rejected
from engine.market import Market
from engine.options.valuation import fair_value
from engine.products.catalogue import CATALOGUE
from engine.products.companies import COMPANIES
from engine.steps import StepKind
from engine.terms import Side
from engine.values import PRICE_SCALE, Price, Quantity
from exchange.cli.site import site_in
from exchange.data_folder import DataFolder

DEALERS = 500
TRADES = 100_000
REFERENCES = {"FKLI": 1600, "FCPO": 3000}
STOCKS = COMPANIES[:3]


def closed_day(dealers: int, trades: int) -> tuple[Market, list[ContractListed]]:
    """Up to its incentive step. Every account is a local, and has its margin worked out."""
    products = tuple(CATALOGUE[code] for code in ("FKLI", "OKLI", "FCPO"))
    references = tuple(Reference(code, Price(n * PRICE_SCALE)) for code, n in REFERENCES.items())
    market, rng = Market(), random.Random(1)
    events = market.apply(
        OpenMarket(
            NOW, MarketConfig(products, references, stocks=STOCKS, index=references[0].price)
        )
    )
    names = [f"dealer{number}" for number in range(dealers)]
    clear(market, {})
    calls = [each.symbol for each in market.chains["OKLIM2"].series()[8:18]]
    futures = [each.symbol for code in REFERENCES for each in market.months_of(code)[:3]]
    contracts = [market.instrument(each) for each in (*futures, *calls, *market.stocks)]
    middles = {each.symbol: each.ticks.up(fair_value(market, each)) for each in contracts}
    for _ in range(trades):
        contract = rng.choice(contracts)
        price = contract.ticks.step(middles[contract.symbol], rng.randint(-5, 5))
        lots = Quantity(rng.randint(1, 20) * contract.lot)
        for side, name in zip(Side, rng.sample(names, 2), strict=True):
            first, *_ = market.apply(PlaceOrder(NOW, name, contract.symbol, side, lots, price))
            if isinstance(first, Rejected):
                raise RuntimeError(f"An order of the day was not taken: {first}")
            if isinstance(first, ContractListed):
                events.append(first)
    for name in names:
        market.apply(SetAccount(NOW, name, AccountTerms(AccountClass.LOCAL, cash=CASH)))
    while market.steps[0].kind is not StepKind.INCENTIVE:
        market.apply(step_command(market))
    return market, [each for each in events if isinstance(each, ContractListed)]


def run() -> list[Target]:
    seconds = {}
    with TemporaryDirectory() as path:
        folder = DataFolder(Path(path))
        folder.prepare()
        with site_in(folder):
            from bench.stored_day import settle

            call_command("migrate", verbosity=0)
            for trades in (TRADES, 10 * TRADES):
                seconds[trades], entries = settle(*closed_day(DEALERS, trades))
                print(
                    f"  {trades:>9,} trades  {seconds[trades]:6.2f} s  {entries:,} ledger entries"
                )
    return [
        Target(
            f"settling {DEALERS} accounts with {TRADES:,} trades",
            seconds[TRADES],
            "at most",
            5,
            " s",
        ),
        Target("ten times the trades", seconds[10 * TRADES] / seconds[TRADES], "at most", 12),
    ]
