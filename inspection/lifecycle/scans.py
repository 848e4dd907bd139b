"""What a scan at the store leads to."""

from dataclasses import dataclass
from typing import Self

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.directory.models import LONGEST_NAME, Holder
from gaugetrack.directory.selectors import holder_by_scan
from gaugetrack.registry.forms import ScanForm
from gaugetrack.registry.models import Gauge
from gaugetrack.web.forms import refusals_shown_on
from inspection.lifecycle.services import objection_to_issue


@dataclass
class Scan:
    """Either `leads_to` a page, or is answered in place. `unknown` may be a badge that has no name yet."""

    form: ScanForm
    leads_to: str = ""
    objection: Phrase | None = None
    unknown: str = ""

    @classmethod
    def of(cls, request: HttpRequest, taker: Holder | None = None) -> Self:
        """`taker` is whoever showed their badge before this scan."""
        scan = cls(ScanForm.of(request))
        if taker is None:
            scan.form.fields["number"].help_text = _("A badge shows what its holder has.")
        if scan.form.is_valid():
            with refusals_shown_on(scan.form):
                scan._read(taker)
        return scan

    def _read(self, taker: Holder | None) -> None:
        try:
            self._gauge_scanned(self.form.gauge(), taker)
        except Refusal:
            if self.form.candidates:
                raise
            typed = self.form.cleaned_data["number"]
            if (holder := holder_by_scan(typed)) is None:
                self.unknown = typed if len(typed) <= LONGEST_NAME else ""
                raise
            self.leads_to = holder.get_absolute_url()

    def _gauge_scanned(self, gauge: Gauge, taker: Holder | None) -> None:
        if gauge.holder:
            self.leads_to = reverse("gauge-return", args=[gauge.pk])
            return
        self.objection = objection_to_issue(gauge)
        if self.objection is None:
            self.leads_to = reverse(
                "gauge-issue", args=[gauge.pk], query={"to": taker.name} if taker else None
            )
