"""The roles of a session, the operator's announcements, and a risk officer's accounts."""

from django.urls import path
from msgspec import Struct
from rest_framework.request import Request
from rest_framework.response import Response

from engine.account_terms import BrokerLimits
from engine.commands import PostNotice
from exchange.api.instructing import DeskRoute, InstructorRoute, OperatorRoute
from exchange.api.paging import History, Paging, page, page_of_rows
from exchange.api.schema import operation, page_of
from exchange.host.messages import NOW
from exchange.models import Appointment
from exchange.operations import guarding, operating, roles
from exchange.permissions import Permission
from exchange.refusals import invalid
from exchange.wire import desk_shapes as shapes
from exchange.wire.desk_shapes import DeskRole
from exchange.wire.units import read


class Why(Struct, frozen=True):
    reason: shapes.Reason = ""


class OfBroker(Paging, frozen=True):
    broker: shapes.BrokerName | None = None


class Roles(InstructorRoute):
    @operation("roles_list", page_of(shapes.Appointed), query=History)
    def get(self, request: Request, slug: str) -> Response:
        """The students who are operators or risk officers."""
        return page_of_rows(request, roles.held(self.session), self.query(History), _shown, "id")

    @operation("roles_give", {201: shapes.Appointed}, body=shapes.NewAppointment)
    def post(self, request: Request, slug: str) -> Response:
        """Give a role to a student of any of your sessions."""
        new = self.body(shapes.NewAppointment)
        if (new.role is DeskRole.OPERATOR) != (new.broker is None):
            raise invalid("`broker`: A risk officer needs one, and the operator has none.")
        role = roles.give(self.session, self.user, new.user, new.broker or "", new.reason)
        return Response(_shown(role), 201)


class OneRole(InstructorRoute):
    @operation("roles_take", shapes.Appointed, query=Why)
    def delete(self, request: Request, slug: str, id: int) -> Response:
        """Take a role away. It stops working at once."""
        return Response(_shown(roles.take(self.session, self.user, id, self.query(Why).reason)))


class Announcements(OperatorRoute):
    @operation("operator_announce", {201: shapes.Posted}, body=shapes.NewNotice)
    def post(self, request: Request, slug: str) -> Response:
        """Tell every dealer something. It halts nothing."""
        new = self.body(shapes.NewNotice)
        done = operating.send(
            self.access, PostNotice(NOW, new.subject, new.text), "", new.client_id
        )
        return Response(shapes.Posted(done.repeated), 201)


class RiskRoute(DeskRoute):
    needs = Permission.RISK_OFFICER


class GuardedAccounts(RiskRoute):
    @operation("guarded_accounts", page_of(shapes.GuardedAccount), query=OfBroker)
    def get(self, request: Request, slug: str) -> Response:
        """The accounts of the caller's brokers, with their money and their use of each limit."""
        asked = self.query(OfBroker)
        later = guarding.guarded(self.access).filter(id__gt=asked.cursor or 0)
        found = list(
            (later.filter(broker=asked.broker) if asked.broker else later)[: asked.limit + 1]
        )
        cursor = found[asked.limit - 1].id if len(found) > asked.limit else None
        return page(request, guarding.shown(self.access, found[: asked.limit]), cursor)


class GuardedAccount(RiskRoute):
    @operation("guarded_account", shapes.GuardedDetails)
    def get(self, request: Request, slug: str, account: str) -> Response:
        """One of them, with its positions and live orders."""
        return Response(guarding.details(self.access, guarding.named(self.access, account)))

    @operation("guarded_change", shapes.GuardedDetails, body=shapes.RiskChanges)
    def patch(self, request: Request, slug: str, account: str) -> Response:
        """Set its limits, or stop or free it, and say why."""
        changes = read(self.body(shapes.RiskChanges), BrokerLimits)
        reason, found = changes.pop("reason"), guarding.named(self.access, account)
        changed = guarding.change(self.access, found, changes, reason)
        return Response(guarding.details(self.access, changed))


def _shown(role: Appointment) -> shapes.Appointed:
    kind = DeskRole.RISK_OFFICER if role.broker else DeskRole.OPERATOR
    about = (role.broker or None, role.changed_by, role.reason)
    return shapes.Appointed(role.id, role.user.username, kind, *about)


urlpatterns = [
    path("roles/", Roles.as_view()),
    path("roles/<int:id>/", OneRole.as_view()),
    path("operator/announcements/", Announcements.as_view()),
    path("guarded-accounts/", GuardedAccounts.as_view()),
    path("guarded-accounts/<str:account>/", GuardedAccount.as_view()),
]
