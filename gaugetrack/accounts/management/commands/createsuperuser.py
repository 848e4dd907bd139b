"""Stands in for Django's command, which would leave no audit row."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import call_command

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.commands import PlainCommand


class Command(PlainCommand):
    help = "The same as: user add NAME --role admin"

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--username", metavar="NAME")
        parser.add_argument("--email", default="")

    def handle(self, *args: Any, username: str | None, email: str, **options: Any) -> None:
        if not username:
            raise Refusal(Phrase("Name the administrator: gaugetrack user add NAME --role admin"))
        call_command("user", "add", "--role=admin", f"--email={email}", "--", username)
