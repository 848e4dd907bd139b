from dataclasses import replace

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from inspection.exchange.files.table import Options
from inspection.exchange.importing.services import LAYOUTS
from inspection.exchange.models import ImportJob


class UploadForm(forms.Form):
    kind = forms.ChoiceField(
        label=_("The file holds"),
        choices=[
            ("gauges", _("The register of gauges")),
            ("readings", _("Past readings of registered gauges")),
        ],
        initial="gauges",
        widget=forms.RadioSelect,
    )
    file = forms.FileField(label=_("File"))


def options_after(job: ImportJob, answers: QueryDict) -> Options:
    """The job's options with an answer to its question, and with the columns that were remapped."""
    options, report = Options(**job.options), job.report
    if (answer := answers.get("answer")) in [value for value, _label in report.get("choices", ())]:
        options = Options(**job.options | {report["option"]: answer})
    known = {"", *(column.name for column in LAYOUTS[job.kind].columns)}
    shown = {column["letter"]: column["name"] for column in report.get("columns", ())}
    chosen = {letter: str(answers.get(f"column-{letter}", name)) for letter, name in shown.items()}
    is_remapped = chosen != shown and set(chosen.values()) <= known
    return replace(options, mapping=chosen) if is_remapped else options
