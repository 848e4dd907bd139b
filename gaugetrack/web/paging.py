from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest
from rest_framework.pagination import PageNumberPagination

ROWS_PER_PAGE = 50


def page_of(request: HttpRequest, rows: Any) -> Page:
    """The page that `?page=` asks for; `partials/pagination.html` shows it as `page`."""
    return Paginator(rows, ROWS_PER_PAGE).get_page(request.GET.get("page"))


class Pagination(PageNumberPagination):
    page_size = ROWS_PER_PAGE
    page_size_query_param = "page_size"
    max_page_size = 1000
