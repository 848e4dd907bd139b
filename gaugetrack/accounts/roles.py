"""The five roles and what each may do."""

from enum import Enum, auto

from django.db import models
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    VIEWER = "viewer", _("Viewer")
    STOREKEEPER = "storekeeper", _("Storekeeper")
    TECHNICIAN = "technician", _("Technician")
    MANAGER = "manager", _("Manager")
    ADMIN = "admin", _("Administrator")


class Right(Enum):
    VIEW = auto()
    ISSUE = auto()  # Issue gauges, take them back, and report them suspect or lost.
    REGISTER = auto()  # Add gauges and edit their descriptions.
    INSPECT = auto()  # Record inspections, and void one's own.
    MANAGE = auto()  # Void any record, change intervals and rules, confirm figures, read the audit log.
    ADMINISTER = auto()  # Users, tokens and connections.


_MANAGER = frozenset({Right.VIEW, Right.ISSUE, Right.REGISTER, Right.INSPECT, Right.MANAGE})

RIGHTS: dict[str, frozenset[Right]] = {
    Role.VIEWER: frozenset({Right.VIEW}),
    Role.STOREKEEPER: frozenset({Right.VIEW, Right.ISSUE}),
    Role.TECHNICIAN: frozenset({Right.VIEW, Right.ISSUE, Right.REGISTER, Right.INSPECT}),
    Role.MANAGER: _MANAGER,
    Role.ADMIN: _MANAGER | {Right.ADMINISTER},
}
