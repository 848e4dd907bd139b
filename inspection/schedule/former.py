"""What is kept for the callers and the stored rows of release 0.1.0. Pure Python."""

import math
from collections.abc import Sequence

from gaugetrack.common.phrases import Phrase
from inspection.schedule.belief import Finding
from inspection.schedule.learning import Prior, Tally, prior_of
from inspection.schedule.lessons import Lesson
from inspection.schedule.lives import Life, typical_days

# A gauge keeps these until its next event, and they are translated only while the source holds them.
STORED_GROUNDS = (
    Phrase(
        "Brought forward to %(day)s: by its own trend the gauge may reach its limit as early as %(early)s."
    ),
    Phrase(
        "Brought forward to %(day)s: the gauge has no trend of its own yet, and earlier ones with this "
        "marking in this shop lasted about %(days)s days. Service lives used: %(count)s."
    ),
)


def prior_from_lives(lives: Sequence[Life]) -> Prior:
    lessons = []
    for life in sorted(lives, key=lambda life: life.ended_on):
        days = math.log(typical_days([life]))
        lessons.append(Lesson(life.ended_on, Finding(days, days, 0)))
    return prior_of(Tally(), lessons)
