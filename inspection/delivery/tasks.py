from gaugetrack.celery import BEAT_TASK, SEND_TASK, app
from inspection.delivery.scheduler import scheduler_beat
from inspection.delivery.sending import deliveries_send


@app.task(name=BEAT_TASK)
def beat() -> None:
    scheduler_beat()


@app.task(name=SEND_TASK)
def send() -> None:
    deliveries_send()
