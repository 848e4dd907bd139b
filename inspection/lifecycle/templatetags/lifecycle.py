from typing import Any

from django import template

from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.registry.models import Gauge, Move
from gaugetrack.registry.moves import moves_open_to
from inspection.lifecycle.matching import side_of
from inspection.lifecycle.reviews import reviews_of
from inspection.lifecycle.services import MOVES_BY_HAND
from inspection.lifecycle.sets import GONE, partner_of

register = template.Library()

_LATEST_MOVES = Prepared(Move.objects.filter(gauge=Slot()).order_by("-id")[:20])
_REVIEWS_SHOWN = 5


@register.inclusion_tag("lifecycle/move_menu.html")
def move_menu(gauge: Gauge, user: User) -> dict[str, Any]:
    moves = [move for move in moves_open_to(user, gauge) if move in MOVES_BY_HAND]
    return {"gauge": gauge, "moves": moves, "may_issue": user.may(Right.ISSUE)}


@register.inclusion_tag("lifecycle/whereabouts.html")
def whereabouts(gauge: Gauge, *, has_ever_failed: bool = True) -> dict[str, Any]:
    return {
        "gauge": gauge,
        "moves": _LATEST_MOVES.all(gauge.pk),
        "reviews": reviews_of(gauge)[:_REVIEWS_SHOWN] if has_ever_failed else (),
    }


@register.inclusion_tag("lifecycle/gauge_set.html")
def gauge_set(gauge: Gauge, user: User) -> dict[str, Any]:
    """The other gauge of its set, or an offer to join one. Nothing for a gauge that cannot be in a set."""
    partner, may_change = partner_of(gauge), user.may(Right.REGISTER)
    lacks_partner = partner is None or partner.status in GONE
    return {
        "gauge": gauge,
        "partner": partner,
        "may_part": may_change and partner is not None,
        "may_join": may_change and lacks_partner and gauge.status not in GONE and side_of(gauge) is not None,
    }
