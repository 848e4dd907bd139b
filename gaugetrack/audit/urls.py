from django.urls import URLPattern, path

from gaugetrack.audit.api import AuditList
from gaugetrack.audit.views import audit_log_page

pages: list[URLPattern] = [path("audit/", audit_log_page, name="audit-log")]
api: list[URLPattern] = [path("audit/", AuditList.as_view(), name="audit")]
