"""Who is mailed about what."""

from dataclasses import dataclass

from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Role
from gaugetrack.common.text import comparable
from inspection.alerts.models import AlertKind
from inspection.delivery.models import RoleKinds, Subscription

DEFAULT_KINDS: dict[str, list[str]] = {
    Role.VIEWER: [],
    Role.STOREKEEPER: [
        AlertKind.WORN_OUT,
        AlertKind.REJECTED,
        AlertKind.OVERDUE,
        AlertKind.GAUGINGS_USED,
        AlertKind.LIMITS_CORRECTED,
        AlertKind.DUE_SOON,
    ],
    # A technician saw the failure at the bench, and needs the work ahead.
    Role.TECHNICIAN: [
        AlertKind.OVERDUE,
        AlertKind.GAUGINGS_USED,
        AlertKind.LIMITS_CORRECTED,
        AlertKind.REFERENCE_EXPIRED,
        AlertKind.DUE_SOON,
        AlertKind.REFERENCE_EXPIRING,
    ],
    Role.MANAGER: list(AlertKind.values),
    Role.ADMIN: list(AlertKind.values),
}


@dataclass(frozen=True)
class Recipient:
    user: User
    kinds: list[str]
    shops: list[str]
    follows_role: bool

    def wants(self, kind: str, shop: str | None) -> bool:
        """`shop` is None for the laboratory's own equipment, which concerns every shop."""
        if kind not in self.kinds:
            return False
        return shop is None or not self.shops or comparable(shop) in map(comparable, self.shops)

    @property
    def kind_labels(self) -> list[str]:
        return [str(kind.label) for kind in AlertKind if kind in self.kinds]


def kinds_by_role() -> dict[str, list[str]]:
    return DEFAULT_KINDS | dict(RoleKinds.objects.values_list("role", "kinds"))


def people() -> list[Recipient]:
    """Every active user, with an address or without."""
    by_role, found = kinds_by_role(), []
    for user in User.objects.filter(is_active=True).select_related("subscription").order_by("username_key"):
        own = getattr(user, "subscription", None) or Subscription()
        kinds = by_role[user.role] if own.follows_role else own.kinds
        found.append(Recipient(user, kinds, own.shops, own.follows_role))
    return found


def mail_recipients() -> list[Recipient]:
    return [person for person in people() if person.user.email]
