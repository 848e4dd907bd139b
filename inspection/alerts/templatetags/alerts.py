from django import template

from inspection.alerts.selectors import count_open_alerts

register = template.Library()
register.simple_tag(count_open_alerts)
