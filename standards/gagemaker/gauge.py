"""What a gagemaker's marking describes, once nothing in it is missing or contradictory."""

from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.numbers import number_text
from gaugetrack.common.phrases import Phrase
from standards.limits import Choice, IncompleteDesignation, Question, UnclearDesignation, Unit
from standards.marking import Marking, Word
from standards.marking.numbers import leftover

KIND = Question(
    "gauge",
    Phrase("Kind of gauge"),
    (
        Choice("plug", Phrase("Plain plug")),
        Choice("ring", Phrase("Plain ring")),
        Choice("pin", Phrase("Gauge pin")),
        Choice("master", Phrase("Master disc")),
        Choice("master-ring", Phrase("Master ring")),
    ),
)
UNIT = Question("unit", Phrase("Unit of the size"), (Choice("in", Phrase("in")), Choice("mm", Phrase("mm"))))
SIGN = Question(
    "sign",
    Phrase("Side of the tolerance"),
    (Choice("plus", Phrase("plus")), Choice("minus", Phrase("minus"))),
)
SIDE = Question("side", Phrase("GO or NOGO"), (Choice("GO", Phrase("GO")), Choice("NOGO", Phrase("NOGO"))))

_NOUNS = {"plug": "hole", "ring": "shaft", "pin": "pin", "master": "master", "master-ring": "master ring"}
_KIND_WORDS = {Word.PLUG: "plug", Word.HOLE: "plug", Word.RING: "ring", Word.SHAFT: "ring"}
_SIDES = {"ПР": "GO", "НЕ": "NOGO"}
_WIDEST_SHARE = Decimal("0.5")  # Of the smaller size. Two numbers further apart are not one hole's limits.


@dataclass(frozen=True)
class Gauge:
    """`sizes` ascend. With one size, `side` is a plug's or ring's GO or NOGO, or a pin's plus or minus."""

    kind: str
    sizes: tuple[Decimal, ...]
    unit: Unit
    grade: str
    side: str = ""

    @property
    def designation(self) -> str:
        sizes = (number_text(size, 4 if self.unit == Unit.INCH else 3) for size in self.sizes)
        return " ".join(
            filter(None, (_NOUNS[self.kind], *sizes, self.unit, self.side, f"class={self.grade}"))
        )


def read_gauge(marking: Marking) -> Gauge:
    words = marking.body.split()
    sizes = sorted(_values(words, "size"))
    if len(sizes) > 2 or sizes[-1] - sizes[0] > sizes[0] * _WIDEST_SHARE:
        raise UnclearDesignation(Phrase("Give one size, or the workpiece's smallest and largest size."))
    if marking.words - {*_KIND_WORDS, Word.PLAIN, Word.SETTING} or set(marking.codes) - set(_SIDES):
        raise UnclearDesignation(Phrase("A gagemaker's class is for plain plugs, rings, pins and masters."))
    if marking.cited_standards:
        raise leftover(f"GOST {min(marking.cited_standards)}")
    units = {"in", "mm"} & set(words)
    likely = {"in"} if "likely-in" in words and UNIT.name not in marking.options else set()
    signs, sides = {"plus", "minus"} & set(words), {_SIDES[code] for code in marking.codes}
    kind, unit = _answers(marking, (KIND, _kinds(marking, words, len(sizes), signs)), (UNIT, units or likely))
    side = ""
    if kind.startswith("master") or len(sizes) > 1:
        is_limit_gauge = kind in ("plug", "ring")
        if (
            signs
            or {SIGN.name, SIDE.name} & set(marking.options)
            or (not is_limit_gauge and (sides or sizes[1:]))
        ):
            raise _contradiction()
        go, nogo = (sizes[0], sizes[-1]) if kind == "plug" else (sizes[-1], sizes[0])
        if set(_values(words, "go")) - {go} or set(_values(words, "nogo")) - {nogo}:
            raise _contradiction()
    elif kind == "pin" and SIDE.name not in marking.options:
        (side,) = _answers(marking, (SIGN, signs | {"plus" if each == "GO" else "minus" for each in sides}))
    elif kind == "pin" or signs or SIGN.name in marking.options:
        raise _contradiction()
    else:
        (side,) = _answers(marking, (SIDE, sides))
    return Gauge(kind, tuple(sizes), Unit(unit), words[0].removeprefix("class:"), side)


def marked_sides(marking: Marking) -> tuple[str, ...]:
    return tuple(side for code, side in _SIDES.items() if code in marking.codes)


def _values(words: list[str], name: str) -> list[Decimal]:
    return [Decimal(word.partition(":")[2]) for word in words if word.startswith(f"{name}:")]


def _kinds(marking: Marking, words: list[str], count: int, signs: set[str]) -> set[str]:
    kinds = {kind for word, kind in _KIND_WORDS.items() if word in marking.words}
    if "master" in words or Word.SETTING in marking.words:
        return {"master-ring" if kind == "ring" else "master" for kind in kinds or {"plug"}}
    if "pin" in words or (signs and kinds <= {"plug"}):
        return kinds - {"plug"} | {"pin" if count == 1 else "plug"}
    return kinds


def _answers(marking: Marking, *asked: tuple[Question, set[str]]) -> list[str]:
    """Each from the marking's words, or else from its `name=value`."""
    answers = []
    for question, said in asked:
        answer = marking.options.get(question.name)
        if answer and answer not in (choice.value for choice in question.choices):
            raise leftover(f"{question.name}={answer}")
        answers.append(said | {answer} if answer else said)
    if any(len(each) > 1 for each in answers):
        raise _contradiction()
    if missing := [question for (question, _), each in zip(asked, answers, strict=True) if not each]:
        raise IncompleteDesignation(
            _advice(Phrase("The marking does not say enough about the gauge.")), missing
        )
    return [next(iter(each)) for each in answers]


def _contradiction() -> UnclearDesignation:
    return UnclearDesignation(_advice(Phrase("The marking's sizes, units and words do not suit one gauge.")))


def _advice(cause: Phrase) -> Phrase:
    return Phrase(
        "%(cause)s Write it as in “hole 0.2500 0.2540 in class=ZZ” or “pin 0.2500 in minus class=ZZ”.",
        cause=cause,
    )
