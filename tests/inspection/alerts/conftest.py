import pytest
from django.core.cache import cache

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.accounts.models import User
from inspection.delivery.banner import CACHE_KEY
from inspection.delivery.sending import lane_send, lanes_ready
from inspection.delivery.services import mail_update, webhook_add
from tests.services.receivers import MailServer, WebhookReceiver


@pytest.fixture(autouse=True)
def _fresh_banner():
    cache.delete(CACHE_KEY)
    yield
    cache.delete(CACHE_KEY)


@pytest.fixture
def person(db):
    def add(name, role="manager"):
        return User.objects.create(username=name, role=role, email=f"{name}@plant.test")

    return add


@pytest.fixture
def chief(person):
    return person("chief")


@pytest.fixture
def mailbox(db, today):
    with MailServer() as server:
        mail_update(
            actor=COMMAND_LINE,
            host="127.0.0.1",
            port=server.port,
            security="none",
            sender="lab@plant.test",
            site_url="http://gauges.plant.test/",
        )
        yield server


@pytest.fixture
def hook(db, today):
    with WebhookReceiver() as receiver:
        receiver.webhook = webhook_add(actor=COMMAND_LINE, name="MES", url=receiver.url)
        yield receiver


@pytest.fixture
def send():
    """One round of the sender, in the test's own thread and transaction."""

    def one_round():
        for lane in lanes_ready():
            lane_send(lane)

    return one_round
