"""Figures, verdicts and list controls, shown the same way on every page."""

from datetime import date
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import cache, lru_cache

from django import forms, template
from django.template.context import RequestContext
from django.urls import reverse
from django.utils.formats import localize
from django.utils.html import format_html, format_html_join
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from gaugetrack.common.numbers import padded
from gaugetrack.common.verdict import Verdict

register = template.Library()

ABSENT = "—"


@register.filter
def figure(value: Decimal | None, places: int = 4) -> str:
    """A number with the reader's decimal sign, never rounded."""
    return ABSENT if value is None else str(localize(padded(value, places))).replace("-", "−")


@register.filter
def percent(share: Decimal | None) -> str:
    """Rounded away from 100 %, so that only a gauge exactly on its limit shows it."""
    if share is None:
        return ABSENT
    return f"{(share * 100).to_integral_value(ROUND_CEILING if share > 1 else ROUND_FLOOR):f}\u00a0%"


@register.filter
def wear_bar(share: Decimal | None) -> str:
    if share is None:
        return ABSENT
    return format_html(
        '<span class="wear-bar"><meter min="0" max="1" low="0.8" high="0.9999" optimum="0" value="{}" '
        'aria-hidden="true"></meter>{}</span>',
        f"{share:f}",
        percent(share),
    )


@register.filter
def verdict_badge(verdict: str | None) -> str:
    if not verdict:
        return ABSENT
    return _badge_in(get_language(), verdict)


@cache
def _badge_in(language: str, verdict: str) -> str:
    return format_html('<span class="verdict verdict-{}">{}</span>', verdict, Verdict(verdict).label)


@register.filter
def day(value: date | None) -> str:
    """As a template shows any date, but quick enough for a long list."""
    return ABSENT if value is None else _day_in(get_language(), value)


@lru_cache(maxsize=5000)
def _day_in(language: str, value: date) -> str:
    return str(localize(value))


@register.filter
def due(due_date: date | None, today: date) -> str:
    if due_date is None or due_date >= today:
        return day(due_date)
    return format_html('<span class="overdue">{} <small>{}</small></span>', day(due_date), _("overdue"))


@register.simple_tag
def filter_control(field: forms.BoundField) -> str:
    """A control with no visible label. Django's own list renders two templates for each option."""
    widget = field.field.widget
    if type(widget) is not forms.Select or widget.attrs or field.field.required or field.errors:
        return field.as_widget(attrs={"aria-label": str(field.label)})
    chosen = str(field.value() or "")
    options = format_html_join(
        "",
        '<option value="{}"{}>{}</option>',
        ((value, " selected" if str(value) == chosen else "", label) for value, label in widget.choices),
    )
    return format_html(
        '<select class="form-select" name="{}" id="{}" aria-label="{}">{}</select>',
        *(field.html_name, field.auto_id, field.label, options),
    )


@register.simple_tag
def other_filters(form: forms.Form, shown: str) -> str:
    """Carry along the filters that came with a link and have no control on the page."""
    carried = [field for field in form if field.name not in shown.split() and field.value()]
    return format_html_join("", "{}", ((field.as_hidden(),) for field in carried))


@register.simple_tag(takes_context=True)
def sort_header(context: RequestContext, column: str, label: str) -> str:
    query = context.request.GET.copy()
    order = {column: "ascending", f"-{column}": "descending"}.get(query.get("ordering", ""), "none")
    query["ordering"] = f"-{column}" if order == "ascending" else column
    query.pop("page", None)
    return format_html('<th aria-sort="{}"><a href="?{}">{}</a></th>', order, query.urlencode(), label)


@register.simple_tag(takes_context=True)
def nav_link(context: RequestContext, url_name: str, label: str) -> str:
    url = reverse(url_name)
    if context.request.path.startswith(url):
        return format_html('<a href="{}" aria-current="page">{}</a>', url, label)
    return format_html('<a href="{}">{}</a>', url, label)
