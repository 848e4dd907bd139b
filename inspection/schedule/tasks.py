from gaugetrack.celery import app
from inspection.schedule.rescheduling import reschedule_pending


@app.task(name="gaugetrack.reschedule")
def reschedule() -> int:
    return reschedule_pending()
