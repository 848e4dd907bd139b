from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.forms import posted, refusals_shown_on
from inspection.exchange.exporting.lists import CONTENT_TYPES
from inspection.exchange.files.sheets import MOST_BYTES, Question
from inspection.exchange.files.table import Options
from inspection.exchange.limit_tables.files import WRITERS, TableFile, table_file_chunks, table_file_read
from standards.own_tables.checking import BadRows, Problem
from standards.web.models import TableRevision
from standards.web.table_services import table_save

_LISTED = 200


class TableUploadForm(forms.Form):
    file = forms.FileField(label=_("File"))
    name = forms.CharField(
        label=_("Table"),
        required=False,
        help_text=_("Left empty, the file names it. The name of an existing table makes its next revision."),
    )
    source = forms.CharField(label=_("Source"), required=False, help_text=_("For the rows that name none."))
    sheet = forms.CharField(required=False, widget=forms.HiddenInput)
    encoding = forms.CharField(required=False, widget=forms.HiddenInput)

    def ask(self, question: Question) -> None:
        choices = [(value, str(label)) for value, label in question.choices]
        self.fields[question.option].label = str(question)
        self.fields[question.option].widget = forms.Select(choices=choices)


@requires(Right.REGISTER)
def table_upload(request: HttpRequest) -> HttpResponse:
    initial = {"name": request.GET.get("name", "")}
    form = TableUploadForm(posted(request), request.FILES or None, initial=initial)
    problems: list[Problem] = []
    if form.is_valid():
        with refusals_shown_on(form):
            file = _read(form)
            if problems := file.checked.problems:
                raise BadRows(problems)
            name = form.cleaned_data["name"] or file.name
            revision = table_save(actor=signed_in(request), name=name, lines=file.lines)
            _warn_of_unread(request, file)
            return redirect(revision)
    return render(request, "exchange/table_upload.html", {"form": form, "problems": problems[:_LISTED]})


def _read(form: TableUploadForm) -> TableFile:
    typed = form.cleaned_data
    options = Options(encoding=typed["encoding"], sheet=typed["sheet"])
    try:
        content = typed["file"].read(MOST_BYTES + 1)
        return table_file_read(content, typed["file"].name, options, source=typed["source"])
    except Question as question:
        if question.option in form.fields:
            form.ask(question)
            advice = gettext("Answer below, and choose the file again.")
        else:
            advice = gettext("Give the columns the headings of the blank table.")
        form.add_error(None, f"{question} {advice}")
        raise Refusal(Phrase("Nothing was saved.")) from question


def _warn_of_unread(request: HttpRequest, file: TableFile) -> None:
    if file.left_out:
        messages.warning(
            request, gettext("Columns left out: %(names)s.") % {"names": "; ".join(file.left_out)}
        )
    if skipped := file.table.skipped:
        lines = ", ".join(str(row.line) for row in skipped[:_LISTED])
        messages.info(request, gettext("Rows taken for titles and skipped: %(lines)s.") % {"lines": lines})


@requires(Right.VIEW)
def table_export(request: HttpRequest, form: str, pk: int | None = None) -> StreamingHttpResponse:
    """Without `pk`, the blank table."""
    if form not in WRITERS:
        raise Http404
    revision = None if pk is None else get_object_or_404(TableRevision, pk=pk)
    name = f"limits-{revision.pk}" if revision else "limits-template"
    headers = {"Content-Disposition": content_disposition_header(True, f"{name}.{form}")}
    chunks = table_file_chunks(revision, form, russian=get_language() == "ru")
    return StreamingHttpResponse(chunks, content_type=CONTENT_TYPES[form], headers=headers)
