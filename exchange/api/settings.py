"""A session's own settings and holidays, for its instructor."""

from datetime import date
from typing import Any

import msgspec
from django.urls import path
from msgspec.structs import asdict
from rest_framework.request import Request
from rest_framework.response import Response

from exchange.api.instructing import InstructorRoute
from exchange.api.listed import number_text, starting_cash
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.business_days import exchange_holidays
from exchange.drafting import changing
from exchange.models import Session, User
from exchange.refusals import Refused, invalid
from exchange.wire.draft_shapes import SessionHoliday, SessionSettings, SettingChanges
from exchange.wire.text import money_text


class Settings(InstructorRoute):
    @operation("sessions_settings", SessionSettings)
    def get(self, request: Request, slug: str) -> Response:
        """The session's settings, with its join code."""
        return Response(settings_of(self.session))

    @operation("sessions_change", SessionSettings, body=SettingChanges)
    def patch(self, request: Request, slug: str) -> Response:
        """Change some settings: all of them, or none."""
        sent = asdict(self.body(SettingChanges)).items()
        changes = {k: self._stored(k, value) for k, value in sent if value is not msgspec.UNSET}
        return Response(settings_of(changing.change(self.session.id, changes)))

    def _stored(self, name: str, value: Any) -> Any:
        match name:
            case "starting_cash" if value is not None:
                return starting_cash(value)
            case "interest_rate" | "index_close":
                return "" if value is None else number_text(value, name)
            case "holidays_added" | "holidays_removed":
                return sorted(set(map(str, value)))
            case "instructor":
                return self._instructor(value)
        return value

    def _instructor(self, name: str) -> User:
        if not self.user.is_superuser and name != self.user.username:
            raise Refused("forbidden", "Only a superuser can hand a session to somebody else.")
        if (found := User.objects.filter(username=name, is_staff=True).first()) is None:
            raise invalid(f"`instructor`: There is no instructor named {name}.")
        return found


class Holidays(InstructorRoute):
    @operation("sessions_holidays", page_of(SessionHoliday), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """The exchange's holidays from the session's start, and those that were added."""
        session = self.session
        named = dict.fromkeys(map(date.fromisoformat, session.holidays_added), "")
        named |= exchange_holidays(session.start_date)
        days = [
            SessionHoliday(day, name, str(day) in session.holidays_removed)
            for day, name in sorted(named.items())
            if day >= session.start_date
        ]
        return page_of_list(request, days, self.query(Paging))


def settings_of(session: Session) -> SessionSettings:
    worked_out = {
        "fixed": list(changing.all_fixed(session)),
        "instructor": session.instructor.username,
        "starting_cash": money_text(session.starting_cash),
        "start_time": f"{session.start_time:%H:%M:%S}",
        "index_close": session.index_close or None,
    }
    names = set(SessionSettings.__struct_fields__) - worked_out.keys()
    return msgspec.convert({e: getattr(session, e) for e in names} | worked_out, SessionSettings)


urlpatterns = [path("settings/", Settings.as_view()), path("holidays/", Holidays.as_view())]
