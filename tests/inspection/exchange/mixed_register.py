"""An invented register of 300 mixed rows and 15 columns, typed as a plant would.

`python -m tests.inspection.exchange.mixed_register register.xlsx` writes it; a name in `.csv` gives text.
"""

import csv
import io
import random
import sys
from datetime import datetime, timedelta
from pathlib import Path

import openpyxl

HEADINGS = (
    *("№ п/п", "Инв. №", "Наименование", "Зав. №", "№ чертежа", "Деталь", "Цех", "Ячейка", "Ответственный"),
    *("Периодичность", "Дата поверки", "Состояние", "Цена, руб.", "Код ОЗМ", "Примечание"),
)
# Each with its designation, or with None if it gives no limits.
MARKINGS = {
    "Калибр-пробка гладкая ф25 Н7 ПР-НЕ": "25H7",
    "Пробка (16Н7)": "16H7",
    "КП-32H7": "32H7",
    "Скоба 40f7": "40f7",
    "скоба  60 h9": "60h9",
    "Пробка резьб. М12х1,5-6Н ПР": "M12x1.5-6H",
    "Пробка М8-6Н (Завод)": "M8-6H",
    "Кольцо резьб М8-6g ПР": "M8-6g",
    "Кольцо М20х1,5-6g НЕ": "M20x1.5-6g",
    "Кольцо трап. 24х5-7e": "Tr24x5-7e",
    "Калибр-втулка конусная Морзе 3": None,
    "Пробка шлицевая D-8х36х40": None,
    "Шаблон радиусный R12,5": None,
    "Пробка 20А3 ОСТ 1013": None,
    "Кольцо М16": None,
}
SHOPS = {"Цех 2": ("Цех 2", "цех 2", "Цех №2"), "Цех 14": ("Цех 14", "ЦЕХ 14"), "ИРК": ("ИРК",)}
INTERVALS = {"12": 12, "6 мес.": 6, "1 год": 12, "2 раза в год": 6, "3": 3, "": None}
STATES = {
    **dict.fromkeys(("годен", "Годен", "в эксплуатации", "на складе"), "in-store"),
    **{"брак": "blocked", "списан": "written-off", "в ремонте": "in-repair", "": "awaiting-inspection"},
}
_NOTES = ("", "", "", "в футляре", "=аналог К-0007", 'ручка "под ключ"; замена', "две строки:\nсм. паспорт")


def rows(today):
    chance = random.Random(300)
    for count in range(1, 301):
        state = chance.choices(list(STATES), weights=(8, 4, 4, 4, 1, 1, 1, 2))[0]
        last = today - timedelta(days=chance.randint(1, 250))
        shop = chance.choice(list(SHOPS.values()))
        cells = (
            str(count),
            f"{count:05}" if count % 3 else f"К-{count:04}",
            chance.choice(list(MARKINGS)),
            chance.choice(["", f"{chance.randint(1, 9999):06}", f"{chance.randint(10, 99)}/{count}"]),
            chance.choice(["", f"8133-{chance.randint(900, 999):04}"]),
            chance.choice(["", "Корпус 12.03.001", "Вал 7.114", "Втулка АБ-40"]),
            chance.choice(shop) if count > 30 else shop[0],
            f"{chance.choice('АБВ')}-{chance.randint(1, 12):02}-{chance.randint(1, 6)}",
            chance.choice(["", "мастер участка 1", "кладовщик ИРК", "контролёр БТК"]),
            chance.choice(list(INTERVALS)),
            last.strftime(chance.choice(["%d.%m.%Y", "%d.%m.%y"])) if STATES[state] == "in-store" else "",
            state,
            chance.choice(["", str(chance.randint(900, 9000)), f"{chance.randint(900, 9000)},50"]),
            f"{chance.randint(1, 999_999):08}",
            chance.choice(_NOTES),
        )
        yield dict(zip(HEADINGS, cells, strict=True))


def content(today, form="xlsx"):
    lines = [["Перечень калибров (вымышленные данные)"], [], HEADINGS]
    lines += [list(row.values()) for row in rows(today)]
    lines.append(["Итого: 300"])
    if form == "csv":
        text = io.StringIO()
        csv.writer(text, delimiter=";").writerows(lines)
        return text.getvalue().encode("cp1251")
    book, file = openpyxl.Workbook(), io.BytesIO()
    for line, cells in enumerate(lines, 1):
        for column, cell in enumerate(cells, 1):
            book.active.cell(line, column, cell).data_type = "s"
    book.save(file)
    return file.getvalue()


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_bytes(content(datetime.now().astimezone().date(), path.suffix.lstrip(".")))
