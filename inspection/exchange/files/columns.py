"""The columns of each kind of file, and the headings that people give them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable, tidy

# A bare № may be an inventory number or a count of rows, so it is the last choice.
BARE_NUMBER_SIGNS = ("№", "#", "no", "n", "nr", "id")


def heading_key(heading: str) -> str:
    return re.sub(r"[^\w№#]|_", "", comparable(heading[:200]))


@dataclass(frozen=True)
class Column:
    """`headings` are separated by bars, the likeliest first; the first is the Russian export's.

    `pattern` catches other wordings. A column that `joins` may be spread over several of the file's.
    """

    name: str
    label: Phrase
    headings: str
    pattern: str = ""
    joins: bool = False

    @property
    def russian(self) -> str:
        return self.headings.split("|")[0]

    @cached_property
    def _keys(self) -> list[str]:
        return [heading_key(heading) for heading in (self.name, *self.headings.split("|"))]

    def rank(self, heading: str) -> int | None:
        """The lower, the surer; None if the heading is not this column's."""
        key = heading_key(heading)
        if key in self._keys:
            return self._keys.index(key)
        if self.pattern and re.search(self.pattern, tidy(heading[:200]).lower().replace("ё", "е")):
            return 100
        if self.name == "number" and key in map(heading_key, _MAKERS_NUMBERS):
            return 200
        return 300 if self.name == "number" and key in map(heading_key, BARE_NUMBER_SIGNS) else None


@dataclass(frozen=True)
class Layout:
    """A row with none of the `telling` columns filled holds no data."""

    columns: tuple[Column, ...]
    required: tuple[str, ...]
    telling: tuple[str, ...]

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    def matches(self, headings: Sequence[str]) -> dict[str, list[tuple[int, int]]]:
        """For each column found: the rank and the index of each heading that fits it, the surest first."""
        found: dict[str, list[tuple[int, int]]] = {}
        for index, heading in enumerate(headings):
            ranks = ((each.rank(heading), each.name) for each in self.columns) if heading.strip() else ()
            if fitting := [(rank, name) for rank, name in ranks if rank is not None]:
                rank, name = min(fitting, key=lambda pair: pair[0])
                found.setdefault(name, []).append((rank, index))
        return {name: sorted(pairs) for name, pairs in found.items()}

    def known_headings(self, headings: Sequence[str]) -> int:
        return len(self.matches(headings))


_MAKERS_NUMBERS = (
    "Заводской номер",
    "Заводской №",
    "Зав. №",
    "Зав. номер",
    "serial number",
    "serial no",
    "s/n",
)
_NUMBER = Column(
    "number",
    Phrase("Inventory number"),
    "Инв. №|Инвентарный номер|Инвентарный №|Инв. номер|Инв.|inventory number|inventory no|inv no|gauge number"
    "|gauge no|gage number|gauge id|gage id|asset id|asset number|asset no|asset tag|Номер калибра|№ калибра"
    "|Учётный номер|Учётный №|Идентификационный номер|Рег. №|Регистрационный номер|Номер|id number|tag",
    r"^(№ ?|номер )?(инв|inv)(\b|ентарн|entory)(?!.*(прибор|date))",
)
_NOTE = Column(
    "note",
    Phrase("Note"),
    "Примечание|Примечания|Прим.|Комментарий|Комментарии|Заметки|notes|comment|comments|remark|remarks",
)
_VERDICT = Column("verdict", Phrase("Verdict"), "Заключение|Годность|Результат контроля|Результат поверки")
_CHECKING = "(контрол|поверк|проверк|калибровк|аттестац|inspect|cal|check)"

