"""Whom the user names that an instructor gives stand for: people they know, or new users."""

from django.contrib.auth.forms import UsernameField
from django.core.exceptions import ValidationError

from exchange import people
from exchange.models import User


class Enrolment:
    def __init__(self, instructor: User) -> None:
        self.known: list[User] = []
        self.new_names: list[str] = []
        self._instructor, self._taken = instructor, people.taken_names()

    def take(self, typed: str) -> None:
        """Raises `ValidationError`."""
        field = UsernameField(max_length=people.MAX_USER_NAME, validators=[people.USER_NAME])
        name = field.clean(typed)
        user = User.objects.filter(username=name).first()
        if user is None:
            if name.casefold() in self._taken:
                raise ValidationError("A user has this name in other capitals. Choose another.")
            if name.casefold() in map(str.casefold, self.new_names):
                raise ValidationError("This name is in the list twice.")
            self.new_names.append(name)
        elif people.may_enrol(self._instructor, user):
            self.known.append(user)
        else:
            raise ValidationError("This name is taken. If it is theirs, they can join by the code.")
