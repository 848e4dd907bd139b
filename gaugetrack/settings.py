"""One set of settings; installations differ by the environment variables in docs/installation.md."""

import os
from pathlib import Path

import environ
from django.core.exceptions import ImproperlyConfigured
from django.utils.functional import lazy

from gaugetrack import configured
from gaugetrack.accounts.provider.configuration import provider_from
from gaugetrack.datadir import data_dir, stored_secret_key
from gaugetrack.web.host_names import allowed_hosts

env = environ.Env()

PACKAGE_DIR = Path(__file__).resolve().parent
DATA_DIR = data_dir()

DEBUG = env.bool("GAUGETRACK_DEBUG", default=False)
# Lazy, so that commands which need no database leave nothing on disk. `env` would misread a leading $.
SECRET_KEY = os.environ.get("GAUGETRACK_SECRET_KEY") or lazy(stored_secret_key, str)(DATA_DIR)
SITE_URL = configured.site_url()
ALLOWED_HOSTS = allowed_hosts(
    ["localhost", "127.0.0.1", "[::1]", env.str("GAUGETRACK_ALLOWED_HOSTS", default=""), SITE_URL]
)

# The server believes forwarded headers from this address alone, so Django itself reads none.
TLS_PROXY = env.str("GAUGETRACK_TLS_PROXY", default="")
if TLS_PROXY:
    SECURE_SSL_HOST = configured.https_host(TLS_PROXY, SITE_URL)
    CSRF_TRUSTED_ORIGINS = [f"https://{SECURE_SSL_HOST}"]
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    # Browsers' preload list takes only whole public domains, which a plant's server is not.
    SILENCED_SYSTEM_CHECKS = ["security.W021"]

# Browsers share cookies between the ports of one host.
_COOKIE_PREFIX = configured.cookie_prefix()
SESSION_COOKIE_NAME = f"{_COOKIE_PREFIX}sessionid"
CSRF_COOKIE_NAME = f"{_COOKIE_PREFIX}csrftoken"

# Of a form or a JSON body. An uploaded file is bounded by the service that takes it, and by the server.
DATA_UPLOAD_MAX_MEMORY_SIZE = 2 * 2**20
# Well above what may be attached at once, so that a few too many get the page's own explanation.
DATA_UPLOAD_MAX_NUMBER_FILES = 100

INSTALLED_APPS = [
    "gaugetrack.database",
    "gaugetrack.web",
    "gaugetrack.accounts",
    "gaugetrack.audit",
    "standards.web",
    "devices.web",
    "gaugetrack.laboratory",
    "gaugetrack.directory",
    "gaugetrack.registry",
    "inspection.records",
    "inspection.standing",
    "inspection.studies",
    "inspection.lifecycle",
    "inspection.schedule",
    "inspection.alerts",
    "inspection.delivery",
    "inspection.planning",
    "inspection.bench",
    "inspection.dashboards",
    "inspection.exchange",
    "inspection.documents",
    "inspection.attachments",
    "inspection.outside",
    "inspection.approvals",
    "inspection.places",
    "inspection.bulk",
    "inspection.guide",
    "inspection.study_pages",
    "gaugetrack.backup",
    "gaugetrack.runtime",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_filters",
    "rest_framework",
    "drf_spectacular",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "gaugetrack.web.middleware.content_security_policy",
    "gaugetrack.web.unavailable.explain_storage_faults",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "gaugetrack.web.host_check.check_host",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "gaugetrack.accounts.middleware.UserLanguageMiddleware",
    "inspection.delivery.languages.SeenLanguageMiddleware",
    "gaugetrack.accounts.middleware.AccessRuleMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "gaugetrack.urls"
FORM_RENDERER = "gaugetrack.web.forms.FormRenderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [PACKAGE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "gaugetrack.accounts.access.template_context",
                "inspection.delivery.banner.template_context",
            ],
            "builtins": ["django.templatetags.i18n", "django.templatetags.static"],
        },
    }
]

DATABASES = {"default": configured.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "django.contrib.auth.backends.ModelBackend",
    "gaugetrack.accounts.provider.backend.ProviderBackend",
]
OIDC_PROVIDER = provider_from(os.environ)
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]

TIME_ZONE = configured.time_zone()
USE_TZ = True
LANGUAGES = [("en", "English"), ("ru", "Русский")]
LANGUAGE_CODE = env.str("GAUGETRACK_LANGUAGE", default="") or "en"
if LANGUAGE_CODE not in dict(LANGUAGES):
    raise ImproperlyConfigured("GAUGETRACK_LANGUAGE must be en or ru.")
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [
    PACKAGE_DIR.parent / package / "locale"
    for package in ("gaugetrack", "standards", "devices", "inspection")
]
FORMAT_MODULE_PATH = "gaugetrack.web.formats"

STATIC_URL = "/static/"
STATICFILES_DIRS = [PACKAGE_DIR / "static"]
# Served straight from the package, so an installation has no collectstatic step.
WHITENOISE_USE_FINDERS = True

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "gaugetrack.accounts.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["gaugetrack.accounts.access.ApiAccess"],
    "DEFAULT_RENDERER_CLASSES": ["gaugetrack.web.json_bodies.AnyTextJSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["gaugetrack.web.json_bodies.BoundedJSONParser"],
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_PAGINATION_CLASS": "gaugetrack.web.paging.Pagination",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "gaugetrack.web.api_errors.handle_exception",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "GaugeTrack API",
    "VERSION": "1",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
}

MAIL_FROM_ENVIRONMENT = configured.mail(SITE_URL)
# The plant's own certificate authority, trusted beside the system's.
CA_FILE = env.str("GAUGETRACK_CA_FILE", default="")

REDIS_URL = env.str("REDIS_URL", default="")
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_TIMEZONE = TIME_ZONE
CELERY_TASK_IGNORE_RESULT = True
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
# Without time-outs, a Redis that hangs would stop beat for good.
CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_timeout": 5, "socket_connect_timeout": 5, "socket_keepalive": True}
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False
CELERY_WORKER_ENABLE_PREFETCH_COUNT_REDUCTION = False

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"line": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "ERROR"}},
}
