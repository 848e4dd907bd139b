from unittest import mock

import pytest
from django.db import OperationalError, connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from inspection.delivery.models import SeenLanguage
from inspection.delivery.services import deliveries_test

RUSSIAN, ENGLISH = {"Accept-Language": "ru-RU,ru;q=0.9,en;q=0.8"}, {"Accept-Language": "en-GB"}


@pytest.fixture
def browser(client, chief):
    client.force_login(chief)
    return client


@pytest.fixture
def mailed_in(mailbox, chief, send):
    def language():
        deliveries_test(actor=chief)
        send()
        return "en" if mailbox.messages[-1]["Subject"].isascii() else "ru"

    return language


def test_signing_in_from_a_russian_browser_is_enough(client, chief, mailed_in):
    chief.set_password("a long password")
    chief.save()
    assert mailed_in() == "en"
    client.post(reverse("sign-in"), {"username": "chief", "password": "a long password"}, headers=RUSSIAN)
    assert mailed_in() == "ru"


def test_mail_follows_the_pages_until_a_language_is_chosen(browser, mailed_in):
    browser.get("/alerts/", headers=RUSSIAN)
    assert mailed_in() == "ru"
    browser.get("/alerts/")
    browser.get("/alerts/", headers={**ENGLISH, "HX-Request": "true"})
    browser.get("/api/v1/alerts/", headers=ENGLISH)
    assert mailed_in() == "ru"
    browser.get("/alerts/", headers=ENGLISH)
    assert mailed_in() == "en"
    browser.get("/alerts/", headers=RUSSIAN)
    browser.post(reverse("language"), {"language": "en"}, headers=RUSSIAN)
    assert mailed_in() == "en"


def test_the_same_language_is_not_written_again(browser):
    browser.get("/alerts/", headers=RUSSIAN)
    with CaptureQueriesContext(connection) as made:
        browser.get("/alerts/", headers=RUSSIAN)
    assert [query["sql"].split()[0] for query in made if "seenlanguage" in query["sql"]] == ["SELECT"]


def test_a_page_opens_although_the_language_cannot_be_written(browser):
    with mock.patch.object(SeenLanguage, "save", side_effect=OperationalError("disk is full")) as save:
        assert browser.get("/alerts/", headers=RUSSIAN).status_code == 200
    assert save.called
