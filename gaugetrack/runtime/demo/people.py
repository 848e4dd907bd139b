"""The demo's accounts: one for each role, named after it."""

from django.utils.crypto import salted_hmac

from gaugetrack.accounts.actors import System
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Role
from gaugetrack.accounts.services import user_add

DEMO = System("demo")


def demo_usernames() -> list[str]:
    return [Role.MANAGER, Role.TECHNICIAN, Role.STOREKEEPER, Role.VIEWER, Role.ADMIN]


def demo_password() -> str:
    """The same at every start of one demo, and different in each: there is no default password."""
    return "gauge-" + salted_hmac("demo password", "", algorithm="sha256").hexdigest()[:6]


def add_demo_users() -> dict[str, User]:
    return {
        role: user_add(actor=DEMO, username=role, role=role, password=demo_password())
        for role in demo_usernames()
    }
