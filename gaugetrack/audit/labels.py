"""Readable names of actions and values. Each app supplies its own, so the audit log imports none of them."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_labels: dict[str, "StrOrPromise"] = {}
_wordings: dict[tuple[str, str], Callable[[Any], str]] = {}


def describe_actions(labels: Mapping[str, "StrOrPromise"]) -> None:
    """Call from `AppConfig.ready`, with `gettext_lazy` labels."""
    _labels.update(labels)


def action_label(action: str) -> str:
    return str(_labels.get(action, action))


def describe_values(object_type: str, /, **wordings: Callable[[Any], str]) -> None:
    """For a model's fields whose stored value means nothing to a reader. Call from `AppConfig.ready`."""
    _wordings.update({(object_type, name): wording for name, wording in wordings.items()})


def value_wording(object_type: str, name: str) -> Callable[[Any], str] | None:
    return _wordings.get((object_type, name))
