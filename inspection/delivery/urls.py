from django.urls import URLPattern, path

from inspection.delivery import recipient_views, status_views

pages = [
    path("alerts/status/", status_views.status_page, name="alert-status"),
    path("alerts/status/test/", status_views.send_test, name="delivery-test"),
    path("alerts/status/retry/", status_views.retry, name="delivery-retry-all"),
    path("alerts/status/<int:pk>/retry/", status_views.retry, name="delivery-retry"),
    path("alerts/status/<int:pk>/dismiss/", status_views.dismiss, name="delivery-dismiss"),
    path("alerts/recipients/", recipient_views.recipients_page, name="alert-recipients"),
    path("alerts/recipients/<int:pk>/", recipient_views.person_page, name="alert-recipient"),
    path("alerts/mail/", recipient_views.mail_page, name="mail-settings"),
    path("alerts/webhooks/add/", recipient_views.webhook_add_page, name="webhook-add"),
    path("alerts/webhooks/<int:pk>/", recipient_views.webhook_page, name="webhook"),
    path("alerts/webhooks/<int:pk>/secret/", recipient_views.webhook_secret, name="webhook-secret"),
]
api: list[URLPattern] = []