GAUGES = Layout(
    (
        _NUMBER,
        Column(
            "designation",
            Phrase("Marking"),
            "Обозначение|Маркировка|Наименование|Название|Калибр|Размер|Типоразмер|Тип|Вид|Квалитет"
            "|Поле допуска|Резьба|Номинал|marking|name|description|size|type|gauge|gage|gauge type"
            "|gauge name",
            r"^(условное )?(обозначение|наименование|маркировка|тип|вид|размер)"
            r"(,| и | калибра| си$| средства| инструмента)|^(контролируемый|номинальный) размер"
            r"|^ga(u)?ge (designation|marking|size|description)",
            joins=True,
        ),
        Column(
            "elements",
            Phrase("Elements"),
            "Элементы|Элемент|Сторона|Стороны|ПР/НЕ|Исполнение|element|ends|end|side|go/nogo",
        ),
        Column(
            "location",
            Phrase("Shop"),
            "Цех|Местонахождение|Местоположение|Подразделение|Место хранения|Место эксплуатации|Участок|Место"
            "|Расположение|shop|workshop|department|dept|area|place",
            r"^(№ |номер )?цех|^место ?(нахожд|хран|экспл|устан)",
        ),
        Column(
            "interval_months",
            Phrase("Interval, months"),
            "Периодичность, мес.|Периодичность|Интервал|МПИ|МКИ|Период|interval|months|frequency|period",
            r"^(?!.*(\bлет|\bгод|\bдн|\bсут|недел|year|day|week))"
            r".*(периодичн|интервал|\bм[пк]и\b|interval|frequency|период\b)",
        ),
        Column(
            "interval_years",
            Phrase("Interval, years"),
            "Периодичность, лет",
            r"^(?!.*\bраз).*(периодичн|интервал|\bм[пк]и\b|interval).*(\bлет|\bгод|year)",
        ),
        Column(
            "due_date",
            Phrase("Next inspection"),
            "Срок контроля|Годен до|Действителен до|Срок поверки|Срок калибровки|Срок|due|next due|next date"
            "|valid until|next",
            rf"(\bслед|очередн|\bnext).*{_CHECKING}|{_CHECKING}.*(\bслед|очередн|\bnext|\bdue)|^следующ",
        ),
        Column(
            "inspected_on",
            Phrase("Last inspection"),
            "Последний контроль|Дата контроля|Дата поверки|Дата проверки|Дата калибровки|last inspected"
            "|inspection date|calibration date|last date|last",
            rf"^(?!результат).*(\bпосл|предыдущ|\blast).*{_CHECKING}|{_CHECKING}.*(\bпосл|\blast)|^последн\w+$",
        ),
        Column("maker", Phrase("Maker"), "Изготовитель|Производитель|Завод-изготовитель|manufacturer|make"),
        _NOTE,
        Column("status", Phrase("Status"), "Состояние|Статус|Техническое состояние|state|condition"),
        _VERDICT,
        Column("policy", Phrase("Due date policy"), "Правило срока"),
        Column("gaugings_limit", Phrase("Gaugings between inspections"), "Промеров между контролями"),
        Column("drawing_sizes", Phrase("Sizes from the drawing"), "Размеры по чертежу"),
    ),
    required=("number", "designation"),
    telling=("number", "designation"),
)

READINGS = Layout(
    (
        Column("number", _NUMBER.label, f"{_NUMBER.headings}|gauge|gage|Калибр", _NUMBER.pattern),
        Column(
            "date",
            Phrase("Date"),
            "Дата|inspection date|date inspected|inspected on|measured on|calibration date|day",
            rf"^дата (измерен|замер|{_CHECKING})|^date of|^дата и время",
        ),
        Column("element", Phrase("Element"), "Элемент|Сторона|ПР/НЕ|Элемент калибра|end|side|go/nogo"),
        Column(
            "feature",
            Phrase("Feature"),
            "Параметр|Контролируемый параметр|Характеристика|parameter|dimension",
        ),
        Column(
            "value_mm",
            Phrase("Value, mm"),
            "Значение, мм|Значение|value|reading|measured|measurement|actual|Показание|Замер|Факт"
            "|Результат, мм|Размер, мм|Результат|result|Размер",
            r"^(?!.*(мкм|µm|μm|\bum\b|inch|\bin\b|дюйм|откл))"
            r"((измеренн|действительн|фактическ)\w+ (знач|разм)|результат\w* измер|показани|значение\b"
            r"|(measured|actual) (value|size)|(value|reading|measured|measurement)\W+mm)",
        ),
        Column("section", Phrase("Section"), "Сечение"),
        Column("direction", Phrase("Direction"), "Направление"),
        Column("confirmed", Phrase("Implausible value confirmed"), "Значение подтверждено"),
        Column("plug", Phrase("Check plug"), "Контрольный калибр|Контркалибр|check plug"),
        Column("enters", Phrase("The check plug enters"), "Ввинчивается"),
        Column("turns", Phrase("Turns"), "Обороты"),
        Column("kind", Phrase("Kind"), "Вид контроля"),
        Column("damage", Phrase("Visible damage"), "Повреждения|Видимые повреждения|visible damage"),
        _NOTE,
        Column("inspector", Phrase("Inspector"), "Контролёр|Исполнитель|Поверитель|operator|technician"),
        _VERDICT,
        Column("record", Phrase("Record number"), "Запись"),
        Column("void", Phrase("The record is void"), "Аннулирована"),
    ),
    required=("number", "date", "value_mm"),
    telling=("number", "date", "value_mm"),
)
