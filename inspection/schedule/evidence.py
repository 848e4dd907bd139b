"""The table of lessons. Every record reads and writes it, so its two statements are written out."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from django.db import connection

from gaugetrack.registry.models import Gauge
from inspection.schedule.belief import Finding
from inspection.schedule.learning import FLEET_LESSONS, WORKPLACE_LESSONS, Tally
from inspection.schedule.lessons import Lesson
from inspection.schedule.models import WearEvidence


class Subject(NamedTuple):
    """One life of a gauge, and its workplace."""

    gauge_id: int
    life: int
    designation: str
    shop: str
    element: str


_TABLE = WearEvidence._meta.db_table
_LESSON = ("day", *Finding._fields, "gaugings_a_day")
_OTHERS = f"FROM {_TABLE} WHERE NOT (gauge_id = %s AND life = %s)"
_LATEST = "ORDER BY day DESC, id DESC LIMIT"
# The fleet's sums, beside each of the workplace's lessons. The ORM would take ten queries, or 200 rows.
_READ = f"""
    SELECT fleet.*, {", ".join(f"place.{name}" for name in _LESSON)}
    FROM (
        SELECT {", ".join(f"COALESCE(SUM({name}), 0) AS {name}" for name in Tally._fields)}
        FROM (SELECT {", ".join(Tally._fields)} {_OTHERS} {_LATEST} {FLEET_LESSONS}) AS latest
    ) AS fleet
    LEFT JOIN (
        SELECT id, {", ".join(_LESSON)} {_OTHERS} AND designation = %s AND shop = %s AND element = %s
        {_LATEST} {WORKPLACE_LESSONS}
    ) AS place ON TRUE
    ORDER BY place.day, place.id
"""
_COLUMNS = (*Subject._fields, *_LESSON, *Tally._fields)
_WRITE = (
    f"INSERT INTO {_TABLE} ({', '.join(_COLUMNS)}) VALUES ({', '.join(['%s'] * len(_COLUMNS))}) "
    "ON CONFLICT (gauge_id, life) DO UPDATE SET "
    + ", ".join(f"{name} = EXCLUDED.{name}" for name in (*_LESSON, *Tally._fields))
)
_WRITE_AND_MOVE = _WRITE + "".join(
    f", {name} = EXCLUDED.{name}" for name in ("designation", "shop", "element")
)


def evidence_about(subject: Subject) -> tuple[Tally, list[Lesson]]:
    """What all other lives say: the fleet's sums, and the workplace's lessons, oldest first."""
    with connection.cursor() as cursor:
        cursor.execute(_READ, [subject.gauge_id, subject.life, *subject])
        rows = cursor.fetchall()
    lessons = [
        Lesson(date.fromisoformat(str(day)), Finding(low, high, variance), gaugings_a_day)
        for *_, day, low, high, variance, gaugings_a_day in rows
        if day is not None
    ]
    return Tally(*rows[0][: len(Tally._fields)]), lessons


def evidence_save(subject: Subject, lesson: Lesson, tally: Tally, *, moves: bool = True) -> None:
    """Unless it `moves`, a lesson that is already known stays with its workplace."""
    day = connection.ops.adapt_datefield_value(lesson.day)
    with connection.cursor() as cursor:
        cursor.execute(
            _WRITE_AND_MOVE if moves else _WRITE,
            [*subject, day, *lesson.finding, lesson.gaugings_a_day, *tally],
        )


def evidence_delete(gauge: Gauge, lives: Iterable[int]) -> None:
    WearEvidence.objects.filter(gauge=gauge, life__in=lives).delete()
