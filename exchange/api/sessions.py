"""Listing and making sessions."""

from datetime import date
from decimal import Decimal
from typing import Annotated

from django.db import transaction
from msgspec import Meta
from msgspec.structs import asdict
from rest_framework.request import Request
from rest_framework.response import Response

from engine.clearing.rule_checks import MOST_CASH
from engine.products.stocks import MOST_GIVEN, MOST_SHARES, StockKind
from engine.rejection import Rejection
from engine.settings import with_setting
from engine.terms import Setting
from engine.values import Money, format_price, show_money
from exchange import control, models, people
from exchange.access import Access, access_to, listed_for
from exchange.api.base import MAX_SCENARIO_BODY, Route, SessionRoute
from exchange.api.paging import History, page_of_rows
from exchange.api.schema import operation, page_of
from exchange.business_days import first_business_day
from exchange.models.sessions import today
from exchange.permissions import Permission
from exchange.refusals import Refused, invalid
from exchange.scenarios import shipped
from exchange.scenarios.launching import launch
from exchange.setup import check_session, market_config, product_of
from exchange.storage.formats import encode_product
from exchange.wire import views
from exchange.wire.inputs import PRINTABLE, AccountName, Count, Input, Name, price_from, symbol_from
from exchange.wire.units import money_from

_PACE = ("speed", "depth", "longest_wait", "decide_automatically")
_WITH_A_SCENARIO = ("slug", "name", "scenario", "seed", "dealers", *_PACE)


class NewListing(Input, frozen=True):
    """A product. A future needs a `reference`, and `months` gives some of its contracts another."""

    product: Name
    reference: Decimal | None = None
    months: dict[Name, Decimal] = {}
    settings: dict[Setting, Decimal] = {}


class NewStock(Input, frozen=True):
    """`starting_shares` is what each account holds when it joins."""

    symbol: Name
    reference: Decimal
    name: Annotated[str, Meta(pattern=PRINTABLE)] = ""
    kind: StockKind = StockKind.SHARE
    ipo: bool = False
    shortable: bool = False
    issued: Annotated[int, Meta(ge=1, le=MOST_SHARES)] | None = None
    in_index: bool = False
    starting_shares: Annotated[int, Meta(ge=0, le=MOST_GIVEN)] = 0


class NewSession(Input, frozen=True):
    """A session that has not started. What is left out is as in admin.

    `scenario` is a shipped one's name, or a file's text. Only with it can `slug` and `name` be left
    out. It sets everything else but `dealers`, `seed`, `speed`, `depth`, `longest_wait` and
    `decide_automatically`.
    """

    slug: Name | None = None
    name: Annotated[str, Meta(pattern=PRINTABLE)] | None = None
    scenario: Annotated[str, Meta(min_length=1)] | None = None
    listings: list[NewListing] = []
    stocks: list[NewStock] = []
    index_close: Decimal | None = None
    dealers: list[AccountName] = []
    start_date: date | None = None
    start_time: Annotated[str, Meta(max_length=8, description="HH:MM or HH:MM:SS")] | None = None
    speed: Count | None = None
    depth: Count | None = None
    bots: bool | None = None
    seed: Count | None = None
    longest_wait: Count | None = None
    decide_automatically: bool | None = None
    prevent_self_match: bool | None = None
    interest_rate: Decimal | None = None
    holidays_added: list[date] = []
    holidays_removed: list[date] = []
    starting_cash: Decimal | None = None


class Sessions(Route):
    needs_for = {"POST": Permission.STAFF}

    max_body = MAX_SCENARIO_BODY

    @operation("sessions_list", page_of(views.Session), query=History)
    def get(self, request: Request) -> Response:
        """The sessions that the caller is in or teaches."""

        def show(session: models.Session) -> views.Session:
            return _view(access_to(self.user, session.slug))

        return page_of_rows(request, listed_for(self.user), self.query(History), show, key="id")

    @operation("sessions_create", {201: views.Session}, body=NewSession)
    def post(self, request: Request) -> Response:
        """Make a session, as an instructor."""
        if not self.user.is_instructor:
            raise Refused("forbidden", "Only an instructor can make a session.")
        new = self.body(NewSession)
        with transaction.atomic():
            session = (
                _launch(new, new.scenario, self.user) if new.scenario else _create(new, self.user)
            )
            _enrol(session, new.dealers)
        return Response(_view(access_to(self.user, session.slug)), 201)


class Session(SessionRoute):
    @operation("sessions_get", views.Session)
    def get(self, request: Request, slug: str) -> Response:
        """A session, with its clock and the caller's accounts."""
        return Response(_view(self.access))


def _view(access: Access) -> views.Session:
    return access.view(control.clock(access.session_id))


def _launch(new: NewSession, scenario: str, instructor: models.User) -> models.Session:
    given = {name: value for name, value in asdict(new).items() if value not in (None, [])}
    if fixed := [name for name in given if name not in _WITH_A_SCENARIO]:
        raise invalid(f"`{fixed[0]}` is set by the scenario. Change it there.")
    text = scenario if "=" in scenario else shipped.text(scenario)
    session = launch(text, instructor, name=new.name or "", seed=new.seed, slug=new.slug or "")
    for name in given.keys() & _PACE:
        setattr(session, name, given[name])
    check_session(session)
    session.save()
    return session


def _create(new: NewSession, instructor: models.User) -> models.Session:
    given = {name: value for name, value in asdict(new).items() if value is not None}
    del given["listings"], given["stocks"], given["dealers"]
    for days in ("holidays_added", "holidays_removed"):
        given[days] = list(map(str, given[days]))
    for number in given.keys() & {"interest_rate", "index_close"}:
        given[number] = _text(given[number])
    if new.starting_cash is not None:
        given["starting_cash"] = _starting_cash(new.starting_cash)
    given.setdefault("start_date", first_business_day(today()))
    session = models.Session(instructor=instructor, **given)
    check_session(session)
    listings = [_listing(session, listing) for listing in new.listings]
    stocks = [
        models.StockListing(
            session=session,
            **asdict(each) | {"symbol": each.symbol.upper(), "reference": _text(each.reference)},
        )
        for each in new.stocks
    ]
    market_config(session, listings, stocks)
    session.save()
    for listing in (*listings, *stocks):
        listing.save()
    return session


def _enrol(session: models.Session, dealers: list[str]) -> None:
    for name in dealers:
        dealer = models.User.objects.filter(username=name, is_active=True).first()
        if dealer is None or not people.may_enrol(session.instructor, dealer):
            raise invalid(f"`dealers`: there is no user {name} whom you can enrol.")
        people.enrol(session, dealer)


def _listing(session: models.Session, new: NewListing) -> models.Listing:
    listing = models.Listing(
        session=session,
        product=new.product.upper(),
        reference="" if new.reference is None else _text(new.reference),
        months={symbol_from(symbol): _text(price) for symbol, price in new.months.items()},
    )
    for setting, value in new.settings.items():
        try:
            product = with_setting(product_of(listing), setting, price_from(value, setting))
        except Rejection as rejection:
            raise Refused(rejection.code, rejection.detail) from None
        listing.terms = encode_product(product)
    return listing


def _starting_cash(amount: Decimal) -> Money:
    sen = money_from(amount, "starting_cash")
    if isinstance(sen, str) or not 0 <= sen <= MOST_CASH:
        raise invalid(f"`starting_cash` is whole sen, from 0 to {show_money(MOST_CASH)}.")
    return sen


def _text(number: Decimal) -> str:
    return format_price(price_from(number, "reference"))
