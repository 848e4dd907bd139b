from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from standards.limits import Unit, Wears
from standards.naming import code_label
from standards.own_tables.checking import MOST_ROWS_OF_A_MARKING, Problem
from standards.own_tables.entries import FEATURE_LABELS, Entry
from standards.own_tables.rows import CODES, Cells

_SIZE = {"inputmode": "decimal", "autocomplete": "off", "size": "9"}
_SHARED = ("marking", "source", "pitch", "angle")


def _size_field(label: Any) -> forms.CharField:
    return forms.CharField(label=label, required=False, widget=forms.TextInput(_SIZE))


class MarkingForm(forms.Form):
    name = forms.CharField(label=_("Table"), help_text=_("Its name, such as “Taper pipe plugs”."))
    marking = forms.CharField(label=_("Marking"), help_text=_("As it is engraved, with “plug” or “ring”."))
    source = forms.CharField(
        label=_("Source"), help_text=_("The document, its edition, and the table or page.")
    )
    pitch = forms.CharField(
        label=_("Pitch"), required=False, help_text=_("Only for measuring over wires: 1.814 mm or 14 TPI.")
    )
    angle = forms.CharField(label=_("Thread angle, degrees"), required=False)
    deviations = forms.CharField(
        label=_("Or the workpiece's deviations"),
        required=False,
        help_text=_("In place of the sizes: the words that the calculator asks for, or hole 25 +0.045 0."),
    )


class SizeForm(forms.Form):
    element = forms.CharField(label=_("Element"), required=False, widget=forms.TextInput({"size": "6"}))
    feature = forms.CharField(
        label=_("Feature"), required=False, widget=forms.TextInput({"list": "features"})
    )
    new_min = _size_field(_("New, from"))
    new_max = _size_field(_("New, to"))
    wear_limit = _size_field(_("Wear limit"))
    unit = forms.ChoiceField(
        label=_("Unit"),
        required=False,
        choices=[("", _("mm")), (Unit.INCH, _("in")), (Unit.UM, _("µm")), (Unit.ARCMIN, "′")],
    )
    wears = forms.ChoiceField(
        label=_("Direction of wear"),
        required=False,
        choices=[("", "—"), (Wears.DOWN, _("smaller")), (Wears.UP, _("larger")), ("none", _("no wear"))],
    )
    main = forms.ChoiceField(
        label=_("Main feature"), required=False, choices=[("", "—"), ("yes", _("Yes")), ("no", _("No"))]
    )
    # A file may give each row a source of its own, which an edit must not lose.
    source = forms.CharField(required=False, widget=forms.HiddenInput)


SizeForms = forms.formset_factory(
    SizeForm, extra=2, max_num=MOST_ROWS_OF_A_MARKING, absolute_max=MOST_ROWS_OF_A_MARKING * 2
)


def initial_of(entry: Entry) -> tuple[dict[str, str], list[dict[str, str]]]:
    """For `MarkingForm` and `SizeForms`."""
    rows = [row.cells for row in entry.rows]
    shared = {name: next(filter(None, (row[name] for row in rows)), "") for name in (*_SHARED, "deviations")}
    for row in rows:
        row["unit"] = "" if row["unit"] == Unit.MM else row["unit"]
        row["source"] = "" if row["source"] == shared["source"] else row["source"]
        if row["element"] in CODES.values():
            row["element"] = str(code_label(row["element"]))
        row["feature"] = str(FEATURE_LABELS.get(row["feature"], row["feature"]))
    return shared, [] if entry.deviations else rows


def filled_sizes(sizes: forms.BaseFormSet) -> list[forms.Form]:
    """A row whose limits are emptied is left out."""
    return [
        size
        for size in sizes
        if any(size.cleaned_data.get(name) for name in ("new_min", "new_max", "wear_limit"))
    ]


def typed_rows(form: forms.Form, sizes: list[forms.Form]) -> list[Cells]:
    own = [{name: text for name, text in size.cleaned_data.items() if text} for size in sizes]
    return [form.cleaned_data | cells for cells in own or [{}]]


def show_problems(problems: list[Problem], form: forms.Form, sizes: list[forms.Form]) -> None:
    for problem in problems:
        message = str(problem.message)
        if sizes and problem.field not in form.fields:
            sizes[problem.line - 1].add_error(None, message)
        elif message not in form.errors.get(problem.field, ()):
            form.add_error(problem.field if problem.field in form.fields else None, message)
