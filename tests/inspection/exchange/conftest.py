import pytest

from inspection.exchange.files.finding import table_in
from inspection.exchange.files.table import Options
from inspection.exchange.importing.services import import_check, import_read, import_save


def quietly(stage, done, total):
    pass


@pytest.fixture
def load(technician, today, monkeypatch):
    """Check a file, and save it if it is good or `skip_bad` is set. It is read in this process, for speed."""
    monkeypatch.setattr("inspection.exchange.importing.services.table_read_apart", table_in)

    def run(content, kind="gauges", *, skip_bad=False, actor=technician, **answers):
        options = Options(**answers)
        content = content.encode() if isinstance(content, str) else content
        table = import_read(kind=kind, content=content, options=options, progress=quietly)
        checked = import_check(table=table, options=options, progress=quietly, actor=actor)
        if skip_bad or not checked.problems:
            import_save(actor=actor, checked=checked, skip_bad=skip_bad, progress=quietly)
        checked.sentences = [str(problem.sentence) for problem in checked.problems]
        checked.noted = [str(notice.sentence) for notice in checked.notices]
        return checked

    return run
