from dataclasses import asdict, fields, replace
from typing import Any, Self

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from devices.web.models import Equipment, EquipmentKind, Instrument
from devices.web.selectors import usable_equipment
from gaugetrack.audit.services import snapshot
from gaugetrack.common.verdict import verdict_choices
from gaugetrack.web.forms import DateInput, NumberField, NumberListField
from inspection.bench.methods import BY_CHECK_PLUGS, suitable_sets
from inspection.bench.models import Draft
from inspection.ledger.models import Kind
from inspection.methods.method import Conditions, Method, MethodKind, kinds_for
from standards.limits import Element, Feature
from standards.web.inch_fields import InchField, InchListField


class DetailsForm(forms.Form):
    damage = forms.CharField(
        label=_("Visible damage"),
        required=False,
        max_length=500,
        help_text=_("Leave empty if there is none. Damage described here rejects the gauge."),
    )
    verdict = forms.ChoiceField(label=_("Verdict"), choices=verdict_choices, required=False)
    kind = forms.ChoiceField(label=_("Kind of inspection"), choices=Kind.choices)
    date = forms.DateField(label=_("Date, if not today"), required=False, widget=DateInput())
    note = forms.CharField(label=_("Note"), required=False, max_length=2000)
    temperature_c = NumberField(label=_("Temperature, °C"), required=False)
    humidity = NumberField(label=_("Humidity, %"), required=False)
    gauge_expansion = NumberField(
        label=_("Gauge's expansion, 10⁻⁶/K"),
        required=False,
        help_text=_("Steel is about 11.5, carbide about 5."),
    )
    scale_expansion = NumberField(
        label=_("Scale's or master's expansion, 10⁻⁶/K"),
        required=False,
        help_text=_("0 if the instrument compensates by itself."),
    )
    scale_temperature_c = NumberField(label=_("Scale's temperature, if different"), required=False)
    release_reason = forms.CharField(
        label=_("Grounds to release it"),
        required=False,
        max_length=500,
        help_text=_("If the gauge passes, Finish also releases it in your name."),
    )

    @classmethod
    def showing(cls, draft: Draft) -> Self:
        return cls(
            initial=snapshot(draft, ("verdict", "damage", "kind", "date", "note", "release_reason"))
            | asdict(draft.conditions)
        )

    def clean(self) -> dict[str, Any]:
        cleaned = self.cleaned_data
        figures = [field.name for field in fields(Conditions) if field.name in self.fields]
        conditions = Conditions(**{name: cleaned.pop(name, None) for name in figures})
        is_confirmed = conditions.doubt is not None and self.data.get("vouched") == conditions_mark(
            conditions
        )
        return {**cleaned, "conditions": replace(conditions, confirmed=is_confirmed)}


def conditions_mark(conditions: Conditions) -> str:
    """The value of the box that confirms them, so that a tick vouches for no later figure."""
    figures = (conditions.temperature_c, conditions.scale_temperature_c, conditions.humidity)
    return " ".join("-" if each is None else f"{each.normalize():f}" for each in figures)


class InstrumentForm(forms.Form):
    instrument = forms.ModelChoiceField(
        Instrument.objects.filter(is_active=True),
        label=_("Instrument"),
        required=False,
        empty_label=_("No instrument"),
    )


class CellForm(forms.Form):
    index = forms.IntegerField()


class ConfirmForm(CellForm):
    doubt = forms.CharField(required=False)


class TypedForm(CellForm):
    text = forms.CharField(required=False)


class PlugForm(CellForm):
    gauge = forms.CharField(required=False, max_length=50)


class SimulateForm(forms.Form):
    value_mm = NumberField(label=_("Simulated size, mm"))


class InchSimulateForm(SimulateForm):
    value_mm = InchField(label=_("Simulated size, in"))


class MethodForm(CellForm):
    """`index` is any cell of the feature."""

    index = forms.IntegerField(widget=forms.HiddenInput())
    kind = forms.ChoiceField(
        label=_("Method"), choices=[(kind, kind) for kind in (*MethodKind, BY_CHECK_PLUGS)]
    )
    probe_set = forms.ModelChoiceField(
        Equipment.objects.all(), label=_("Set"), required=False, empty_label=_("None: type the diameter")
    )
    probes_mm = NumberListField(label=_("Diameter, mm"), required=False)
    stylus_mm = NumberField(label=_("Stylus constant, mm"), required=False)
    master_mm = NumberField(label=_("Master's size, mm"), required=False)
    master = forms.ModelChoiceField(
        Equipment.objects.filter(kind=EquipmentKind.BLOCKS),
        label=_("Gauge blocks"),
        required=False,
        empty_label="—",
    )
    force_n = NumberField(label=_("Measuring force, N"), required=False)
    flattening_um = NumberField(label=_("Or your own force correction, µm"), required=False)
    probe_material = forms.ChoiceField(
        label=_("Material"), choices=[("steel", _("Steel")), ("ruby", _("Ruby"))], required=False
    )

    @classmethod
    def showing(
        cls, method: Method, element: Element, feature: Feature, *, by_plugs: bool, index: int
    ) -> Self:
        chosen = {"index": index, "probe_set": method.probe_set_id, "master": method.master_id}
        typed = {"probes_mm": ()} if method.probe_set_id else {}
        initial = asdict(method) | chosen | typed | ({"kind": BY_CHECK_PLUGS} if by_plugs else {})
        form = cls(initial=initial, auto_id=f"method-{index}-%s")
        kinds: list[tuple[str, Any]] = [(kind, kind.label) for kind in kinds_for(element, feature)]
        if element.check_plugs and feature.main:
            kinds.insert(0, (BY_CHECK_PLUGS, _("Check plugs")))
        blocks = usable_equipment(timezone.localdate()).filter(kind=EquipmentKind.BLOCKS)
        form._offer("kind", kinds)
        form._offer(
            "probe_set", [("", _("None: type the diameter")), *map(_option, suitable_sets(element, feature))]
        )
        form._offer("master", [("", "—"), *map(_option, blocks if feature.main else ())])
        return form

    def _offer(self, name: str, choices: list[tuple[Any, Any]]) -> None:
        self.fields[name].widget.choices = choices


class InchMethodForm(MethodForm):
    probes_mm = InchListField(label=_("Diameter, in"), required=False)
    stylus_mm = InchField(label=_("Stylus constant, in"), required=False)
    master_mm = InchField(label=_("Master's size, in"), required=False)


def method_form(*, inches: bool) -> type[MethodForm]:
    return InchMethodForm if inches else MethodForm


def simulate_form(*, inches: bool) -> type[SimulateForm]:
    return InchSimulateForm if inches else SimulateForm


def _option(equipment: Equipment) -> tuple[int, str]:
    return equipment.pk, equipment.name
