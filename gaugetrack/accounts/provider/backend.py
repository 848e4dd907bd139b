from django.conf import settings
from django.contrib.auth.backends import BaseBackend
from django.http import HttpRequest

from gaugetrack.accounts.models import User
from gaugetrack.accounts.provider import services


class ProviderBackend(BaseBackend):
    def authenticate(self, request: HttpRequest, *, nonce: str, code_verifier: str) -> User:  # type: ignore[override]
        """Django passes a backend by if the arguments do not fit, as a password's do not."""
        from gaugetrack.accounts.provider.flow import identify  # It needs the extra.

        provider = settings.OIDC_PROVIDER
        assert provider is not None
        person = identify(request, provider, nonce=nonce, code_verifier=code_verifier)
        return services.person_admit(provider=provider, person=person)
