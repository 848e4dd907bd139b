from django import template

from inspection.records.zones import zone_picture

register = template.Library()
register.filter(zone_picture)
