from argparse import ArgumentParser
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from gaugetrack.accounts import selectors, services, validation
from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.accounts.management.password_prompt import ask_password
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Role
from gaugetrack.web.commands import DatabaseCommand

_TOKEN_NAME = "command line"


class Command(DatabaseCommand):
    help = "Add and list users, set their passwords and issue API tokens."

    def add_arguments(self, parser: ArgumentParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        add = actions.add_parser("add", help="add a user")
        add.add_argument("username", metavar="NAME")
        add.add_argument("--role", required=True, help=", ".join(Role.values))
        add.add_argument("--token", action="store_true", help="ask for no password and print an API token")
        add.add_argument("--full-name", default="")
        add.add_argument("--email", default="")
        actions.add_parser("list", help="list the users")
        password = actions.add_parser("password", help="set a user's password")
        password.add_argument("username", metavar="NAME")
        token = actions.add_parser("token", help="issue an API token and print it")
        token.add_argument("username", metavar="NAME")
        token.add_argument("--name", default=_TOKEN_NAME, help="the program that will use the token")

    def handle(self, *args: Any, action: str, **options: Any) -> None:
        if action == "add":
            details = {name: options[name] for name in ("username", "role", "full_name", "email")}
            self._add(details, with_token=options["token"])
        elif action == "password":
            self._set_password(selectors.user_named(options["username"]))
        elif action == "token":
            user = selectors.user_named(options["username"])
            self._show_token(services.token_issue(actor=COMMAND_LINE, user=user, name=options["name"])[1])
        else:
            self._list()

    def _add(self, details: dict[str, str], *, with_token: bool) -> None:
        # Checked early as well, so that nobody types a password for nothing.
        validation.checked_new_username(details["username"])
        validation.checked_role(details["role"])
        password = None if with_token else ask_password()
        with transaction.atomic():
            user = services.user_add(actor=COMMAND_LINE, password=password, **details)
            issued = (
                services.token_issue(actor=COMMAND_LINE, user=user, name=_TOKEN_NAME) if with_token else None
            )
        self.say(_("The user %(name)s is added.") % {"name": user.username})
        if issued:
            self._show_token(issued[1])

    def _set_password(self, user: User) -> None:
        services.user_set_password(actor=COMMAND_LINE, user=user, password=ask_password())
        self.say(_("The password of %(name)s is set.") % {"name": user.username})

    def _show_token(self, secret: str) -> None:
        self.say(_("Copy the token now. It will not be shown again."))
        self.stdout.write(secret)

    def _list(self) -> None:
        rows = [(_("User name"), _("Role"), _("Status"), _("Full name"))]
        rows += [(user.username, user.role, _status(user), user.full_name) for user in selectors.user_list()]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for row in rows:
            self.stdout.write("  ".join(map(str.ljust, row, widths)).rstrip())


def _status(user: User) -> str:
    if not user.is_active:
        return _("Deactivated")
    if user.is_from_provider:
        return _("Plant account")
    return _("Active") if user.has_usable_password() else _("API only")
