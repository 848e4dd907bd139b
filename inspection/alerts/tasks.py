from gaugetrack.celery import app
from inspection.alerts.services import alerts_sweep


@app.task(name="gaugetrack.sweep")
def sweep() -> int:
    return alerts_sweep()
