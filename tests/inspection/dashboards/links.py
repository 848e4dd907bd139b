import html
import re
from urllib.parse import urlsplit

from django.http import QueryDict

from gaugetrack.registry.filters import GaugeFilter, all_gauges


def listed_at(url):
    """The numbers that the register lists at this address."""
    chosen = GaugeFilter(QueryDict(urlsplit(url).query), all_gauges())
    assert chosen.is_valid(), url
    assert set(chosen.data) <= set(chosen.filters), url
    return sorted(chosen.qs.values_list("number", flat=True))


def linked_counts(response):
    """Every count on a page that links to the register, with its address."""
    pattern = r'href="(/gauges/\?[^"]*)">(?:<div class="card-body"><div class="count">|All )?(\d+)<'
    return {(html.unescape(url), int(count)) for url, count in re.findall(pattern, response.text)}
