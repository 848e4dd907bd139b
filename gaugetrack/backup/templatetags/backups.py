from typing import Any

from django import template

from gaugetrack.backup.daily import watch

register = template.Library()


@register.inclusion_tag("backup/banner.html", takes_context=True)
def backup_banner(context: template.Context) -> dict[str, Any]:
    """Reads neither the database nor the folder, which may be a network drive that hangs."""
    return {"watch": watch, "may": context.get("may")}
