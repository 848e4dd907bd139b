from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.utils.translation import gettext_lazy as _

from gaugetrack.accounts import throttling
from gaugetrack.accounts.models import SignInAttempt, User
from gaugetrack.accounts.roles import Role
from gaugetrack.common.errors import Refusal


def _counted_attempt(username: str, address: str) -> SignInAttempt:
    try:
        return throttling.attempt_begin(username=username, address=address)
    except Refusal as refusal:
        raise forms.ValidationError(str(refusal), code=refusal.code) from refusal


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The user name or password is wrong. Check the keyboard layout and Caps Lock."),
    }

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        assert self.request is not None
        username, address = self.cleaned_data["username"], self.request.META.get("REMOTE_ADDR", "")
        attempt = _counted_attempt(username, address)
        try:
            typed = super().clean()
        except forms.ValidationError:
            throttling.attempt_fail(attempt=attempt, username=username)
            raise
        throttling.attempt_succeed(attempt=attempt)
        return typed


class PasswordField(forms.CharField):
    def __init__(self, *, autocomplete: str = "new-password", **options: Any) -> None:
        widget = forms.PasswordInput(attrs={"autocomplete": autocomplete})
        super().__init__(strip=False, widget=widget, **options)


class NewPasswordForm(forms.Form):
    password = PasswordField(
        label=_("New password"),
        help_text=_("At least 8 characters; not only digits, not a common password, not like the user name."),
    )
    password_again = PasswordField(label=_("Password again"))

    def clean(self) -> dict[str, Any]:
        typed = self.cleaned_data
        if {"password", "password_again"} <= typed.keys() and typed["password"] != typed["password_again"]:
            self.add_error("password_again", _("The two passwords differ."))
        typed.pop("password_again", None)
        return typed


class OwnPasswordForm(NewPasswordForm):
    current_password = PasswordField(label=_("Current password"), autocomplete="current-password")

    field_order = ["current_password"]

    def __init__(self, data: Any = None, *, user: User, address: str = "") -> None:
        super().__init__(data)
        self.user, self.address = user, address

    def clean_current_password(self) -> None:
        attempt = _counted_attempt(self.user.username, self.address)
        if not self.user.check_password(self.cleaned_data["current_password"]):
            throttling.attempt_fail_signed_in(attempt=attempt, user=self.user)
            raise forms.ValidationError(_("This is not your current password."))
        throttling.attempt_succeed(attempt=attempt)


class JoinForm(forms.Form):
    """Proof that a newcomer from the provider is the local `user`. It counts as a sign-in."""

    password = PasswordField(label=_("Password in GaugeTrack"), autocomplete="current-password")

    def __init__(self, data: Any = None, *, user: User, address: str) -> None:
        super().__init__(data)
        self.user, self.address = user, address
        self.fields["password"].widget.attrs["autofocus"] = True

    def clean_password(self) -> None:
        attempt = _counted_attempt(self.user.username, self.address)
        if not self.user.check_password(self.cleaned_data["password"]):
            throttling.attempt_fail(attempt=attempt, username=self.user.username)
            raise forms.ValidationError(_("The password is wrong. Check the keyboard layout and Caps Lock."))
        throttling.attempt_succeed(attempt=attempt)


class _PersonForm(forms.Form):
    full_name = forms.CharField(
        label=_("Full name"),
        max_length=150,
        required=False,
        help_text=_("Shown on records and in the audit log."),
    )
    email = forms.EmailField(label=_("Email"), max_length=254, required=False)


class FirstAdminForm(_PersonForm, NewPasswordForm):
    username = forms.CharField(
        label=_("User name"),
        max_length=150,
        widget=forms.TextInput(attrs={"autofocus": True, "autocomplete": "off", "autocapitalize": "none"}),
    )

    field_order = ["username", "full_name", "email"]


class UserAddForm(FirstAdminForm):
    role = forms.ChoiceField(label=_("Role"), choices=Role.choices, initial=Role.TECHNICIAN)

    field_order = ["username", "full_name", "email", "role"]


class UserEditForm(_PersonForm):
    role = forms.ChoiceField(label=_("Role"), choices=Role.choices)
    is_active = forms.BooleanField(
        label=_("Active"),
        required=False,
        help_text=_("A deactivated user cannot sign in and loses all API tokens. Their records stay."),
    )


class ProviderUserEditForm(UserEditForm):
    role = forms.ChoiceField(
        label=_("Role"),
        choices=Role.choices,
        disabled=True,
        help_text=_("The role, name and email follow the sign-in provider at each sign-in."),
    )


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("Name of a new token"),
        max_length=100,
        help_text=_("Name it after the program that will use it."),
    )
