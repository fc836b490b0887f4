"""Who is in a session: enrolling them, taking them out, and their passwords and cards."""

from django.core.exceptions import ValidationError
from django.urls import path
from django.utils.decorators import method_decorator
from django.views.decorators.cache import never_cache
from rest_framework.request import Request
from rest_framework.response import Response

from exchange import tokens
from exchange.api.instructing import InstructorRoute
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.models import User
from exchange.refusals import invalid, not_found
from exchange.roster import cards, membership
from exchange.roster.enrolment import Enrolment
from exchange.roster.membership import Member
from exchange.wire import roster_shapes as shapes


@method_decorator(never_cache, "dispatch")
class DealersRoute(InstructorRoute):
    def members(self) -> list[Member]:
        return membership.members(self.session, self.user)

    def member(self, name: str) -> Member:
        for each in self.members():
            if each.dealer.username == name:
                return each
        raise not_found("This session has no dealer with that user name.")


class Dealers(DealersRoute):
    @operation("dealers_list", page_of(shapes.SessionDealer), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Everybody who has an account in the session."""
        return page_of_list(request, list(map(_shown, self.members())), self.query(Paging))

    @operation("dealers_enrol", {201: shapes.EnrolledDealers}, body=shapes.NewDealers)
    def post(self, request: Request, slug: str) -> Response:
        """Enrol all of them, or none. A new user's password is given only here."""
        named = Enrolment(self.user)
        for name in self.body(shapes.NewDealers).names:
            try:
                named.take(name)
            except ValidationError as error:
                raise invalid(f"`names`: {name}: {error.messages[0]}") from None
        known = list(dict.fromkeys(named.known))
        passwords = membership.enrol(self.session, known, named.new_names)
        enrolled = [shapes.Enrolled(each.username) for each in known]
        enrolled += [shapes.Enrolled(*each) for each in passwords.items()]
        return Response(shapes.EnrolledDealers(enrolled), 201)


class Dealer(DealersRoute):
    @operation("dealers_change", shapes.SessionDealer, body=shapes.DealerChange)
    def patch(self, request: Request, slug: str, user: str) -> Response:
        """Take a dealer out, or put them back."""
        dealer, active = self.member(user).dealer, self.body(shapes.DealerChange).active
        membership.set_active(self.session, dealer, active)
        if not active:
            membership.end_roles(self.session, dealer, self.user)
        return Response(_shown(self.member(user)))

    @operation("dealers_remove", shapes.SessionDealer)
    def delete(self, request: Request, slug: str, user: str) -> Response:
        """Remove a dealer and their accounts, before the start."""
        member = self.member(user)
        membership.remove(self.session, member.dealer)
        membership.end_roles(self.session, member.dealer, self.user)
        return Response(_shown(member))


class Password(DealersRoute):
    @operation("dealers_reset_password", shapes.Enrolled)
    def post(self, request: Request, slug: str, user: str) -> Response:
        """Give a dealer a new password. It ends their sign-ins, cards and tokens."""
        password = membership.reset_password(self.user, self.member(user).dealer)
        return Response(shapes.Enrolled(user, password))


class Cards(DealersRoute):
    @operation("dealers_cards", shapes.SignInCards)
    def get(self, request: Request, slug: str) -> Response:
        """Each student's sign-in card. A read-only token is refused, since a card signs them in."""
        if tokens.is_read_only(request.auth):
            raise tokens.cannot_write()
        students = [each for each in self.members() if each.gets_card]
        return Response(shapes.SignInCards([self._card(e.dealer, e.resettable) for e in students]))

    @operation("dealers_reset_cards", shapes.SignInCards, body=shapes.CardReset)
    def post(self, request: Request, slug: str) -> Response:
        """Clear students' passwords, and give the cards with which they choose new ones."""
        students = membership.own_students(self.session, self.user)
        if names := self.body(shapes.CardReset).users:
            if others := sorted(set(names) - {each.username for each in students}):
                raise invalid(f"`users`: {others[0]} is no student here whom you can reset.")
            students = [each for each in students if each.username in names]
        membership.clear_passwords(students)
        return Response(shapes.SignInCards([self._card(each, True) for each in students]))

    def _card(self, student: User, signs_in: bool) -> shapes.SignInCard:
        code, address = cards.card_for(self.session, student, signs_in)
        return shapes.SignInCard(student.username, code, address, cards.last_day())


def _shown(member: Member) -> shapes.SessionDealer:
    names = [each.name for each in member.accounts]
    return shapes.SessionDealer(member.dealer.username, names, member.active, member.resettable)


urlpatterns = [
    path("dealers/", Dealers.as_view()),
    path("dealers/<str:user>/", Dealer.as_view()),
    path("dealers/<str:user>/password/", Password.as_view()),
    path("cards/", Cards.as_view()),
]
