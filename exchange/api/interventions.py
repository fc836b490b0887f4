"""The operator's interventions."""

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response

from engine.commands import Intervene
from exchange import gateway
from exchange.api.base import SessionRoute
from exchange.api.schema import operation
from exchange.host.messages import NOW, ReadInterventions, ReadPlan
from exchange.operations import operating
from exchange.permissions import Permission
from exchange.refusals import invalid
from exchange.wire.intervention_inputs import NewIntervention
from exchange.wire.intervention_views import InterventionPlan, InterventionState

CLIENT_ID = "intervene:"  # keeps its client ids apart from those of the same user's orders


class OperatorRoute(SessionRoute):
    needs = Permission.OPERATOR

    def asked(self) -> NewIntervention:
        asked = self.body(NewIntervention)
        if not asked.reason.strip():
            raise invalid("`reason`: The market is told why, so give one.")
        return asked


class Interventions(OperatorRoute):
    @operation("interventions_state", InterventionState)
    def get(self, request: Request, slug: str) -> Response:
        """Every venue, group and contract, with what the operator has in force there."""
        return self._state()

    @operation("interventions_make", InterventionState, body=NewIntervention)
    def post(self, request: Request, slug: str) -> Response:
        """Intervene, and announce it. A repeated `client_id` does nothing more."""
        asked, access = self.asked(), self.access
        command = Intervene(NOW, asked.measure.measure(), asked.reason)
        once = asked.client_id and CLIENT_ID + asked.client_id
        operating.send(access, command, asked.reason, once)
        return self._state()

    def _state(self) -> Response:
        return Response(gateway.wait(gateway.post(self.access.session_id, ReadInterventions())))


class Preview(OperatorRoute):
    @operation("interventions_preview", InterventionPlan, body=NewIntervention)
    def post(self, request: Request, slug: str) -> Response:
        """What it would announce and cancel. It is refused just as the intervention would be."""
        asked = self.asked()
        read = ReadPlan(asked.measure.measure(), asked.reason)
        return Response(gateway.wait(gateway.post(self.access.session_id, read)))


urlpatterns = [
    path("operator/interventions/", Interventions.as_view()),
    path("operator/interventions/preview/", Preview.as_view()),
]
