from django.apps import AppConfig
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions, describe_values


class AccountsConfig(AppConfig):
    name = "gaugetrack.accounts"

    def ready(self) -> None:
        describe_values("accounts.user", language=lambda code: dict(settings.LANGUAGES).get(code, code))
        describe_actions(
            {
                "user.add": _("User added"),
                "user.update": _("User changed"),
                "user.set_password": _("Password set"),
                "user.sign_in": _("Signed in"),
                "user.sign_in_failed": _("Sign-in failed"),
                "user.sign_in_refused": _("Sign-in through the provider refused"),
                "user.link": _("Linked to a plant account"),
                "user.unlink": _("Made a local user"),
                "user.wrong_password": _("Wrong current password given"),
                "user.unlock": _("Sign-in unlocked"),
                "user.sign_out": _("Signed out"),
                "token.issue": _("API token issued"),
                "token.revoke": _("API token revoked"),
            }
        )
