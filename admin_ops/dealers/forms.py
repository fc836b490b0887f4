"""Enrolling dealers, and giving one another account."""

from typing import Any

from django import forms
from django.contrib.auth.forms import UsernameField
from django.core.exceptions import ValidationError

from exchange import people
from exchange.models import Session, User
from exchange.roster.enrolment import Enrolment
from exchange.wire.roster_shapes import MOST_NAMES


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
        faults, named = [], Enrolment(self._instructor)
        for number, text in typed:
            try:
                named.take(text)
            except ValidationError as error:
                faults.append(f"Line {number}, {text[: people.MAX_USER_NAME]}: {error.messages[0]}")
        if faults:
            raise ValidationError(faults)
        self.known += named.known
        self.new_names = named.new_names

    def clean(self) -> None:
        self.known = list(dict.fromkeys(self.known))
        if not (self.known or self.new_names or self.errors):
            self.add_error("names", "Type a user name, or pick somebody.")


class AccountForm(forms.Form):
    name = UsernameField(
        label="Account name",
        max_length=people.MAX_USER_NAME,
        validators=[people.USER_NAME],
        widget=forms.TextInput({"autofocus": True}),
    )
