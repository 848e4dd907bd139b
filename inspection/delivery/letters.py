"""The wording of emails, in the active language. They are plain text, so users' text stays text."""

from typing import Any, NamedTuple

from django.urls import reverse
from django.utils import timezone
from django.utils.formats import localize
from django.utils.translation import gettext as _

from gaugetrack.common.text import tidy
from gaugetrack.laboratory.models import Laboratory
from inspection.alerts.models import Alert, AlertKind
from inspection.alerts.selectors import all_alerts
from inspection.delivery.models import Delivery, MailSettings, Purpose


class Letter(NamedTuple):
    subject: str
    body: str


def letter_for(delivery: Delivery, mail: MailSettings) -> Letter:
    if delivery.alert:
        subject, lines = _about_alert(delivery.alert, mail)
    elif delivery.purpose == Purpose.DIGEST:
        subject, lines = _digest(delivery, mail)
    else:
        subject, lines = _("Test message"), [_("Alerts from GaugeTrack reach this address.")]
    footer = ["", "-- ", str(Laboratory.current()), _("A manager chooses who is told, under Alerts.")]
    return Letter(f"[GaugeTrack] {tidy(subject)}", "\n".join([*lines, *footer, ""]))


def _about_alert(alert: Alert, mail: MailSettings) -> tuple[str, list[str]]:
    subject = f"{alert.get_kind_display()}{_source(alert)}: {_named(alert)}"
    lines = [subject, "", alert.message, ""]
    if alert.kind in (AlertKind.WORN_OUT, AlertKind.REJECTED) and alert.closed_at is None:
        lines += [_("The gauge must not be used."), ""]
    facts: list[tuple[str, object]] = []
    if gauge := alert.gauge:
        facts += [(_("Status"), gauge.get_status_display()), (_("Holder"), gauge.holder)]
    if record := alert.inspection:
        facts += [(_("Date of inspection"), localize(record.date)), (_("Inspector"), record.inspector_name)]
    if alert.closed_at:
        facts.append((_("Alert closed"), localize(timezone.localtime(alert.closed_at))))
    lines += [f"{label}: {value}" for label, value in facts if value]
    return subject, lines + _link(mail, alert.subject_url)


def _digest(delivery: Delivery, mail: MailSettings) -> tuple[str, list[str]]:
    sections: list[dict[str, Any]] = delivery.digest["sections"]
    ids = [pk for section in sections for pk in section["ids"]]
    alerts = all_alerts().select_related("inspection").in_bulk(ids)
    lines = []
    for section in sections:
        lines.append(f"{AlertKind(section['kind']).label} ({section['count']})")
        for alert in map(alerts.__getitem__, section["ids"]):
            since = " " + _("The alert has closed since.") if alert.closed_at else ""
            lines += [f"  {_named(alert)}{_source(alert)}", f"    {alert.message}{since}"]
        if more := section["count"] - len(section["ids"]):
            lines.append("  " + _("Not listed here: %(count)s.") % {"count": more})
        lines.append("")
    lines.append(
        _("Open alerts that concern you, old and new: %(count)s.") % {"count": delivery.digest["open"]}
    )
    subject = _("Digest of %(day)s, new alerts: %(count)s") % {
        "day": localize(timezone.localdate(delivery.created_at)),
        "count": sum(section["count"] for section in sections),
    }
    return subject, lines + _link(mail, reverse("alerts"))


def _named(alert: Alert) -> str:
    if gauge := alert.gauge:
        return ", ".join(filter(None, (gauge.number, gauge.title, gauge.location)))
    return str(alert.subject)


def _source(alert: Alert) -> str:
    return f" ({alert.verdict_source})" if alert.verdict_source else ""


def _link(mail: MailSettings, path: str) -> list[str]:
    return ["", mail.link(path)] if mail.site_url else []
