from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions, describe_values


class LaboratoryConfig(AppConfig):
    name = "gaugetrack.laboratory"

    def ready(self) -> None:
        describe_actions({"laboratory.update": _("Laboratory settings changed")})
        describe_values("laboratory.laboratory", budget_lines=_lines)


def _lines(lines: list[dict[str, object]]) -> str:
    return "\n".join("; ".join(str(part) for part in line.values() if part) for line in lines)
