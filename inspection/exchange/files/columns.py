"""The columns of each kind of file, and the headings that people give them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable, tidy
from inspection.exchange.files import detail_headings as details
from inspection.exchange.files.fitness_headings import VALID_UNTIL, YES_IF_FIT, YES_IF_UNFIT

# A bare № may be an inventory number or a count of rows, so it is the last choice.
BARE_NUMBER_SIGNS = ("№", "#", "no", "n", "nr", "id")
VAGUE_RANK = 200
OWN_FIELD = "own_field"
DETAILS = ("serial_number", "drawing", "part", "storage_cell", "responsible")
# A file with a column for each end has them in place of `value_mm`. Each is given with its element.
SIDES = {"go_mm": "GO", "nogo_mm": "NOGO"}

MEASURED = r"действ|факт|измер|замер|показани|результат|actual|measure|reading|found"
DRAWN = r"номин|чертеж|исполнит|предел|допус|износ|эталон|nominal|drawing|limit|toler|wear|worn|target|spec"
NUMBERED_READING = (
    r"^(значение|замер|измерение|показание|сечение|value|reading|measurement|trial|section)"
    r"\W*(\d\d?|i{1,3})\W*(мм|mm)?\W*$"
)


def heading_key(heading: str) -> str:
    return _key(heading[:200])


def plain_heading(heading: str) -> str:
    return _plain(heading[:200])


# Each cell near the top of a sheet is compared with every column's headings.
@lru_cache(maxsize=2000)
def _key(heading: str) -> str:
    return re.sub(r"[^\w№#]|_", "", comparable(heading))


@lru_cache(maxsize=2000)
def _plain(heading: str) -> str:
    return tidy(heading).lower().replace("ё", "е")


@dataclass(frozen=True)
class Column:
    """`headings` are separated by bars, the likeliest first; the first is the Russian export's.

    `pattern` catches other wordings, and `vague` headings serve only for want of a better one.
    A column that `joins` may be spread over several of the file's.
    """

    name: str
    label: Phrase
    headings: str
    pattern: str = ""
    joins: bool = False
    vague: str = ""

    @property
    def russian(self) -> str:
        return self.headings.split("|")[0]

    @cached_property
    def _keys(self) -> list[str]:
        return [heading_key(heading) for heading in (self.name, *self.headings.split("|"))]

    @cached_property
    def _vague_keys(self) -> list[str]:
        return [heading_key(heading) for heading in self.vague.split("|") if heading]

    def rank(self, heading: str) -> int | None:
        """The lower, the surer; None if the heading is not this column's."""
        key = heading_key(heading)
        if key in self._keys:
            return self._keys.index(key)
        if self.pattern and re.search(self.pattern, plain_heading(heading)):
            return 100
        if key in self._vague_keys:
            return VAGUE_RANK
        return 300 if self.name == "number" and key in map(heading_key, BARE_NUMBER_SIGNS) else None


@dataclass(frozen=True)
class Layout:
    """A row with none of the `required` columns filled holds no data."""

    columns: tuple[Column, ...]
    required: tuple[str, ...]

    @property
    def is_of_readings(self) -> bool:
        return "date" in self.required

    def excusing(self, name: str) -> "Layout":
        return replace(self, required=tuple(each for each in self.required if each != name))

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    def lacking(self, names: Collection[str]) -> list[str]:
        return [name for name in self.required if not any(each in names for each in serving_as(name))]

    def matches(self, headings: Sequence[str]) -> dict[str, list[tuple[int, int]]]:
        """For each column found: the rank and the index of each heading that fits it, the surest first."""
        found: dict[str, list[tuple[int, int]]] = {}
        for index, heading in enumerate(headings):
            ranks = ((each.rank(heading), each.name) for each in self.columns) if heading.strip() else ()
            if details.own_name_in(heading) and not self.is_of_readings:
                found.setdefault(OWN_FIELD, []).append((0, index))
            elif fitting := [(rank, name) for rank, name in ranks if rank is not None]:
                rank, name = min(fitting, key=lambda pair: pair[0])
                found.setdefault(name, []).append((rank, index))
        # Some plants know a gauge only by its serial number, and a special one only by its drawing.
        if "serial_number" in found and all(rank > VAGUE_RANK for rank, _ in found.get("number", ())):
            found.setdefault("number", []).extend((VAGUE_RANK, at) for _, at in found.pop("serial_number"))
        if {"drawing", "drawing_sizes"} <= found.keys() and "designation" not in found:
            found["designation"] = found.pop("drawing")
        return {name: sorted(pairs) for name, pairs in found.items()}

    def known_headings(self, headings: Sequence[str]) -> int:
        return len(self.matches(headings))


def serving_as(name: str) -> tuple[str, ...]:
    return (name, *SIDES) if name == "value_mm" else (name,)


