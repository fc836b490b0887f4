"""Every account of a session, for its instructor."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from engine.account_terms import AccountTerms, BrokerLimits
from exchange import accounts, people, queries
from exchange.api.instructing import InstructorRoute
from exchange.api.paging import Paging, page
from exchange.api.schema import operation, page_of
from exchange.models import Account
from exchange.refusals import invalid
from exchange.wire import setup_shapes as shapes
from exchange.wire.units import read, written


class AccountsRoute(InstructorRoute):
    def shown(self, found: Sequence[Account]) -> list[shapes.ManagedAccount]:
        funds = {e.account: e for e in queries.funds(self.session.id, (e.name for e in found))}
        return [
            shapes.ManagedAccount(e.name, e.dealer.username, e.active, _terms(e), funds.get(e.name))
            for e in found
        ]


class Accounts(AccountsRoute):
    @operation("clearing_accounts", page_of(shapes.ManagedAccount), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Every account, oldest first, with its terms and its live funds."""
        asked = self.query(Paging)
        later = self.session.accounts.select_related("dealer").filter(id__gt=asked.cursor or 0)
        found = list(later[: asked.limit + 1])
        cursor = found[asked.limit - 1].id if len(found) > asked.limit else None
        return page(request, self.shown(found[: asked.limit]), cursor)

    @operation("clearing_add_account", {201: shapes.ManagedAccount}, body=shapes.NewAccount)
    def post(self, request: Request, slug: str) -> Response:
        """Give a dealer another account, with the session's starting cash."""
        new = self.body(shapes.NewAccount)
        first = self.session.accounts.filter(dealer__username=new.dealer).first()
        if first is None:
            raise invalid(f"`dealer`: {new.dealer} is not in this session.")
        try:
            people.USER_NAME(new.name)
        except ValidationError as error:
            raise invalid(f"`name`: {error.messages[0]}") from None
        if len(new.name) > people.MAX_USER_NAME:
            raise invalid(f"`name`: A name has at most {people.MAX_USER_NAME} characters.")
        account = people.add_account(self.session, first.dealer, new.name)
        return Response(self.shown([account])[0], 201)

    @operation("clearing_change_accounts", shapes.ManagedAccounts, body=shapes.ManyAccountChanges)
    def patch(self, request: Request, slug: str) -> Response:
        """Make the same changes to many accounts."""
        changes = _changes(self.body(shapes.ManyAccountChanges))
        if (names := changes.pop("accounts")) == "all":
            names = self.session.accounts.values_list("name", flat=True)
        changed = accounts.change(self.session, names, changes, self.access.user)
        return Response(shapes.ManagedAccounts(self.shown(changed)))


class OneAccount(AccountsRoute):
    @operation("clearing_account", shapes.ManagedAccount)
    def get(self, request: Request, slug: str, account: str) -> Response:
        """One account."""
        return Response(self.shown(accounts.named(self.session, [account]))[0])

    @operation("clearing_change_account", shapes.ManagedAccount, body=shapes.AccountChanges)
    def patch(self, request: Request, slug: str, account: str) -> Response:
        """Change some of an account's terms."""
        changes = _changes(self.body(shapes.AccountChanges))
        changed = accounts.change(self.session, [account], changes, self.access.user)
        return Response(self.shown(changed)[0])


def _changes(sent: shapes.AccountChanges) -> dict[str, Any]:
    changes = read(sent, AccountTerms, BrokerLimits)
    for name in changes.keys() & {"duties", "exemptions"}:
        changes[name] = {code.upper(): value for code, value in changes[name].items()}
    if "short" in changes:
        changes["short"] = changes["short"] or ""
    return changes


def _terms(account: Account) -> shapes.AccountChanges:
    terms = account.terms
    by_product = {"duties": account.duties, "exemptions": account.exemptions}
    return written(shapes.AccountChanges, terms, terms.limits or BrokerLimits(), **by_product)
