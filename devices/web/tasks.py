from devices.web.inbox import inbox_prune
from gaugetrack.celery import app


@app.task(name="gaugetrack.prune_inbox")
def prune_inbox() -> int:
    return inbox_prune()
