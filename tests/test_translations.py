import re

import pytest
from django.utils import translation

from gaugetrack.common.phrases import Phrase
from tools import messages

PLACEHOLDER = re.compile(r"%\(\w+\)[sd]")


@pytest.fixture(scope="module")
def source_strings():
    return messages.source_strings()


@pytest.mark.parametrize("folder", messages.folders(), ids=lambda folder: folder.name)
def test_every_string_is_in_russian_and_compiled(folder, source_strings):
    catalogue = messages.catalogue(folder)
    assert source_strings[folder]
    missing = [key.id for key in source_strings[folder] if not messages.is_translated(catalogue.get(*key))]
    assert missing == [], "Run `make messages` and translate these."
    assert messages.po_path(folder).with_suffix(".mo").read_bytes() == messages.compiled(catalogue)


@pytest.mark.parametrize("folder", messages.folders(), ids=lambda folder: folder.name)
def test_a_translation_keeps_its_placeholders(folder):
    for message in filter(lambda message: message.id, messages.catalogue(folder)):
        english, russian = (
            (message.id[-1], message.string) if message.pluralizable else (message.id, [message.string])
        )
        names = set(PLACEHOLDER.findall(english))
        for text in russian:
            assert set(PLACEHOLDER.findall(text)) == names, english
            if names:
                text % {name[2:-2]: 1 for name in names}


def test_a_stored_finding_is_read_in_the_readers_language(plug, inspect, client_as):
    url = inspect(plug, go="24.9969").get_absolute_url()
    page = client_as("viewer").get(url, headers={"Accept-Language": "ru"}).text
    for words in ("Изношен", "24,9969", "предел", "02.09.2026"):
        assert words in page


def test_a_users_choice_outranks_the_browsers_and_reaches_another_one(client_as, client):
    client_as("viewer").post("/language/", {"language": "ru", "next": "/gauges/"})
    client.cookies.clear()
    assert '<html lang="ru"' in client_as("viewer").get("/gauges/", headers={"Accept-Language": "en"}).text


def test_json_keeps_its_points_and_codes_in_russian(plug, api_as):
    gauge = api_as("viewer").get("/api/v1/gauges/", headers={"Accept-Language": "ru"}).json()["results"][0]
    assert (gauge["limits"][0]["code"], gauge["limits"][0]["features"][0]["wear_limit"]) == ("GO", "24.9970")


def test_users_text_is_never_looked_up_or_formatted():
    with translation.override("ru"):
        assert str(Phrase.verbatim("Usable %(x)s")) == "Usable %(x)s"
