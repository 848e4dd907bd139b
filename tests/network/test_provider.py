"""Through npm's oidc-provider, whose certificate comes from the plant's own authority, and behind nginx."""

import json

import pytest

from gaugetrack.accounts.provider.configuration import provider_from
from gaugetrack.accounts.provider.discovery import discover
from gaugetrack.common.errors import Refusal
from tests.network.visitor import Visitor

pytestmark = pytest.mark.services


def answer(visitor, question, person):
    assert "Who are you?" in question.text
    return visitor.post(question.url, {"person": person})


def test_a_person_gets_the_role_of_their_groups_until_they_have_none(site, provider, chief):
    anna = {"preferred_username": "anna", "name": "Анна Орлова"}
    provider.enrol("17", **anna, groups=["staff", "lab"])
    visitor = Visitor(site)
    page = answer(visitor, visitor.go_to_provider(), "17")
    assert page.url == f"{site.url}/account/"
    assert "Анна Орлова · anna · Technician" in page.text

    provider.enrol("17", **anna, groups=["lab", "lab-heads"])
    visitor.post("/sign-out/", {})
    assert "anna · Manager" in answer(visitor, visitor.go_to_provider(), "17").text
    [change] = json.loads(chief.get("/api/v1/audit/?action=user.update").content)["results"]
    assert (change["before"], change["after"]) == ({"role": "technician"}, {"role": "manager"})

    provider.enrol("17", **anna, groups=["staff"])
    elsewhere = Visitor(site)
    page = answer(elsewhere, elsewhere.go_to_provider(), "17")
    assert (page.status, "None of your groups" in page.text) == (403, True)
    assert "/sign-in/" in visitor.get("/account/").url


def test_cancelling_and_an_outage_give_a_sentence_and_leave_the_local_way_in(site, provider):
    visitor = Visitor(site)
    assert "Sign-in was cancelled" in answer(visitor, visitor.go_to_provider(), "").text
    provider.process.kill()
    provider.process.wait()
    assert "cannot be reached" in visitor.go_to_provider().text
    assert visitor.sign_in("chief", site.password).url == f"{site.url}/"


def test_an_unknown_authority_is_refused_with_advice(site, provider, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    settings.CA_FILE = ""
    with pytest.raises(Refusal, match="GAUGETRACK_CA_FILE"):
        discover(provider_from(site.environment))