def _side_pattern(side: str) -> str:
    """The end's name among words that only say “its measured size”: any other may change the sense."""
    idle = (
        r"(?:(?:действ|факт|измер|замер|показани|значени|результат|размер|диам|сторон|калибр|сеч|средн)[а-я]*"
        r"|actual|measured|measurement|reading|as|found|value|size|dia|diameter|end|side|section|pitch"
        r"|мм|mm|d2|\d\d?|i{1,3}|[аб])(?![^\W\d_])"
    )
    gap = r"[\W_]*"
    return rf"^{gap}(?:{idle}{gap}){{0,6}}(?:{side})(?![^\W\d_]){gap}(?:{idle}{gap}){{0,6}}$"


_NUMBER = Column(
    "number",
    Phrase("Inventory number"),
    "Инв. №|Инвентарный номер|Инвентарный №|Инв. номер|Инв.|inventory number|inventory no|inv no|gauge number"
    "|gauge no|gage number|gauge id|gage id|asset id|asset number|asset no|asset tag|Номер калибра|№ калибра"
    "|Учётный номер|Учётный №|Идентификационный номер|Рег. №|Регистрационный номер|Номер|id number|tag",
    r"^(№ ?|номер )?(инв|inv)(\b|ентарн|entory)(?!.*(прибор|date))",
    vague="Заводской номер|Заводской №|Зав. №|Зав. номер|serial number|serial no|s/n",
)
_NOTE = Column(
    "note",
    Phrase("Note"),
    "Примечание|Примечания|Прим.|Комментарий|Комментарии|Заметки|notes|comment|comments|remark|remarks",
)
_CHECKING = "(контрол|поверк|проверк|калибровк|аттестац|inspect|cal|check)"
_VERDICT = Column(
    "verdict",
    Phrase("Verdict"),
    "Заключение|Годность|Годен/не годен|Годен/брак|pass/fail|conclusion",
    rf"^заключение|^(отметка о )?(при)?годност|^результат\w* (посл\S+ )?{_CHECKING}\w*$"
    rf"|^(last )?{_CHECKING}\w* (result|status)$",
    joins=True,
)
_FIT = Column("fit", Phrase("Fitness: yes means fit"), "Годен", YES_IF_FIT, joins=True)
_UNFIT = Column("unfit", Phrase("Fitness: yes means unfit"), "Брак", YES_IF_UNFIT, joins=True)
_DUE_DATE = Column(
    "due_date",
    Phrase("Next inspection"),
    "Срок контроля|Годен до|Действителен до|Срок поверки|Срок калибровки|Срок годности"
    "|Срок|due|next due|next date|valid until|next",
    rf"(\bслед|очередн|\bnext).*{_CHECKING}|{_CHECKING}.*(\bслед|очередн|\bnext|\bdue)|^следующ|{VALID_UNTIL}",
    joins=True,
)
_INTERVAL = r"(периодичн|интервал|\bм[пк]и\b|interval|frequency|период\b(?! экспл))"
_YEARS = r"(\bлет|\bгод|\bг\b|year|\byrs?\b)"

GAUGES = Layout(
    (
        _NUMBER,
        Column(
            "designation",
            Phrase("Marking"),
            "Обозначение|Маркировка|Наименование|Название|Калибр|Размер|Типоразмер|Тип|Вид|Квалитет"
            "|Поле допуска|Резьба|Номинал|marking|name|description|size|type|gauge|gage|gauge type"
            "|gauge name|Тип резьбы|Вид резьбы|thread type",
            r"^(условное )?(обозначение|наименование|маркировка|тип|вид|размер)"
            r"(,| и | калибра| си$| средства| инструмента)|^(контролируемый|номинальный) размер"
            r"|^ga(u)?ge (designation|marking|size|description)",
            joins=True,
        ),
        Column(
            "pitch", Phrase("Thread pitch"), "Шаг|Шаг, мм|Шаг резьбы|Шаг резьбы, мм|pitch, mm|thread pitch"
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
            "interval_unit",
            Phrase("Unit of the interval"),
            "Единица периодичности|Единица интервала|interval units|frequency unit|frequency units",
            rf"{_INTERVAL}.* (units?|uom)$",
        ),
        Column(
            "interval_months",
            Phrase("Interval, months"),
            "Периодичность, мес.|Периодичность|Интервал|МПИ|МКИ|Период|interval|months|frequency|period",
            rf"^(?!.*{_YEARS}).*{_INTERVAL}|{_INTERVAL}.*(\bраза? в|per year)",
        ),
        Column(
            "interval_years",
            Phrase("Interval, years"),
            "Периодичность, лет",
            rf"{_INTERVAL}.*{_YEARS}",
        ),
        _FIT,
        _UNFIT,
        _DUE_DATE,
        Column(
            "inspected_on",
            Phrase("Last inspection"),
            "Последний контроль|Дата контроля|Дата поверки|Дата проверки|Дата калибровки|last inspected"
            "|inspection date|calibration date|cal date|last date|last",
            rf"^(?!результат).*(\bпосл|предыдущ|\blast).*{_CHECKING}|{_CHECKING}.*(\bпосл|\blast)|^последн\w+$",
            vague="inspected date|date inspected|date calibrated|calibrated on|date of calibration"
            "|date of inspection|Дата аттестации",
        ),
        Column("maker", Phrase("Maker"), "Изготовитель|Производитель|Завод-изготовитель|manufacturer|make"),
        _NOTE,
        Column(
            "status", Phrase("Status"), "Состояние|Статус|Техническое состояние|state|condition", joins=True
        ),
        replace(_VERDICT, vague="Результат|result"),
        Column(
            "written_off",
            Phrase("Written off"),
            "Дата списания|Списан|Отметка о списании|Акт списания|scrapped|date scrapped|retirement date",
            joins=True,
        ),
        Column("policy", Phrase("Due date policy"), "Правило срока"),
        Column("gaugings_limit", Phrase("Gaugings between inspections"), "Промеров между контролями"),
        Column("drawing_sizes", Phrase("Sizes from the drawing"), "Размеры по чертежу"),
        Column("has_limits", Phrase("Has limits"), "Предельные размеры заданы"),
        Column("serial_number", Phrase("Serial number"), "Заводской номер|serial|s/n", details.SERIAL_NUMBER),
        Column("drawing", Phrase("Drawing"), "Чертёж", details.DRAWING),
        Column("part", Phrase("Part"), "Деталь|Применяемость|p/n|workpiece|used for|used on", details.PART),
        Column(
            "storage_cell",
            Phrase("Storage cell"),
            "Ячейка|Адрес хранения",
            details.STORAGE_CELL,
            vague="Полка|shelf|rack|drawer",
        ),
        Column(
            "responsible",
            Phrase("Person responsible"),
            "Ответственный|МОЛ|Закреплён за|person responsible|responsible person|person in charge|custodian",
            details.RESPONSIBLE,
            vague="Владелец|owner|keeper|assigned to",
        ),
        Column("holder", Phrase("Issued to"), "Получатель"),
        Column(OWN_FIELD, Phrase("A field of your own"), "Своё поле", joins=True),
        Column("field_kinds", Phrase("Kinds of your own fields"), "Виды своих полей"),
    ),
    required=("number", "designation"),
)

