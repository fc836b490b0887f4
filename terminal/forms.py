"""Signing in, choosing a user name, and changing a password."""

from typing import TYPE_CHECKING, Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import (
    AuthenticationForm,
    PasswordChangeForm,
    SetPasswordForm,
    UsernameField,
)
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from exchange.models import User
from exchange.people import MAX_USER_NAME, USER_NAME, taken_names
from exchange.roster import cards

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

PASSWORD_RULE = _("At least 8 characters, not all digits, and not a common password.")


def check_name_is_free(name: str) -> None:
    if name.casefold() in taken_names():
        raise ValidationError(
            _("That user name is taken. Choose another, or sign in if it is yours.")
        )


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": _(
            "That user name and password don’t match. Capital letters count in the password."
        )
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = _("User name")

    def clean_username(self) -> str:
        """One spelling for all its capitals, so that the lock-out counts them together."""
        return _spelling(self.cleaned_data["username"])


def _spelling(typed: str) -> str:
    names = User.objects.values_list("username", flat=True)
    same = [name for name in names if name.casefold() == typed.casefold()]
    return typed if typed in same else next(iter(same), typed.casefold())


class CardForm(forms.Form):
    """Once it is valid, `user` is whose card it is."""

    user: User

    username = UsernameField(
        label=_("User name"), max_length=150, widget=forms.TextInput({"autofocus": True})
    )
    code = forms.CharField(
        label=_("Card code"),
        max_length=100,
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "none"}),
    )

    def clean(self) -> None:
        if self.errors:
            return
        user = User.objects.filter(username=_spelling(self.cleaned_data["username"])).first()
        if user is None or not cards.opens(user, self.cleaned_data["code"]):
            raise ValidationError(
                _("That user name and code don’t match, or the card is used or out of date.")
            )
        self.user = user


class FirstPasswordForm(SetPasswordForm):  # type: ignore[type-arg]
    """For a student who has only a card."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"] = _new_password(_("Password"), PASSWORD_RULE)
        self.fields["new_password2"] = _new_password(_("Password again"))


class PasswordForm(PasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["old_password"].label = _("Current password")
        self.fields["new_password1"].help_text = PASSWORD_RULE
        self.fields["new_password2"].label = _("New password again")
        self.fields["new_password2"].help_text = ""


def _new_password(label: "StrOrPromise", help_text: "StrOrPromise" = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(
        label=label, help_text=help_text, widget=widget, strip=False, max_length=200
    )


class NewDealerForm(forms.Form):
    username = UsernameField(
        label=_("User name"),
        max_length=MAX_USER_NAME,
        help_text=_("Your instructor sees this name."),
        validators=[USER_NAME],
        widget=forms.TextInput({"autofocus": True}),
    )
    password = _new_password(_("Password"), PASSWORD_RULE)
    again = _new_password(_("Password again"))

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
            raise ValidationError(_("The two passwords are not the same."))
