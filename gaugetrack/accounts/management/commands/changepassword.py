"""Stands in for Django's command, which would leave no audit row."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import call_command

from gaugetrack.web.commands import PlainCommand


class Command(PlainCommand):
    help = "The same as: user password NAME"

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username", metavar="NAME")

    def handle(self, *args: Any, username: str, **options: Any) -> None:
        call_command("user", "password", "--", username)
