"""A marking as a page shows it: its limits or its refusal, and the questions that go with it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from django import forms
from django.utils.translation import gettext as _

from standards.limits import Confirmations, DesignationError, IncompleteDesignation, Limits, Question
from standards.web.basis import limits_by
from standards.web.selectors import laboratory_basis

# `questions.js` writes these words, and finds them the same way.
_ANSWER = re.compile(r"(?:^|\s)([^\W\d]\w*)\s*=\s*([^\s=]*)")


class QuestionsForm(forms.Form):
    """It is never submitted: each answer becomes a `name=value` word of the marking."""

    def __init__(self, questions: Iterable[Question], answers: Mapping[str, str], *, optional: bool) -> None:
        super().__init__(prefix="answer", use_required_attribute=False)
        for question in questions:
            field = _field(question, optional=optional)
            field.initial = answers.get(question.name, "")
            self.fields[question.name] = field
        self.has_numbers = any(isinstance(field, forms.CharField) for field in self.fields.values())


@dataclass(frozen=True)
class Preview:
    marking: str
    limits: Limits | None
    refusal: DesignationError | None
    questions: QuestionsForm
    options: QuestionsForm

    @property
    def is_incomplete(self) -> bool:
        return isinstance(self.refusal, IncompleteDesignation)

    @property
    def has_chosen_options(self) -> bool:
        return any(field.initial for field in self.options.fields.values())


def preview_of(marking: str) -> Preview | None:
    if not marking.strip():
        return None
    values = laboratory_basis()
    outcome = _outcome(marking, values)
    answers = dict(_ANSWER.findall(marking))
    asked, offered = _replayed(without_answers(marking), answers, values) if answers else ({}, {})
    _note_questions(outcome, asked, offered)
    return Preview(
        marking,
        outcome if isinstance(outcome, Limits) else None,
        None if isinstance(outcome, Limits) else outcome,
        QuestionsForm(asked.values(), answers, optional=False),
        QuestionsForm((each for each in offered.values() if each.name not in asked), answers, optional=True),
    )


def without_answers(marking: str) -> str:
    return " ".join(_ANSWER.sub("", marking).split())


def _replayed(
    bare: str, answers: Mapping[str, str], values: Confirmations
) -> tuple[dict[str, Question], dict[str, Question]]:
    """The questions met on the way from the bare marking, so that an answer can still be changed."""
    asked: dict[str, Question] = {}
    offered: dict[str, Question] = {}
    given: list[str] = []
    while True:
        _note_questions(_outcome(" ".join([bare, *given]), values), asked, offered)
        known = [f"{name}={value}" for name, value in answers.items() if name in asked or name in offered]
        if known == given:
            return asked, offered
        given = known


def _note_questions(
    outcome: Limits | DesignationError, asked: dict[str, Question], offered: dict[str, Question]
) -> None:
    if isinstance(outcome, IncompleteDesignation):
        asked.update({question.name: question for question in outcome.questions})
    elif isinstance(outcome, Limits):
        offered.update({question.name: question for question in outcome.options})


def _outcome(marking: str, values: Confirmations) -> Limits | DesignationError:
    try:
        return limits_by(marking, values)
    except DesignationError as error:
        return error


def _field(question: Question, *, optional: bool) -> forms.Field:
    attrs = {"data-answer": question.name, "autocomplete": "off"}
    label = str(question.label)
    if not question.choices:
        # Text, because a number box would refuse the decimal comma.
        return forms.CharField(label=label, required=False, widget=forms.TextInput(attrs))
    choices = [("", _("Not stated"))] if optional else []
    choices += [(choice.value, str(choice.label)) for choice in question.choices]
    return forms.ChoiceField(label=label, required=False, choices=choices, widget=forms.RadioSelect(attrs))
