from dataclasses import replace
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from inspection.exchange.files.columns import OWN_FIELD
from inspection.exchange.files.table import FLAGS, Options
from inspection.exchange.importing.services import LAYOUTS
from inspection.exchange.models import ImportJob


class UploadForm(forms.Form):
    kind = forms.ChoiceField(
        label=_("The file holds"),
        choices=[
            ("gauges", _("The register of gauges")),
            ("changes", _("Changes to registered gauges")),
            ("readings", _("Past readings of registered gauges")),
        ],
        initial="gauges",
        widget=forms.RadioSelect,
    )
    file = forms.FileField(label=_("File"))

    def clean(self) -> dict[str, Any]:
        is_update = self.cleaned_data.get("kind") == "changes"
        return self.cleaned_data | ({"kind": "gauges", "update": True} if is_update else {})


def options_after(job: ImportJob, answers: QueryDict) -> Options:
    """The job's options with an answer to its question, a flag switched, or columns remapped."""
    options, report = Options(**job.options), job.report
    if (flag := answers.get("switch")) in FLAGS:
        return Options(**job.options | {str(flag): not getattr(options, str(flag))})
    if (answer := answers.get("answer")) in [value for value, _label in report.get("choices", ())]:
        if report["option"] == "map":
            letters, _sign, name = str(answer).partition("=")
            return replace(options, mapping={**options.mapping, letters: name})
        options = Options(**job.options | {report["option"]: answer})
    known = {"", *(column.name for column in LAYOUTS[job.kind].columns)}
    shown = {column["letter"]: column["name"] for column in report.get("columns", ())}
    chosen = {letter: str(answers.get(f"column-{letter}", name)) for letter, name in shown.items()}
    is_remapped = chosen != shown and set(chosen.values()) <= known
    # A column that was left out or kept unasked is not thereby settled: it may yet be asked about.
    decided = {
        letter: name
        for letter, name in chosen.items()
        if name != shown[letter] or name not in ("", OWN_FIELD) or letter in options.mapping
    }
    return replace(options, mapping=decided) if is_remapped else options
