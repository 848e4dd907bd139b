from typing import Any

from django import template

from gaugetrack.backup.daily import watch
from gaugetrack.backup.receipt import last_receipt

register = template.Library()


@register.inclusion_tag("backup/banner.html", takes_context=True)
def backup_banner(context: template.Context) -> dict[str, Any]:
    """Reads neither the database nor the folder, which may be a network drive that hangs."""
    return {"watch": watch, "may": context.get("may")}


@register.inclusion_tag("backup/status.html", takes_context=True)
def backup_status(context: template.Context) -> dict[str, Any]:
    """A card for the status page. Like the banner, it stays out of the backup folder."""
    receipt = last_receipt()
    is_lost = receipt is not None and receipt == watch.lost
    return {"receipt": receipt, "is_lost": is_lost, "watch": watch, "may": context.get("may")}
