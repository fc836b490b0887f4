"""Listing, making, joining and deleting sessions."""

from datetime import date
from decimal import Decimal
from typing import Annotated

from django.db import transaction
from msgspec import Meta
from msgspec.structs import asdict
from rest_framework.request import Request
from rest_framework.response import Response

from exchange import control, models, people
from exchange.access import Access, access_to, listed_for
from exchange.api.base import MAX_SCENARIO_BODY, Route, SessionRoute
from exchange.api.listed import listing_from, number_text, starting_cash, stock_from
from exchange.api.paging import History, page_of_rows
from exchange.api.schema import operation, page_of
from exchange.api.settings import settings_of
from exchange.business_days import first_business_day
from exchange.drafting.deleting import UNDER_WAY, is_deletable
from exchange.models.sessions import today
from exchange.permissions import Permission
from exchange.refusals import Refused, invalid
from exchange.roster import joining
from exchange.scenarios import shipped
from exchange.scenarios.launching import launch
from exchange.setup import check_session, market_config
from exchange.wire import views
from exchange.wire.draft_shapes import NewListing, NewStock, SessionSettings
from exchange.wire.inputs import PRINTABLE, AccountName, Count, Input, Name
from exchange.wire.roster_shapes import JoinCode

_PACE = ("speed", "depth", "longest_wait", "decide_automatically")
_WITH_A_SCENARIO = ("slug", "name", "scenario", "seed", "dealers", *_PACE)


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


class Joining(Route):
    @operation("sessions_join", views.Session, body=JoinCode)
    def post(self, request: Request) -> Response:
        """Join the session that has this code. Joining again changes nothing."""
        visitor = joining.Visitor(request.META.get("REMOTE_ADDR", ""), f"user {self.user.pk}")
        session = joining.session_with(self.body(JoinCode).code, visitor)
        joining.join(session, self.user)
        return Response(_view(access_to(self.user, session.slug)))


class Session(SessionRoute):
    needs_for = {"DELETE": Permission.INSTRUCTOR}

    @operation("sessions_get", views.Session)
    def get(self, request: Request, slug: str) -> Response:
        """A session, with its clock and the caller's accounts."""
        return Response(_view(self.access))

    @operation("sessions_delete", SessionSettings)
    def delete(self, request: Request, slug: str) -> Response:
        """Delete for good one that has not started, or has ended. It gives its last settings."""
        session = models.Session.objects.get(id=self.access.session_id)
        if not is_deletable(session):
            raise Refused("conflict", UNDER_WAY)
        last = settings_of(session)
        session.delete()
        return Response(last)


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
        given[number] = number_text(given[number], number)
    if new.starting_cash is not None:
        given["starting_cash"] = starting_cash(new.starting_cash)
    given.setdefault("start_date", first_business_day(today()))
    session = models.Session(instructor=instructor, **given)
    check_session(session)
    listings = [listing_from(each.product, each) for each in new.listings]
    stocks = list(map(stock_from, new.stocks))
    market_config(session, listings, stocks)
    session.save()
    rows: list[models.Listing | models.StockListing] = [*listings, *stocks]
    for row in rows:
        row.session = session
        row.save()
    return session


def _enrol(session: models.Session, dealers: list[str]) -> None:
    for name in dealers:
        dealer = models.User.objects.filter(username=name, is_active=True).first()
        if dealer is None or not people.may_enrol(session.instructor, dealer):
            raise invalid(f"`dealers`: there is no user {name} whom you can enrol.")
        people.enrol(session, dealer)
