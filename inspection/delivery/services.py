"""What managers and administrators do about delivery."""

import re
import secrets
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require, user_of
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right, Role
from gaugetrack.audit.services import audit_log, save_changes, snapshot
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from inspection.alerts.models import AlertKind
from inspection.delivery.mail_faults import mail_fault_clear, mail_fault_review, mail_hurry
from inspection.delivery.models import (
    MAIL_LANE,
    Delivery,
    Heartbeat,
    MailSettings,
    Purpose,
    RoleKinds,
    State,
    Subscription,
    Webhook,
)
from inspection.delivery.recipients import DEFAULT_KINDS
from inspection.delivery.routing import deliveries_queue
from inspection.delivery.selectors import stuck_deliveries
from inspection.delivery.timing import due_in
from inspection.delivery.wakeups import wake_sender
from inspection.delivery.webhooks import checked_url


@transaction.atomic
def mail_update(*, actor: Actor, password: str = "", **changes: Any) -> None:
    """An empty password keeps the stored one, which is never offered to another server or account."""
    require(actor, Right.ADMINISTER)
    mail, _ = MailSettings.objects.select_for_update().get_or_create(id=1)
    account = snapshot(mail, ("host", "port", "security", "username"))
    save_changes(actor=actor, action="mail.update", subject=mail, changes=changes)
    if password or snapshot(mail, account) != account:
        if mail.username and not password:
            raise Refusal(Phrase("Type the password for this server and user name."), field="password")
        mail.password = password
        mail.save(update_fields=["password"])
        if password:
            audit_log(actor=actor, action="mail.update", subject=mail, after={"password": "•••"})
    _check_mail(mail)
    mail_fault_clear()
    transaction.on_commit(wake_sender, robust=True)


@transaction.atomic
def role_kinds_set(*, actor: Actor, kinds: Mapping[str, Iterable[str]]) -> None:
    require(actor, Right.MANAGE)
    for role, chosen in kinds.items():
        row, _ = RoleKinds.objects.get_or_create(role=Role(role), defaults={"kinds": DEFAULT_KINDS[role]})
        save_changes(actor=actor, action="recipients.role", subject=row, changes={"kinds": _kinds(chosen)})


@transaction.atomic
def subscription_set(
    *, actor: Actor, user: User, shops: Iterable[str], follows_role: bool = True, kinds: Iterable[str] = ()
) -> None:
    require(actor, Right.MANAGE)
    changes = {
        "shops": sorted({checked_text(shop, field="shops", limit=100) for shop in shops} - {""}),
        "follows_role": follows_role,
        "kinds": [] if follows_role else _kinds(kinds),
    }
    subscription, _ = Subscription.objects.get_or_create(user=user)
    save_changes(actor=actor, action="recipients.person", subject=subscription, changes=changes)


@transaction.atomic
def webhook_add(
    *, actor: Actor, name: str, url: str, kinds: Iterable[str] = AlertKind.values, is_active: bool = True
) -> Webhook:
    require(actor, Right.ADMINISTER)
    webhook = Webhook.objects.create(secret=_new_secret(), **_webhook_details(name, url, kinds, is_active))
    audit_log(actor=actor, action="webhook.add", subject=webhook, after=_audited(webhook))
    return webhook


@transaction.atomic
def webhook_update(
    *, actor: Actor, webhook: Webhook, name: str, url: str, kinds: Iterable[str], is_active: bool
) -> None:
    require(actor, Right.ADMINISTER)
    stored = Webhook.objects.filter(pk=webhook.pk)
    before = stored.select_for_update(no_key=True).get()
    details = _webhook_details(name, url, kinds, is_active)
    if details != snapshot(before, details):
        stored.update(**details)
        audit_log(
            actor=actor,
            action="webhook.update",
            subject=before,
            before=_audited(before),
            after=_audited(stored.get()),
        )
        _lane_hurry(webhook.lane)


@transaction.atomic
def webhook_replace_secret(*, actor: Actor, webhook: Webhook) -> None:
    require(actor, Right.ADMINISTER)
    webhook.secret = _new_secret()
    webhook.save(update_fields=["secret"])
    audit_log(actor=actor, action="webhook.secret", subject=webhook)


