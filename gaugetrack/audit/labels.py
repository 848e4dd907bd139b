"""Readable names of actions. Each app supplies its own, so the audit log imports none of them."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_labels: dict[str, "StrOrPromise"] = {}


def describe_actions(labels: Mapping[str, "StrOrPromise"]) -> None:
    """Call from `AppConfig.ready`, with `gettext_lazy` labels."""
    _labels.update(labels)


def action_label(action: str) -> str:
    return str(_labels.get(action, action))
