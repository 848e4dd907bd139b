"""Printing for the chosen gauges. It changes nothing, and the file itself names those that it leaves out."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from gaugetrack.web.forms import posted, refusals_shown_on
from inspection.bulk.selection import checked_ids, described, ids_chosen, ids_in, too_many
from inspection.documents import printing
from inspection.documents.forms import DocumentForm, RecallForm, SelectionActForm
from inspection.documents.selections import PRINTS

PRINT_ACTIONS = {f"print-{name}": each for name, each in PRINTS.items()}
WRITE_OFF_ACT = "print-write-off-act"

_LABELS = "print-labels"
_FORMS_AND_PRINTERS = {
    "print-protocols": (DocumentForm, printing.protocols),
    "print-passports": (DocumentForm, printing.passports),
    "print-recall-sheets": (RecallForm, printing.recall_sheets),
    WRITE_OFF_ACT: (SelectionActForm, printing.write_off_act),
}


def print_page(request: HttpRequest, name: str, *, back: str) -> HttpResponse:
    """The gauges that the page showed are posted back in one field, as thousands overflow an address."""
    chosen = PRINT_ACTIONS[name]
    ids = checked_ids(ids_in(request.POST.get("ids", ""))) or ids_chosen(request.GET)
    if len(ids) > chosen.most:
        raise too_many(len(ids), chosen.most)
    packed = ",".join(map(str, ids))
    if name == _LABELS:  # Their own page remembers the paper.
        return redirect(f"{reverse('label-options')}?ids={packed}")
    form_class, printer = _FORMS_AND_PRINTERS[name]
    form = form_class(posted(request))
    if form.is_valid():
        query = request.POST.copy()
        query["ids"] = packed
        with refusals_shown_on(form):
            return printer(query)
    context = {"label": chosen.label, "form": form, "ids": packed, "back": back, **described(ids)}
    return render(request, "bulk/print.html", context)
