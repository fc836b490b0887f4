"""Enrolling dealers, and giving one another account."""

from typing import Any

from django import forms
from django.contrib.auth.forms import UsernameField
from django.core.exceptions import ValidationError

from exchange import people
from exchange.models import Session, User

MOST_NAMES = 200


def _name_field(**options: Any) -> UsernameField:
    return UsernameField(max_length=people.MAX_USER_NAME, validators=[people.USER_NAME], **options)


class EnrolForm(forms.Form):
    """Once it is valid, `known` and `new_names` say whom to enrol."""

    names = forms.CharField(
        label="New user names, one a line",
        help_text=f"Up to {MOST_NAMES} at a time, which can take two minutes. "
        "Each gets a password, which is shown once.",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 6, "spellcheck": "false", "autocapitalize": "none"}),
    )
    picked = forms.MultipleChoiceField(
        label="People you already teach", required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, session: Session, instructor: User, data: Any = None) -> None:
        super().__init__(data)
        self.known: list[User] = []
        self.new_names: list[str] = []
        self._instructor = instructor
        users = people.known_to(instructor)
        self._by_name = {user.username: user for user in users}
        # Once it is sent, a dealer who joined while the page was open is still a fair choice.
        self.offered = list(users.exclude(id__in=session.accounts.values("dealer")))
        self.fields["picked"].choices = [(name, name) for name in self._by_name]  # type: ignore[attr-defined]

    def clean_picked(self) -> list[str]:
        names: list[str] = self.cleaned_data["picked"]
        self.known += [self._by_name[name] for name in names]
        return names

    def clean_names(self) -> None:
        lines = enumerate(self.cleaned_data["names"].lstrip("\ufeff").splitlines(), 1)
        typed = [(number, line.strip()) for number, line in lines if line.strip()]
        if len(typed) > MOST_NAMES:
            raise ValidationError(f"That is {len(typed):,} names. Enrol {MOST_NAMES} at a time.")
        faults, taken = [], people.taken_names()
        for number, text in typed:
            try:
                self._take(_name_field().clean(text), taken)
            except ValidationError as error:
                faults.append(f"Line {number}, {text[: people.MAX_USER_NAME]}: {error.messages[0]}")
        if faults:
            raise ValidationError(faults)

    def clean(self) -> None:
        self.known = list(dict.fromkeys(self.known))
        if not (self.known or self.new_names or self.errors):
            self.add_error("names", "Type a user name, or pick somebody.")

    def _take(self, name: str, taken: set[str]) -> None:
        user = User.objects.filter(username=name).first()
        if user is None:
            if name.casefold() in taken:
                raise ValidationError("A user has this name in other capitals. Choose another.")
            if name.casefold() in map(str.casefold, self.new_names):
                raise ValidationError("This name is in the list twice.")
            self.new_names.append(name)
        elif people.may_enrol(self._instructor, user):
            self.known.append(user)
        else:
            raise ValidationError("This name is taken. If it is theirs, they can join by the code.")


class AccountForm(forms.Form):
    name = _name_field(label="Account name", widget=forms.TextInput({"autofocus": True}))
