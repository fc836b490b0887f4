"""A scenario's roles, each tried on an account of the stage's market."""

from typing import TypeVar

from msgspec.structs import asdict

from engine.account_terms import AccountTerms, BrokerLimits, Duty, Exemption, Holding
from engine.accounts import check_duties
from engine.clearing.rule_checks import check_terms
from engine.commands import SeatAccount, SetAccount
from engine.lesson.plan import Role
from engine.lesson.records import OpeningPosition
from exchange.scenarios.converting import sound, spelt
from exchange.scenarios.faults import Faults, Path, one_of
from exchange.scenarios.role_parts import RolePart
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.stage import Stage, check_on_tick, try_out

T = TypeVar("T")

USUAL_ROLE = RolePart("dealer")


def roles_of(scenario: Scenario, stage: Stage, faults: Faults) -> tuple[Role, ...]:
    roles: dict[str, Role] = {}
    for number, part in sound(scenario.roles or (USUAL_ROLE,)):
        if part.name.casefold() in roles:
            faults.add(("roles", number, "name"), "Another role has this name. Change one.")
        path = ("roles", number)
        roles[part.name.casefold()] = Role(
            name=part.name,
            terms=_terms(part, stage, path, faults),
            holdings=_holdings(part, stage, path, faults),
            positions=_positions(part, stage, path, faults),
            client_account=part.client_account,
            brief=part.brief,
            share=part.share,
        )
    if roles and not any(each.share for each in roles.values()):
        faults.add(("roles", 0, "share"), "Give at least one role a share of the class.")
    return tuple(roles.values())


def _terms(part: RolePart, stage: Stage, path: Path, faults: Faults) -> AccountTerms:
    def by_code(key: str, values: dict[str, T]) -> list[tuple[str, T]]:
        found = {}
        for name, value in values.items():
            with faults.at(*path, key, spelt(name)):
                found[one_of(name, stage.market.products, "listed product")] = value
        return sorted(found.items())

    limits = BrokerLimits(**asdict(part.limits))
    terms = AccountTerms(
        account_class=part.account_class,
        short=part.short,
        duties=tuple(Duty(*each) for each in by_code("duties", part.duties)),
        cash=part.cash,
        limits=None if limits == BrokerLimits() else limits,
        exemptions=tuple(Exemption(*each) for each in by_code("exemptions", part.exemptions)),
    )
    with faults.at(*path, "duties"):
        check_duties(stage.config.products, terms)
    with faults.at(*path):
        check_terms(stage.config.products, part.name, terms)
    return terms


def _holdings(part: RolePart, stage: Stage, path: Path, faults: Faults) -> tuple[Holding, ...]:
    holdings = []
    for name, shares in part.holdings.items():
        with faults.at(*path, "holdings", spelt(name)):
            holding = Holding(one_of(name, stage.market.stocks, "listed stock"), shares)
            try_out(stage.market, SetAccount(stage.start, part.name, AccountTerms(), (holding,)))
            holdings.append(holding)
    return tuple(holdings)


def _positions(
    part: RolePart, stage: Stage, path: Path, faults: Faults
) -> tuple[OpeningPosition, ...]:
    positions = []
    for number, each in enumerate(part.positions):
        with faults.at(*path, "positions", number):
            contract = stage.contract(each.symbol, stage.start)
            check_on_tick(contract, each.price, "price")
            position = OpeningPosition(contract.symbol, each.lots, each.price)
            try_out(stage.market, SeatAccount(stage.start, f"{path}:{number}", (position,)))
            positions.append(position)
    return tuple(positions)
