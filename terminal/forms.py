"""Signing in, choosing a user name, and changing a password."""

from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm, UsernameField
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.exceptions import ValidationError

from exchange.people import taken_names

LONGEST_NAME = 40
NAME_RULE = "Letters, digits and @ . + - _ only, with no spaces."
PASSWORD_RULE = "At least 8 characters, not all digits, and not a common password."


def check_name_is_free(name: str) -> None:
    if name.casefold() in taken_names():
        raise ValidationError("That user name is taken. Choose another, or sign in if it is yours.")


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": "That user name and password don’t match. Capital letters count in both."
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = "User name"


class PasswordForm(PasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["old_password"].label = "Current password"
        self.fields["new_password1"].help_text = PASSWORD_RULE
        self.fields["new_password2"].label = "New password again"
        self.fields["new_password2"].help_text = ""


def _new_password(label: str, help_text: str = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(
        label=label, help_text=help_text, widget=widget, strip=False, max_length=200
    )


class NewDealerForm(forms.Form):
    username = UsernameField(
        label="User name",
        max_length=LONGEST_NAME,
        help_text="Your instructor sees this name.",
        validators=[UnicodeUsernameValidator(message=NAME_RULE)],
        widget=forms.TextInput({"autofocus": True}),
    )
    password = _new_password("Password", PASSWORD_RULE)
    again = _new_password("Password again")

    def clean_username(self) -> str:
        name: str = self.cleaned_data["username"]
        check_name_is_free(name)
        return name

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        password_validation.validate_password(password)
        return password

    def clean_again(self) -> None:
        if self.cleaned_data.get("password") not in (None, self.cleaned_data["again"]):
            raise ValidationError("The two passwords are not the same.")
