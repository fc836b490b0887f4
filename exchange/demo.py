"""The session and the users that a new site starts with."""

import time as real
from concurrent.futures import Future
from datetime import date, time
from typing import Any

from django.db import transaction
from msgspec.structs import replace

from engine.account_terms import AccountClass
from engine.products.catalogue import CATALOGUE, USUAL_REFERENCES
from engine.products.companies import COMPANIES
from engine.products.product import Product
from exchange import control, people
from exchange.host.hosted import HostedSession, Letter
from exchange.models import Session, User
from exchange.setup import listing_of
from exchange.storage.formats import encode_product

SLUG = "demo"
USERS = ("instructor", "dealer1", "dealer2")
LEAST_STRIKES = 3
LOCALS_CASH = 100_000_00
STARTING_SHARES = {"MERANTI": 10_000, "CENGAL": 5_000}


@transaction.atomic
def create_if_new() -> dict[str, str]:
    """The new users' passwords. A site that has any user is left as it is."""
    if User.objects.exists():
        return {}
    users = [User(username=name, is_staff=name == USERS[0]) for name in USERS]
    passwords = {user.username: people.reset_password(user) for user in users}
    # The day that market scripts start on, so that the docs' symbols work in the demo.
    session = Session.objects.create(
        name="Demo",
        slug=SLUG,
        instructor=users[0],
        start_date=date(2012, 5, 21),
        start_time=time(10, 30),  # when the last product opens
        index_close="1600",
        bots=True,
        longest_wait=60,
        decide_automatically=True,
    )
    for code, product in CATALOGUE.items():
        reference = USUAL_REFERENCES.get(code, "")
        session.listings.create(product=code, reference=reference, terms=_demo_terms(product))
    for stock in COMPANIES:
        listing_of(session, stock, STARTING_SHARES.get(stock.symbol, 0)).save()
    for user in users:
        people.enrol(session, user)
    for user in users[1:]:  # a second account, with a credit check and the OKLI incentive
        name, local = f"{user.username}.local", AccountClass.LOCAL.value
        session.accounts.create(dealer=user, name=name, account_class=local, cash=LOCALS_CASH)
    _start(session)
    return passwords


def _demo_terms(product: Product) -> dict[str, Any] | None:
    """More stock option strikes than the least, so that their chains can make any strategy."""
    option = product.option
    if option is None or option.strikes.each_side >= LEAST_STRIKES:
        return None
    strikes = replace(option.strikes, each_side=LEAST_STRIKES)
    return encode_product(replace(product, option=replace(option, strikes=strikes)))


def _start(session: Session) -> None:
    """In the transaction that makes it, before the host runs, so no crash leaves it a draft."""
    hosted = HostedSession(session.id, lambda step: None, lambda *frames: None, real.monotonic)
    letter = Letter(session.id, control.opening(session, USERS[0]), Future())
    hosted.turn([letter])
    letter.reply.result()
