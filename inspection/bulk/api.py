import hashlib
import json
import secrets
from collections import Counter
from collections.abc import Iterable
from typing import Any

from django.http import QueryDict
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.actors import require
from gaugetrack.accounts.roles import Right
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.registry.filters import GaugeFilter, all_gauges
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import stored_keys
from gaugetrack.web.api import validated
from inspection.bulk.actions import ACTIONS
from inspection.bulk.models import Outcome, Result, Run
from inspection.bulk.selection import ids_matching
from inspection.bulk.serializers import BulkAnswerSerializer, BulkRequestSerializer, values_in
from inspection.bulk.services import action_try, run_finish, run_open, run_with_key
from inspection.records.selectors import scoped_key

_KEY = OpenApiParameter(
    "Idempotency-Key",
    str,
    OpenApiParameter.HEADER,
    description="A repeat with the same key finishes the first request's gauges, and returns its results.",
)


class BulkView(APIView):
    """One action on many gauges. Each gauge takes it or is refused by itself."""

    write_right = Right.ISSUE

    @extend_schema(request=BulkRequestSerializer, responses=BulkAnswerSerializer, parameters=[_KEY])
    def post(self, request: Request) -> Response:
        asked = validated(BulkRequestSerializer, request)
        user, action = signed_in(request), ACTIONS[asked["action"]]
        require(user, action.right)
        if asked["dry_run"]:
            steps = action_try(actor=user, action=action, values=values_in(asked), gauge_ids=_ids(asked))
            return Response(_answer(asked, [step.outcome for step in steps]))
        key = scoped_key(request.headers.get("Idempotency-Key", ""), user) or secrets.token_hex(16)
        content = json.dumps(asked, sort_keys=True, default=str)
        digest = hashlib.blake2b(content.encode(), digest_size=16).hexdigest()
        earlier = run_with_key(key, digest)
        run = run_finish(actor=user, run=earlier or _opened(request, asked, key, digest))
        outcomes = run.outcomes.select_related("gauge").defer("gauge__stored_schedule", "gauge__search_text")
        headers = {"Idempotent-Replayed": "true"} if earlier else {}
        return Response(_answer(asked, outcomes, run.values.get("batch")), headers=headers)


def _opened(request: Request, asked: dict[str, Any], key: str, digest: str) -> Run:
    user, action, values, ids = signed_in(request), ACTIONS[asked["action"]], values_in(asked), _ids(asked)
    # So that a bad value is one error, and not a refusal of each gauge.
    action_try(actor=user, action=action, values=values, gauge_ids=ids[:1])
    return run_open(actor=user, action=action, values=values, gauge_ids=ids, key=key, digest=digest)


def _ids(asked: dict[str, Any]) -> list[int]:
    if "gauges" in asked:
        named = Gauge.objects.filter(number_key__in=stored_keys(asked["gauges"]))
        return list(named.values_list("pk", flat=True))
    query = QueryDict(mutable=True)
    query.update(asked["filter"])
    return ids_matching(GaugeFilter(query, all_gauges()))


def _answer(asked: dict[str, Any], outcomes: Iterable[Outcome], batch: int | None = None) -> dict[str, Any]:
    in_order = sorted(outcomes, key=lambda outcome: outcome.gauge.number_order)
    found = {outcome.gauge.number_key: _result(outcome) for outcome in in_order}
    if "gauges" in asked:
        named = dict(zip(stored_keys(asked["gauges"]), asked["gauges"], strict=True))
        found = {key: found.get(key) or _unknown(number) for key, number in named.items()} | found
    counts = Counter(each["result"] for each in found.values())
    return {
        "action": asked["action"],
        "dry_run": asked["dry_run"],
        **{result: counts[result] for result in Result.values},
        "batch": batch,
        "results": list(found.values()),
    }


def _result(outcome: Outcome) -> dict[str, Any]:
    return {
        "gauge": outcome.gauge.number,
        "id": outcome.gauge_id,
        "result": str(outcome.result),
        "code": outcome.code or None,
        "detail": str(outcome.cause) if outcome.cause else None,
    }


def _unknown(number: str) -> dict[str, Any]:
    cause = Phrase("No gauge has the number “%(number)s”.", number=tidy(number)[:60])
    refused = {"result": Result.REFUSED.value, "code": "unknown_gauge", "detail": str(cause)}
    return {"gauge": number, "id": None, **refused}