@transaction.atomic
def deliveries_test(*, actor: Actor) -> list[Delivery]:
    """An email to whoever asks and a call to each webhook, by the same road as an alert."""
    require(actor, Right.MANAGE)
    tests = [
        Delivery(purpose=Purpose.TEST, lane=webhook.lane, webhook=webhook)
        for webhook in Webhook.objects.filter(is_active=True)
    ]
    if (user := user_of(actor)) and user.email and MailSettings.current().host:
        tests.insert(0, Delivery(purpose=Purpose.TEST, lane=MAIL_LANE, user=user))
    if not tests:
        raise Refusal(
            Phrase("There is nothing to test: it takes a mail server and your own address, or a webhook.")
        )
    deliveries_queue(tests)
    mail_hurry()
    for test in tests:
        audit_log(actor=actor, action="delivery.test", subject=test)
    return tests


@transaction.atomic
def deliveries_retry(*, actor: Actor, ids: Sequence[int] | None = None) -> int:
    """Try now: these, or every one that has failed or is waiting to be tried again."""
    require(actor, Right.MANAGE)
    changes = {"state": State.WAITING, "attempts": 0, "finished_at": None, **due_in()}
    if ids is None or Delivery.objects.filter(pk__in=ids, lane=MAIL_LANE).exists():
        mail_hurry()
    transaction.on_commit(wake_sender, robust=True)
    return _troubled_change(actor, "delivery.retry", ids, changes)


@transaction.atomic
def deliveries_dismiss(*, actor: Actor, ids: Sequence[int]) -> int:
    require(actor, Right.MANAGE)
    problem = Phrase("Given up by %(name)s.", name=str(actor)).to_stored()
    changes = {
        "state": State.SKIPPED,
        "finished_at": timezone.now(),
        "stored_problem": problem,
        "stored_advice": [],
    }
    count = _troubled_change(actor, "delivery.dismiss", ids, changes)
    mail_fault_review()
    return count


def _troubled_change(actor: Actor, action: str, ids: Sequence[int] | None, changes: dict[str, Any]) -> int:
    troubled = Delivery.objects.filter(state__in=[State.WAITING, State.FAILED], attempts__gt=0)
    chosen = troubled if ids is None else troubled.filter(pk__in=ids)
    related = chosen.select_related("user", "webhook", "alert__gauge", "alert__equipment")
    deliveries = list(related.select_for_update(of=["self"]).order_by("pk"))
    for delivery in deliveries:
        audit_log(actor=actor, action=action, subject=delivery, reason=delivery.problem)
        Delivery.objects.filter(pk=delivery.pk).update(**changes)
    Heartbeat.objects.update(has_stuck_deliveries=stuck_deliveries().exists())
    return len(deliveries)


def _lane_hurry(lane: str) -> None:
    """New settings may be what its deliveries were waiting for."""
    Delivery.objects.filter(state=State.WAITING, lane=lane, attempts__gt=0).update(**due_in())
    transaction.on_commit(wake_sender, robust=True)


def _check_mail(mail: MailSettings) -> None:
    try:
        mail.clean_fields()
    except ValidationError as error:
        field, messages = next(iter(error.message_dict.items()))
        raise Refusal(Phrase.verbatim(" ".join(messages)), field=field) from error
    if not re.fullmatch(r"[\w.-]*|[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:]*", mail.host):
        raise Refusal(Phrase("Give only the server's name or IP address, without a port."), field="host")
    if mail.host and not (mail.sender or settings.MAIL_FROM_ENVIRONMENT.get("sender")):
        raise Refusal(Phrase("Give the address that messages come from."), field="sender")
    for field in ("username", "password"):
        if not (getattr(mail, field).isascii() and getattr(mail, field).isprintable()):
            raise Refusal(Phrase("Use only Latin letters, digits and signs here."), field=field)
    if mail.site_url:
        checked_url(mail.site_url, field="site_url")


def _kinds(chosen: Iterable[str]) -> list[str]:
    wanted = set(chosen)
    if unknown := wanted - set(AlertKind.values):
        raise Refusal(
            Phrase("There is no kind of alert called “%(kind)s”.", kind=min(unknown)), field="kinds"
        )
    return [kind for kind in AlertKind.values if kind in wanted]


def _webhook_details(name: str, url: str, kinds: Iterable[str], is_active: bool) -> dict[str, Any]:
    if not (name := checked_text(name, field="name", limit=100)):
        raise Refusal(Phrase("Give it a name, such as the program that it calls."), field="name")
    checked_url(url := checked_text(url, field="url", limit=500), field="url")
    return {"name": name, "url": url, "kinds": _kinds(kinds), "is_active": is_active}


def _audited(webhook: Webhook) -> dict[str, Any]:
    """Managers read the log, and an address's path often holds a key."""
    parts = checked_url(webhook.url, field="url")
    return {**snapshot(webhook, ("name", "kinds", "is_active")), "url": f"{parts.scheme}://{parts.netloc}/…"}


def _new_secret() -> str:
    return secrets.token_urlsafe(32)
