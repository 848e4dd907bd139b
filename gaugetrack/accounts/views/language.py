from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from gaugetrack.accounts.access import public
from gaugetrack.accounts.models import User
from gaugetrack.accounts.services import user_set_language


@public
@require_POST
def choose_language(request: HttpRequest) -> HttpResponse:
    """For this browser, and for the user wherever they sign in."""
    language = request.POST.get("language", "")
    if isinstance(request.user, User) and language in dict(settings.LANGUAGES):
        user_set_language(actor=request.user, language=language)
    return set_language(request)
