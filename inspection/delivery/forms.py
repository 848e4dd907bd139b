from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from gaugetrack.registry.selectors import locations
from inspection.alerts.models import AlertKind
from inspection.delivery.models import MailSettings


def _ticks(**options: Any) -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(widget=forms.CheckboxSelectMultiple, required=False, **options)


class MailForm(forms.ModelForm):
    password = forms.CharField(
        label=_("Password"),
        help_text=_("Leave it empty to keep the present one."),
        required=False,
        strip=False,
        max_length=200,
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
    )

    class Meta:
        model = MailSettings
        fields = ["host", "port", "security", "username", "password", "sender", "site_url", "digest_hour"]
        widgets = {"username": forms.TextInput(attrs={"autocomplete": "off"})}

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        for name in settings.MAIL_FROM_ENVIRONMENT:
            del self.fields[name]


class SubscriptionForm(forms.Form):
    shops = _ticks(label=_("Shops"), help_text=_("With none ticked, every shop."))
    follows_role = forms.BooleanField(
        label=_("The same kinds as the role, whatever is ticked below"), required=False
    )
    kinds = _ticks(label=_("Kinds of alert"), choices=AlertKind.choices)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        shops = self.fields["shops"]
        assert isinstance(shops, forms.MultipleChoiceField)
        shops.choices = [(shop, shop) for shop in sorted({*locations(), *self.initial["shops"]})]


class WebhookForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100)
    url = forms.CharField(
        label=_("Address"), max_length=500, help_text=_("Each alert is posted to it as JSON.")
    )
    kinds = _ticks(label=_("Kinds of alert"), choices=AlertKind.choices, initial=AlertKind.values)
    is_active = forms.BooleanField(label=_("In use"), required=False, initial=True)
