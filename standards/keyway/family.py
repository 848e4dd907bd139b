"""Keyway gauges as a family of the catalogue."""

from gaugetrack.common.phrases import Phrase
from standards.keyway import wearing
from standards.keyway.joint import FIGURES, Joint, read_joint
from standards.keyway.keys import Key
from standards.keyway.secondary import secondary_features
from standards.keyway.title import keyway_title
from standards.keyway.wording import WORDS_READ, Gauge, Wording, option_text, read_wording, speaks_of_keyway
from standards.keyway.workpiece import KEYWAY_FIELDS, Workpiece, read_workpiece
from standards.limits import Choice, Confirmations, Element, Feature, Limits, Question, Shape
from standards.marking import Marking
from standards.title_parts import Title

_SIZE_OPTIONS = ("d", "D", "b", "B")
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
_WHICH_SERIES = Question(
    "series",
    Phrase("Series of the Woodruff key"),
    (Choice("1", Phrase("Series 1")), Choice("2", Phrase("Series 2: the same key on a larger shaft"))),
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
    )
    options: tuple[str, ...] = ("key", "series", *FIGURES, *_SIZE_OPTIONS)
    own_words = WORDS_READ

    def recognises(self, marking: Marking) -> bool:
        return speaks_of_keyway(marking)

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        wording = read_wording(marking)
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
        choices = (_WHICH_KEY, _WHICH_SERIES) if wording.key == Key.WOODRUFF else (_WHICH_KEY,)
        return Limits(
            designation=_designation(wording, workpiece, joint),
            family=self.name,
            standard=self.standard,
            elements=(element,),
            notes=tuple(notes),
            options=(*choices, *joint.questions),
        )

    def title(self, limits: Limits) -> Title:
        return keyway_title(limits)


FAMILY = KeywayGauges()


def _sizes(marking: Marking, wording: Wording) -> str:
    """The sizes as one text, with those that were typed as `d=25H7` or `b=8JS9`."""
    labelled = [name + option_text(marking, name) for name in _SIZE_OPTIONS if name in marking.options]
    return "; ".join(filter(None, (wording.sizes, *labelled)))


def _designation(wording: Wording, workpiece: Workpiece, joint: Joint) -> str:
    diameter = str(workpiece.bore or f"{workpiece.diameter:f}")
    words = [f"keyway-{workpiece.gauge.lower()}", diameter, str(workpiece.width)]
    if wording.key != Key.PARALLEL:
        words.append(f"key={wording.key}")
    if wording.series:
        words.append(f"series={wording.series}")
    return " ".join([*words, *(f"{name}={value:f}" for name, value in joint.supplied.items())])


def _field_notes(workpiece: Workpiece) -> list[Phrase]:
    field = str(workpiece.width.field)
    if field in KEYWAY_FIELDS:
        return []
    return [Phrase("%(field)s is not a usual field for a keyway. Table 2 is applied to it.", field=field)]
