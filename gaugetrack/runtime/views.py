from django.db import DatabaseError, connection
from django.http import HttpRequest, HttpResponse
from drf_spectacular.views import SpectacularAPIView

from gaugetrack.accounts.access import ApiAccess, public
from gaugetrack.accounts.roles import Right


@public
def health(request: HttpRequest) -> HttpResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except DatabaseError:
        return HttpResponse("database unavailable\n", status=503, content_type="text/plain")
    return HttpResponse("ok\n", content_type="text/plain")


class SchemaView(SpectacularAPIView):
    read_right = Right.VIEW
    permission_classes = [ApiAccess]