READINGS = Layout(
    (
        replace(_NUMBER, headings=f"{_NUMBER.headings}|gauge|gage|Калибр"),
        Column(
            "date",
            Phrase("Date"),
            "Дата|inspection date|date inspected|inspected on|measured on|calibration date|day",
            rf"^дата (измерен|замер|{_CHECKING})|^дата и время"
            rf"|^date of (measur|reading|test|{_CHECKING})|^(measur|reading|test|{_CHECKING})\w*\.? date$",
        ),
        Column("element", Phrase("Element"), "Элемент|Сторона|ПР/НЕ|Элемент калибра|end|side|go/nogo"),
        Column(
            "feature",
            Phrase("Feature"),
            "Параметр|Контролируемый параметр|Характеристика|parameter|dimension",
        ),
        Column(
            "go_mm", Phrase("GO value, mm"), "ПР, мм", _side_pattern(r"п[рp]|проходн[а-я]+|go"), joins=True
        ),
        Column(
            "nogo_mm",
            Phrase("NOGO value, mm"),
            "НЕ, мм",
            _side_pattern(r"[нh][еe]|не ?проходн[а-я]+|not?[-_ ]?go"),
            joins=True,
        ),
        Column(
            "value_mm",
            Phrase("Value, mm"),
            "Значение, мм|Значение|value|reading|measured|measurement|actual|Показание|Замер|Факт"
            "|as found|Измерено|Фактически|Результат, мм|Результат|result",
            rf"^(?!.*(мкм|µm|μm|\bum\b|inch|\bin\b|дюйм|откл|температ|{DRAWN}))"
            r"((измер|действ|факт)\w*\.? (знач|разм|диам)|результат\w* измер|показани|значение\b"
            r"|(размер|диаметр) (действ|факт)|(измерено|фактически|факт|замер)\W+мм"
            r"|(measured|actual) (value|size|dia)|(value|reading|measured|measurement|actual)\W+mm)"
            rf"|{NUMBERED_READING}",
            joins=True,
            vague="Размер, мм|Размер|Диаметр, мм|Диаметр|size|size, mm",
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
        _FIT,
        _UNFIT,
        _VERDICT,
        replace(_DUE_DATE, pattern=rf"^(?!.*(прибор|эталон|instrument)).*?({_DUE_DATE.pattern})"),
        Column("verdict_source", Phrase("Source of the verdict"), "Источник заключения"),
        Column("certificate_laboratory", Phrase("Laboratory of the certificate"), "Свидетельство выдано"),
        Column("certificate_number", Phrase("Number of the certificate"), "Номер свидетельства"),
        Column("certificate_verdict", Phrase("Verdict of the certificate"), "Заключение по свидетельству"),
        Column("record", Phrase("Record number"), "Запись"),
        Column("void", Phrase("The record is void"), "Аннулирована"),
    ),
    required=("number", "date", "value_mm"),
)
