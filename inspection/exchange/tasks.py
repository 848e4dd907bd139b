from gaugetrack.celery import IMPORT_TASK, app
from inspection.exchange.jobs import jobs_work


@app.task(name=IMPORT_TASK)
def work_on_imports(wait: bool = False) -> None:
    jobs_work(wait=wait)
