from engine.operations.errors.bmd import Bmd
from engine.operations.errors.case import Case
from engine.operations.errors.policy import Policy
from engine.operations.errors.securities import Securities

_POLICIES = {"bmd": Bmd(), "securities": Securities()}


def policy_of(case: Case) -> Policy:
    return policy_at(case.contract.product.venue)


def policy_at(venue: str) -> Policy:
    return _POLICIES.get(venue) or Policy()
