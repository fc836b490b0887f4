"""Sign-in cards to print, and resetting a whole class."""

import segno
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_safe
from msgspec import Struct

from admin_ops.pages import finish, session_page, show
from admin_ops.panel.context import origins_of
from admin_ops.site import user_of
from exchange.models import Session
from exchange.room.seating import Seat, seats_of
from exchange.roster import cards, membership

CARDS_A_PAGE = 8
_MASK = 2  # any can be read, and trying all eight takes most of the time that a QR code costs


class Card(Struct, frozen=True):
    """With no `code`, its link only leads to the session, by way of the sign-in page."""

    seat: Seat
    code: str | None
    link: str

    @property
    def qr(self) -> str:
        made = segno.make_qr(self.link, error="m", mask=_MASK)
        return made.svg_data_uri(light="#fff", omitsize=True)


@session_page
@require_safe
def printable(request: HttpRequest, session: Session) -> HttpResponse:
    origins, reachable = origins_of(request)
    origin = asked if (asked := request.GET.get("address", "")) in origins else origins[0]
    students = [e for e in seats_of(session) if e.active and cards.is_student(e.dealer)]
    students.sort(key=lambda seat: (seat.first.team.casefold(), seat.person.casefold()))
    chosen = _chosen(students, who := request.GET.get("who", ""))
    own = set(membership.resettable_by(user_of(request)).values_list("id", flat=True))
    made = [_card(session, seat, origin, seat.dealer.id in own) for seat in chosen]
    language = request.GET.get("language", "")
    context = {
        "cards": made,
        "sheets": [made[at : at + CARDS_A_PAGE] for at in range(0, len(made), CARDS_A_PAGE)],
        "who": who,
        "one": chosen[0] if who.isdecimal() and chosen else None,
        "uncoded": sum(each.code is None for each in made),
        "origin": origin,
        "origins": origins,
        "reachable": reachable,
        "last_day": cards.last_day(),
        "languages": settings.LANGUAGES,
        "card_language": language if language in dict(settings.LANGUAGES) else "en-gb",
    }
    return show(request, session, "admin_ops/roster/cards.html", "Sign-in cards", **context)


@session_page
def reset_class(request: HttpRequest, session: Session) -> HttpResponse:
    students = membership.own_students(session, user_of(request))
    if request.method == "POST":
        membership.clear_passwords(students)
        done = f"Reset the passwords of {len(students)} student{pluralize(students)}."
        return finish(request, session, done, "admin:session_cards")
    others = len(seats_of(session)) - len(students)
    template, title = "admin_ops/roster/reset_class.html", "Reset every password"
    return show(request, session, template, title, number=len(students), others=others)


def _chosen(students: list[Seat], who: str) -> list[Seat]:
    if who == "waiting":
        return [each for each in students if not each.dealer.has_usable_password()]
    return [each for each in students if who in ("", str(each.dealer.id))]


def _card(session: Session, seat: Seat, origin: str, signs_in: bool) -> Card:
    code, path = cards.card_for(session, seat.dealer, signs_in)
    return Card(seat, code, origin + path)
