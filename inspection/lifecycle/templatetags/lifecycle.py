from typing import Any

from django import template

from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.moves import moves_open_to
from inspection.lifecycle.reviews import reviews_of
from inspection.lifecycle.services import MOVES_BY_HAND

register = template.Library()

_MOVES_SHOWN = 20


@register.inclusion_tag("lifecycle/move_menu.html")
def move_menu(gauge: Gauge, user: User) -> dict[str, Any]:
    moves = [move for move in moves_open_to(user, gauge) if move in MOVES_BY_HAND]
    return {"gauge": gauge, "moves": moves, "may_issue": user.may(Right.ISSUE)}


@register.inclusion_tag("lifecycle/whereabouts.html")
def whereabouts(gauge: Gauge) -> dict[str, Any]:
    return {
        "moves": gauge.moves.order_by("-id")[:_MOVES_SHOWN],
        "reviews": reviews_of(gauge),
    }
