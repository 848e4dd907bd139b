from gaugetrack.directory.models import Badge, Holder, Shop
from gaugetrack.directory.selectors import entry_named
from tests.security.people import MANAGERS, STOREKEEPERS, TECHNICIANS, USERS

TABLE = [
    (USERS, USERS, "shops holders shop"),
    (USERS, STOREKEEPERS, "holder api:badge-list api:badge-detail"),
    (STOREKEEPERS, STOREKEEPERS, "badge-add badge-remove"),
    (TECHNICIANS, TECHNICIANS, "set-join set-part"),
    (USERS, TECHNICIANS, "api:set-list api:set-part"),
    (MANAGERS, MANAGERS, "shop-rename shop-merge shop-release holder-rename holder-merge holder-release"),
    (
        USERS,
        MANAGERS,
        """api:shop-list api:shop-detail api:shop-rename api:shop-merge api:shop-near-duplicates
        api:holder-list api:holder-detail api:holder-rename api:holder-merge api:holder-near-duplicates""",
    ),
]


def fill(text, things):
    badge = Badge.objects.create(code=f"{text}77".upper(), holder=entry_named(Holder, text))
    shop = entry_named(Shop, text)
    return {
        "shop shop-rename shop-merge shop-release api:shop-detail api:shop-rename api:shop-merge": [shop.pk],
        "holder holder-rename holder-merge holder-release": [badge.holder_id],
        "api:holder-detail api:holder-rename api:holder-merge": [badge.holder_id],
        "badge-remove api:badge-detail": [badge.pk],
        "set-join set-part": [things.worn.pk],
    }
