"""What is wrong with the mail set-up, and how all mail waits until it is mended."""

from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils.crypto import salted_hmac

from gaugetrack.common.phrases import Phrase
from inspection.delivery.models import MAIL_LANE, Delivery, Heartbeat, MailFault, MailSettings, State
from inspection.delivery.network import NotDelivered
from inspection.delivery.timing import due_in, is_due, pause_after

# A mended server is noticed within this time.
LONGEST_MAIL_PAUSE = timedelta(minutes=10)
# Half of it, so that a message which fails by itself lets the others go first.
_LONGEST_LANE_PAUSE = LONGEST_MAIL_PAUSE / 2
# Four sign-ins in the first half hour; accounts are often locked at five.
_FIRST_LOGIN_PAUSE = timedelta(minutes=1)


def settings_mark() -> str:
    """Tells one set-up from another, the environment's included, and gives no password away."""
    mail = MailSettings.current()
    values = (mail.host, mail.port, mail.security, mail.username, mail.password, mail.sender, mail.site_url)
    return salted_hmac("mail set-up", ascii((*values, settings.CA_FILE)), algorithm="sha256").hexdigest()


@transaction.atomic
def mail_fault_note(failure: NotDelivered, *, mark: str) -> timedelta:
    """Returns the pause of the whole lane. `mark` is that of the settings that failed."""
    if not (failure.unreachable or failure.advice):
        return timedelta()
    heartbeat, _ = Heartbeat.objects.get_or_create(id=1)
    before = MailFault.objects.filter(refused_login=failure.refused_login).first()
    count, pause = before.count + 1 if before else 1, timedelta()
    if failure.refused_login:
        pause = pause_after(count, first=_FIRST_LOGIN_PAUSE)
    elif failure.unreachable:
        pause = min(pause_after(count), _LONGEST_LANE_PAUSE)
    advice = failure.advice or Phrase(
        "If this lasts, check that the mail server is running, and its name, port and encryption in the "
        "mail settings."
    )
    MailFault(
        heartbeat=heartbeat,
        stored_problem=failure.problem.to_stored(),
        stored_advice=advice.to_stored(),
        settings_mark=mark,
        stops_all=failure.unreachable,
        refused_login=failure.refused_login,
        count=count,
        **due_in(pause),
    ).save()
    if pause:
        until = due_in(pause)
        _waiting().filter(due_at__lt=until["due_at"]).update(**until)
    return pause


def mail_is_held() -> bool:
    """After a refused password even a new message waits, since it would be one more sign-in."""
    return MailFault.objects.filter(refused_login=True).exclude(is_due()).exists()


def mail_hurry() -> None:
    MailFault.objects.update(**due_in())
    _waiting().update(**due_in())


def mail_fault_clear() -> None:
    MailFault.objects.all().delete()
    mail_hurry()


def mail_fault_review(*, has_sent: bool = False) -> None:
    """A fault ends with new settings, with nothing left waiting, or if it stopped all and one got through."""
    if not (fault := MailFault.objects.first()):
        return
    troubled = Delivery.objects.filter(lane=MAIL_LANE, state__in=[State.WAITING, State.SENDING])
    if not fault.stops_all:
        troubled = troubled.exclude(stored_problem=[])
    if (has_sent and fault.stops_all) or fault.settings_mark != settings_mark() or not troubled.exists():
        mail_fault_clear()


def _waiting() -> QuerySet[Delivery]:
    return Delivery.objects.filter(state=State.WAITING, lane=MAIL_LANE)
