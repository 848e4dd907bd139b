from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection

from gaugetrack.common.errors import Refusal
from gaugetrack.directory.keys import name_key
from gaugetrack.directory.models import Holder, Shop
from gaugetrack.directory.selectors import shop_spelling, shop_spellings
from gaugetrack.directory.services import holder_listed, shop_named
from gaugetrack.registry.models import Gauge, Loan


@pytest.mark.parametrize(
    "typed", ["цех 2", "Цех №2", "ЦЕХ № 2", "Цех-2", " Цех2 ", "Цех N2", "Цex #2", "«Цех 2»", "Цех No. 2"]
)
def test_another_spelling_is_the_listed_shop(db, typed):
    assert (shop_named("Цех 2"), shop_named(typed)) == ("Цех 2", "Цех 2")
    assert Shop.objects.count() == 1


def test_different_shops_stay_apart(db):
    names = [
        "Цех 2",
        "Цех 12",
        "Цех 2-1",
        "Цех 21",
        "Цех 2.1",
        "Цех 2 1",
        "Цех 2а",
        "Line 2",
        "Line N2",
        "-",
        "?",
    ]
    assert list(map(shop_named, names)) == names


def test_a_blank_is_no_shop_and_a_long_name_is_refused(db):
    assert shop_named("  ") == ""
    with pytest.raises(Refusal, match="at most 100") as refused:
        shop_named("x" * 101)
    assert (refused.value.field, Shop.objects.count()) == ("location", 0)


def test_a_preview_adds_nothing(db, django_assert_num_queries):
    shop_named("Цех 2")
    with django_assert_num_queries(1):
        spellings = shop_spellings(["цех №2", "Цех 7", "ЦЕХ 7", ""])
    assert spellings == {"цех №2": "Цех 2", "Цех 7": "Цех 7", "ЦЕХ 7": "Цех 7", "": ""}
    assert (shop_spelling("цех2"), shop_spelling("Цех 7"), Shop.objects.count()) == ("Цех 2", "Цех 7", 1)


def test_an_unnamed_badge_is_one_holder_under_both_layouts(db):
    assert [holder_listed(scan).name for scan in ("TN-17", "ЕТ-17", "B1", "D1")] == [
        "TN-17",
        "TN-17",
        "B1",
        "D1",
    ]


def test_an_upgrade_lists_every_spelling_and_changes_no_gauge(add_gauge):
    shops = ["цех 2", "Цех 2", "Цех 2", "Цех №2", ""]
    for shop in shops:
        gauge = add_gauge()
        Gauge.objects.filter(pk=gauge.pk).update(location=shop)
    Loan.objects.create(gauge=gauge, shop="Цех N 5", holder="Иванов И.И.")

    migration = import_module("gaugetrack.directory.migrations.0002_names_in_use")
    migration.fill(apps, SimpleNamespace(connection=connection))

    assert [gauge.location for gauge in Gauge.objects.order_by("pk")] == shops
    assert {shop.name for shop in Shop.objects.all()} == {"цех 2", "Цех 2", "Цех №2", "Цех N 5"}
    assert all(each.key == name_key(each.name) for each in (*Shop.objects.all(), *Holder.objects.all()))
    assert (shop_named("ЦЕХ-2"), shop_named("цех 2")) == ("Цех 2", "цех 2")
    assert holder_listed("иванов и. и.").name == "Иванов И.И."
