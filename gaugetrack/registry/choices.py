from django.db import models
from django.utils.translation import gettext as translate
from django.utils.translation import gettext_lazy as _

from gaugetrack.registry.drawing import SPECIAL_FAMILY
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY
from standards.catalogue import FAMILIES
from standards.own_tables.entries import TABLE_FAMILY

# No built-in standard gave these gauges their limits, so only their marking tells what they are.
TYPED_FAMILIES = (TABLE_FAMILY, SPECIAL_FAMILY, NO_LIMITS_FAMILY)


class Status(models.TextChoices):
    AWAITING = "awaiting-inspection", _("Awaiting inspection")
    AWAITING_DECISION = "awaiting-decision", _("Awaiting a decision")
    IN_STORE = "in-store", _("In store")
    ISSUED = "issued", _("Issued")
    IN_LABORATORY = "in-laboratory", _("In the laboratory")
    BLOCKED = "blocked", _("Blocked")
    IN_REPAIR = "in-repair", _("In repair")
    LOST = "lost", _("Lost")
    WRITTEN_OFF = "written-off", _("Written off")


# The statuses in which records, due dates and alerts apply.
IN_SERVICE = frozenset(Status) - {Status.IN_REPAIR, Status.LOST, Status.WRITTEN_OFF}


class Action(models.TextChoices):
    PASS = "pass", _("Passed")
    PASS_IN_USE = "pass-in-use", _("Passed while issued")
    HOLD = "hold", _("Held for a decision")
    FAIL = "fail", _("Failed")
    UNDO = "undo", _("Record withdrawn")
    ISSUE = "issue", _("Issue")
    RETURN = "return", _("Return")
    TO_LABORATORY = "to-laboratory", _("Send to the laboratory")
    BLOCK = "block", _("Block as suspect")
    REPAIR = "repair", _("Send for repair")
    REPAIRED = "repaired", _("Take back from repair")
    LOSE = "lose", _("Report lost")
    FIND = "find", _("Report found")
    WRITE_OFF = "write-off", _("Write off")
    REINSTATE = "reinstate", _("Cancel the write-off")


class Policy(models.TextChoices):
    CALENDAR = "calendar", _("From the day of the inspection")
    MONTH_END = "month-end", _("Valid to the end of the month")
    FIRST_ISSUE = "first-issue", _("From the first issue after the inspection")
    FIXED_CYCLE = "fixed-cycle", _("On a fixed cycle")


class Advice(models.TextChoices):
    REPLACE = "replace", _("Replace it")


class VerdictSource(models.TextChoices):
    """Blank stands for a verdict reached from readings."""

    STATED = "stated", _("stated by the inspector")
    CERTIFICATE = "certificate", _("by certificate")


class DueState(models.TextChoices):
    OVERDUE = "overdue", _("Overdue")
    SOON = "due-soon", _("Due soon")
    LATER = "in-date", _("In date")
    NONE = "none", _("No due date")


def family_choices() -> list[tuple[str, str]]:
    standard = [(family.name, str(family.label)) for family in FAMILIES]
    return [
        *standard,
        (TABLE_FAMILY, translate("By the laboratory's table")),
        (SPECIAL_FAMILY, translate("Special, by drawing")),
        (NO_LIMITS_FAMILY, translate("Without limits")),
    ]
