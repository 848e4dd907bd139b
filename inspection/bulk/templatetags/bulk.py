from django import template
from django.utils.translation import gettext as _

from gaugetrack.accounts.models import User
from inspection.bulk.actions import EDITS, STATUS_MOVES
from inspection.bulk.printing import PRINT_ACTIONS

register = template.Library()


@register.inclusion_tag("bulk/choice.html")
def bulk_choice(user: User) -> dict[str, object]:
    """The actions that the role may take, and the button that leads to one."""
    groups = {
        title: [(action.name, str(action.label)) for action in actions if user.may(action.right)]
        for title, actions in ((_("Description and terms"), EDITS), (_("Status"), STATUS_MOVES))
    }
    groups[_("Print")] = [(name, str(each.label)) for name, each in PRINT_ACTIONS.items()]
    return {"groups": [(title, actions) for title, actions in groups.items() if actions]}
