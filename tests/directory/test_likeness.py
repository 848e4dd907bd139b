import pytest

from gaugetrack.directory.likeness import near_duplicates


@pytest.mark.parametrize(
    "pair",
    [
        ("Цех 2", "цех №2"),
        ("Цех 2", "2-й цех"),
        ("Цех 2", "Цех 02"),
        ("Цех 2-1", "Цех 2/1"),
        ("Мехцех", "Мех. цех"),
        ("Механический цех", "Цех механический"),
        ("Механический цех", "Механичский цех"),
    ],
)
def test_shops_that_may_be_one(pair):
    assert near_duplicates(pair) == [pair]


def test_shops_that_are_not():
    shops = ["Цех 2", "Цех 12", "Цех 2-1", "Цех 21", "Цех 1-2", "Цех 2а", "Корпус А", "Корпус Б", "Участок 2"]
    assert near_duplicates(shops) == []


@pytest.mark.parametrize(
    "other", ["Иванов ИП", "И.П. Иванов", "Иванов Иван Петрович", "Иван Петрович Иванов", "Иваннов И.П."]
)
def test_people_who_may_be_one(other):
    assert near_duplicates(["Иванов И.П.", other], of_people=True) == [("Иванов И.П.", other)]


@pytest.mark.parametrize(
    "people",
    [
        ["Иванов И.П.", "Иванова И.П.", "Иванов П.И.", "Иванов И.И.", "004512", "004513"],
        ["Иванов Иван Петрович", "Иванов Игорь Павлович"],
    ],
)
def test_people_who_are_not(people):
    assert near_duplicates(people, of_people=True) == []
