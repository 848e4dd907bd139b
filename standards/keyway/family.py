"""Keyway gauges as a family of the catalogue."""

from dataclasses import replace

from gaugetrack.common.phrases import Phrase
from standards.keyway import wearing
from standards.keyway.depth import DEPTH_LABELS, TOLERANCE, read_depth
from standards.keyway.joint import FIGURES, Joint, read_joint
from standards.keyway.keys import Key
from standards.keyway.secondary import secondary_features
from standards.keyway.single import CLAUSE_3, go_and_nogo, marked_sides
from standards.keyway.slot import SLOT_LABELS, is_slot_gauge, read_width
from standards.keyway.title import keyway_title
from standards.keyway.wording import (
    WHICH_SERIES,
    WORDS_READ,
    Gauge,
    Wording,
    check_marks,
    option_text,
    read_wording,
    speaks_of_keyway,
)
from standards.keyway.workpiece import KEYWAY_FIELDS, Workpiece, read_workpiece
from standards.limits import (
    Choice,
    Confirmations,
    Element,
    Feature,
    Limits,
    Question,
    Shape,
    UnclearDesignation,
)
from standards.marking import Marking, Word
from standards.title_parts import Title

_SIZE_OPTIONS = ("d", "D", "b", "B")
_CYRILLIC_T = "Т"
_ELEMENTS = {
    Gauge.PLUG: (Phrase("Keyway plug"), "ПРОБКА", Shape.PLUG),
    Gauge.PRISM: (Phrase("Keyway prism"), "ПРИЗМА", Shape.FLAT),
}
_WHICH_KEY = Question(
    "key",
    Phrase("Kind of key"),
    (
        Choice(Key.PARALLEL.value, Phrase("Parallel key, GOST 23360-78")),
        Choice(Key.TAPER.value, Phrase("Taper key, GOST 24068-80")),
        Choice(Key.WOODRUFF.value, Phrase("Woodruff key, GOST 24071-97")),
    ),
)


class KeywayGauges:
    name = "keyway"
    rank = 40
    label = Phrase("Keyway gauges")
    standard = "GOST 24109-80"
    examples: tuple[str, ...] = (
        "keyway-plug 25H7 8JS9",
        "keyway-prism 25 8N9",
        "keyway-plug 25H7 8D10 key=taper l1=40",
        "keyway-slot 8JS9",
        "keyway-hub-depth 25 T=0.2",
    )
    options: tuple[str, ...] = ("key", "series", *FIGURES, TOLERANCE.name, _CYRILLIC_T, *_SIZE_OPTIONS)
    own_words = WORDS_READ

    def recognises(self, marking: Marking) -> bool:
        return speaks_of_keyway(marking)

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        marking = _with_latin_tolerance(marking)
        wording = read_wording(marking)
        is_depth = Word.DEPTH in marking.words
        single_feature = is_depth or is_slot_gauge(marking, wording)
        check_marks(marking, single_feature=single_feature)
        if not single_feature:
            return self._plug_or_prism(marking, wording, confirmations)
        if is_depth:
            depth = read_depth(marking, wording, _sizes(marking, wording), confirmations)
            size, labels, designation = depth.workpiece, DEPTH_LABELS, depth.workpiece.designation
            options = (*_key_choices(wording), *depth.options) if depth.options else ()
        else:
            size, labels, options = read_width(marking, wording, confirmations), SLOT_LABELS, ()
            designation = f"keyway-slot {size.designation}"
        elements = go_and_nogo(size, labels, confirmations)
        notes = (*size.notes, CLAUSE_3)
        return Limits(designation, self.name, self.standard, elements, marked_sides(marking), notes, options)

    def _plug_or_prism(self, marking: Marking, wording: Wording, confirmations: Confirmations) -> Limits:
        if TOLERANCE.name in marking.options:
            raise UnclearDesignation(Phrase("T is for a keyway's depth gauge only."))
        workpiece = read_workpiece(_sizes(marking, wording), wording.gauge, confirmations)
        joint = read_joint(marking, wording, workpiece, confirmations)
        features = [wearing.thickness(workpiece.width)]
        if workpiece.bore:
            features.append(wearing.diameter(workpiece.bore))
        notes = [*_field_notes(workpiece), *joint.notes]
        for item in secondary_features(workpiece, joint):
            if isinstance(item, Feature):
                features.append(item)
            else:
                notes.append(item)
        label, alias, shape = _ELEMENTS[workpiece.gauge]
        element = Element(
            workpiece.gauge.value, label, tuple(features), aliases=(alias, "ПР", "GO"), shape=shape
        )
        return Limits(
            designation=_designation(wording, workpiece, joint),
            family=self.name,
            standard=self.standard,
            elements=(element,),
            notes=tuple(notes),
            options=(*_key_choices(wording), *joint.questions),
        )

    def title(self, limits: Limits) -> Title:
        return keyway_title(limits)


FAMILY = KeywayGauges()


def _with_latin_tolerance(marking: Marking) -> Marking:
    options = dict(marking.options)
    if (typed := options.pop(_CYRILLIC_T, None)) and options.setdefault(TOLERANCE.name, typed) != typed:
        raise UnclearDesignation(Phrase("The option “%(name)s” is given two values.", name=TOLERANCE.name))
    return replace(marking, options=options)


def _key_choices(wording: Wording) -> tuple[Question, ...]:
    return (_WHICH_KEY, WHICH_SERIES) if wording.key == Key.WOODRUFF else (_WHICH_KEY,)


def _sizes(marking: Marking, wording: Wording) -> str:
    """The sizes as one text, with those that were typed as `d=25H7` or `b=8JS9`."""
    labelled = [name + option_text(marking, name) for name in _SIZE_OPTIONS if name in marking.options]
    return "; ".join(filter(None, (wording.sizes, *labelled)))


def _designation(wording: Wording, workpiece: Workpiece, joint: Joint) -> str:
    diameter = str(workpiece.bore or f"{workpiece.diameter:f}")
    words = [f"keyway-{workpiece.gauge.lower()}", diameter, str(workpiece.width), *wording.key_words]
    return " ".join([*words, *(f"{name}={value:f}" for name, value in joint.supplied.items())])


def _field_notes(workpiece: Workpiece) -> list[Phrase]:
    field = str(workpiece.width.field)
    if field in KEYWAY_FIELDS:
        return []
    return [Phrase("%(field)s is not a usual field for a keyway. Table 2 is applied to it.", field=field)]
