"""The columns of a laboratory's own table of limits."""

from gaugetrack.common.phrases import Phrase
from inspection.exchange.files.columns import Column, Layout

_NOT_OF_WEAR = r"^(?!.*(?:износ|изнош|wear|worn|отклон|deviat))"

LIMITS = Layout(
    (
        Column(
            "marking",
            Phrase("Marking"),
            "Маркировка|Обозначение|designation|Обозначение калибра|Обозначение резьбы",
            r"маркиров|обознач",
            vague="Калибр|Резьба|Наименование|Типоразмер|gauge|thread",
        ),
        Column("element", Phrase("Element"), "Элемент|Сторона|Вид|Вид калибра|side|end|member"),
        Column(
            "feature", Phrase("Feature"), "Параметр|Характеристика|Измеряемый размер", vague="Размер|Диаметр"
        ),
        Column(
            "new_min",
            Phrase("New, from"),
            "Новый, от|New, from|От|from",
            _NOT_OF_WEAR
            + r".*(?:наим(?:еньш|\b)|нижн|минимальн|\bмин\b|(?:\b|_)min(?:imum)?\b|lower|smallest)",
        ),
        Column(
            "new_max",
            Phrase("New, to"),
            "Новый, до|New, to|До|to",
            _NOT_OF_WEAR + r".*(?:наиб|верхн|\bмакс|(?:\b|_)max(?:imum)?\b|upper|largest)",
        ),
        Column(
            "wear_limit",
            Phrase("Wear limit"),
            "Предел износа|Износ|wear",
            r"^(?!.*(?:направл|direction|допуск|allowance)).*(?:износ|изнош|wear|worn)",
        ),
        Column(
            "source",
            Phrase("Source"),
            "Источник|Документ|Стандарт|Основание|НД|ГОСТ|standard|document|reference",
            r"источник|нормативн",
        ),
        Column(
            "wears",
            Phrase("Direction of wear"),
            "Направление износа|Direction of wear|wear direction|direction",
        ),
        Column("unit", Phrase("Unit"), "Единица|Единицы|Единица измерения|Ед. изм.|units"),
        Column("main", Phrase("Main feature"), "Основной параметр|Основной|Главный|main feature"),
        Column("pitch", Phrase("Pitch"), "Шаг|Шаг резьбы|Шаг, мм|pitch, mm|P"),
        Column("tpi", Phrase("Threads per inch"), "Ниток на дюйм|Число ниток|threads per inch", r"ниток"),
        Column(
            "angle", Phrase("Thread angle, degrees"), "Угол профиля|Угол|thread angle", r"^(?:угол|angle)\b"
        ),
        Column(
            "deviations", Phrase("Workpiece's deviations"), "Отклонения|Отклонения детали|workpiece|options"
        ),
        Column("table_name", Phrase("Table"), "Название таблицы"),
    ),
    required=("marking", "new_min", "new_max"),
)
