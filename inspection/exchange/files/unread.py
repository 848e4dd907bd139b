"""Headings of the columns that are written, but never read."""

REASON_HEADINGS = ("import_problem", "Причина отказа")
RUSSIAN_HEADINGS = {
    "designation": "Обозначение",
    "marking": "Маркировка",
    "holder": "Получатель",
    "wear_used": "Износ",
    "forecast_date": "Прогноз износа",
    "risk": "Риск",
    "advice": "Рекомендация",
    "carried_over": "Срок перенесён",
    "verdict_source": "Источник заключения",
    "awaits_decision": "Ожидает решения",
    "gauge": "Инв. №",
    "shop": "Цех",
    "equipment": "Прибор",
    "alert": "Оповещение",
    "message": "Текст",
    "raised_at": "Создано",
    "closed_at": "Закрыто",
    "acknowledged_by": "Принял",
}
