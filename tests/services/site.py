"""A plant with a manager who is mailed, and a webhook for worn-out gauges."""

from contextlib import contextmanager
from types import SimpleNamespace

from tests.services.compose import Plant
from tests.services.receivers import MailServer, WebhookReceiver
from tests.support import wait_until

ADD_WEBHOOK = """
from gaugetrack.accounts.actors import COMMAND_LINE
from inspection.delivery.services import webhook_add
webhook_add(actor=COMMAND_LINE, name="MES", url={url!r}, kinds=["worn-out"])
"""


@contextmanager
def running_site(python, folder):
    with MailServer() as mail, WebhookReceiver() as hook:
        dotenv = {
            "GAUGETRACK_SECRET_KEY": "only for this test",
            "GAUGETRACK_TIME_ZONE": "Asia/Yekaterinburg",
            "POSTGRES_PASSWORD": "only for this test",
            "EMAIL_URL": f"smtp://127.0.0.1:{mail.port}",
        }
        with Plant(python, folder, dotenv) as plant:
            adding = ["user", "add", "chief", "--role", "manager", "--email", "chief@plant.test", "--token"]
            token = plant.gaugetrack(*adding).split()[-1]
            plant.gaugetrack("shell", "-c", ADD_WEBHOOK.format(url=hook.url))
            yield SimpleNamespace(plant=plant, mail=mail, hook=hook, token=token)


def record(site, number, go="24.99"):
    """Register a 25H7, whose GO is worn out below 24.997, and inspect it. Returns the verdict."""
    api = site.plant.web.api
    assert api("gauges/", site.token, {"number": number, "designation": "25H7"})[0] == 201
    values = {"GO": go, "NOGO": "25.021"}
    readings = [{"element": code, "feature": "size", "value_mm": value} for code, value in values.items()]
    status, saved = api("inspections/", site.token, {"gauge": number, "readings": readings})
    assert status == 201
    return saved["verdict"]


def wait_for_both(site, number):
    def arrived():
        return site.mail.about(number) and any(call.answer == 204 for call in site.hook.about(number))

    wait_until(arrived, seconds=90, what=f"the alert about {number}")
    unfinished = "SELECT 1 FROM delivery_delivery WHERE state <> 'sent'"
    wait_until(lambda: not site.plant.sql(unfinished), what="every delivery to be marked")
