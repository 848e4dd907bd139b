"""Changes to an open inspection. They are scratch work: only the finished record is audited."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from typing import Any

from django.db import transaction
from django.utils import timezone

from devices.items import Fault, advice_for
from devices.web import inbox
from devices.web.equipment import require_usable
from devices.web.models import Equipment, Instrument
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.database.schema import wait_for_turn
from inspection.bench.cells import Cell, checked_index, next_empty, outcome_of
from inspection.bench.methods import BY_CHECK_PLUGS, habit_key
from inspection.bench.models import BenchHabits, Draft
from inspection.bench.plans import with_ring_measured
from inspection.judging.judge import Setting, locate
from inspection.ledger.equipment import method_using
from inspection.methods.corrections import check_method
from inspection.methods.method import Conditions, Method, MethodKind
from inspection.studies.listening import stop_studies_listening

_HANDOVER_LOCK_ID = 21410


@contextmanager
def editing(draft: Draft) -> Iterator[None]:
    """Lock and reload the draft, let waiting readings land first, and save it afterwards."""
    with transaction.atomic():
        try:
            draft.refresh_from_db(from_queryset=Draft.objects.select_for_update())
        except Draft.DoesNotExist:
            raise Conflict(Phrase("This inspection is no longer open."), code="closed") from None
        draft.stored_notice = None
        _land_readings(draft)
        yield
        draft.version += 1
        draft.save()
        if draft.instrument_id:
            inbox.announce_change(draft.instrument_id)


def wait_for_handovers() -> None:
    """A handover locks two drafts, so two benches that swap instruments would wait for each other."""
    wait_for_turn(_HANDOVER_LOCK_ID)


def habits_locked(draft: Draft) -> BenchHabits:
    """One user may be at work in several tabs."""
    return BenchHabits.objects.select_for_update().get_or_create(user_id=draft.user_id)[0]


def draft_collect(*, draft: Draft) -> None:
    """Let the instrument's new readings land. It takes no lock while there are none."""
    if draft.instrument_id and inbox.latest_reading_id(draft.instrument_id) > draft.last_reading_id:
        with editing(draft):
            pass


def draft_type(*, draft: Draft, index: int, text: str) -> None:
    with editing(draft):
        cell = draft.cells[checked_index(draft.cells, index)]
        _fill(draft, index, cell.holding(tidy(text)[:40], instrument_id=draft.instrument_id))


def draft_confirm(*, draft: Draft, index: int, doubt: str = "") -> None:
    """The user stands by a doubtful value: first by the instrument's mode, then by the value itself.

    `doubt` is the one that they saw. A newer reading, or a request sent twice, confirms nothing unseen.
    """
    with editing(draft):
        cell = draft.cells[checked_index(draft.cells, index)]
        if doubt and doubt != cell.doubt:
            return
        _fill(
            draft,
            index,
            replace(cell, mode_meant=True) if cell.mode_in_doubt else replace(cell, confirmed=True),
        )


def draft_choose_plug(*, draft: Draft, index: int, gauge: str) -> None:
    """Finishing refuses a plug that is wrong or unfit by then."""
    with editing(draft):
        cells = draft.cells
        cells[index] = replace(cells[checked_index(cells, index)], gauge=tidy(gauge))
        draft.put_cells(cells)


def draft_move(*, draft: Draft, index: int) -> None:
    with editing(draft):
        draft.cursor = checked_index(draft.cells, index)


def draft_repeat(*, draft: Draft) -> None:
    """Empty the cell that was filled last, for the next reading to take its place."""
    with editing(draft):
        if (index := draft.last_filled) is not None:
            _fill(draft, index, draft.cells[index].holding(""))


def draft_describe(*, draft: Draft, conditions: Conditions, **details: Any) -> None:
    with editing(draft):
        draft.stored_conditions = conditions.to_stored()
        for name, value in details.items():
            setattr(draft, name, value)
    conditions.check()


def draft_choose_method(
    *,
    draft: Draft,
    index: int,
    kind: str,
    probe_set: Equipment | None,
    master: Equipment | None,
    **figures: Any,
) -> None:
    """The feature's cells keep their raw values and are judged anew."""
    with editing(draft):
        cell = draft.cells[checked_index(draft.cells, index)]
        element, feature = locate(draft.limits, cell.element, cell.feature)
        if kind != BY_CHECK_PLUGS:
            given = {name: value for name, value in figures.items() if value not in (None, "")}
            method = method_using(Method(MethodKind(kind), **given), probe_set=probe_set, master=master)
            check_method(method, element, feature, inches=cell.inches)
            draft.put_methods({**draft.methods, cell.group: method})
        if element.check_plugs and feature.main:
            draft.put_cells(with_ring_measured(draft.cells, element, measured=kind != BY_CHECK_PLUGS))
        draft.cursor = next_empty(draft.cells)
        habits = habits_locked(draft)
        habits.method_kinds[habit_key(element, feature)] = kind
        habits.save()


def draft_listen(*, draft: Draft, instrument: Instrument | None) -> None:
    """Take an instrument over from whichever inspection had it. Its earlier readings do not land."""
    with transaction.atomic():
        if instrument is not None:
            wait_for_handovers()
            require_usable(
                Equipment.objects.select_for_update(no_key=True).get(pk=instrument.pk), timezone.localdate()
            )
            stop_studies_listening(instrument.pk)
            for holder in (
                Draft.objects.select_for_update().filter(instrument=instrument).exclude(pk=draft.pk)
            ):
                notice = Phrase("%(name)s now feeds another inspection.", name=instrument.name)
                holder.instrument, holder.stored_notice = None, notice.to_stored()
                holder.version += 1
                holder.save()
        # Dropped beforehand: whatever it sent while the page was closed was meant for something else.
        Draft.objects.filter(pk=draft.pk).update(instrument=None)
        with editing(draft):
            draft.instrument, draft.listening_since = instrument, timezone.now()
            draft.last_reading_id = inbox.latest_reading_id(instrument.pk) if instrument else 0
            # Values typed before an instrument was chosen were read from it.
            draft.put_cells([_read_from(cell, draft.instrument_id) for cell in draft.cells])


def _read_from(cell: Cell, instrument_id: int | None) -> Cell:
    return replace(cell, instrument_id=instrument_id) if cell.text and cell.instrument_id is None else cell


def _land_readings(draft: Draft) -> None:
    if draft.instrument is None:
        return
    # Loaded once the first reading is in its cell, so that it includes the instrument.
    setting = cache(draft.setting)
    for arrived in inbox.readings_after(draft.instrument.pk, draft.last_reading_id):
        draft.last_reading_id = arrived.pk
        if arrived.taken_at < draft.listening_since or arrived.error == Fault.NOT_A_READING:
            continue
        notice = None
        if arrived.value_mm is None:
            notice = advice_for(arrived.error)
        elif not draft.stored_cells:
            notice = Phrase("This gauge has no limits, so the reading was not used.")
        elif draft.cursor is None:
            notice = Phrase(
                "Every cell is filled, so the last reading was not used. Choose a cell to repeat it."
            )
        elif draft.cells[draft.cursor].plug:
            notice = Phrase("This cell takes a check plug's result, so the reading was not used.")
        else:
            # Asked once for each gauge: some instruments are always read at their maximum.
            mode_meant = any(cell.mode_meant and cell.mode == arrived.mode for cell in draft.cells)
            origin = {
                "mode_meant": mode_meant,
                "instrument_id": draft.instrument_id,
                "frame": arrived.frame,
                "mode": arrived.mode,
            }
            _fill(
                draft,
                draft.cursor,
                draft.cells[draft.cursor].receiving(arrived.value_mm, **origin),
                setting,
            )
        draft.stored_notice = notice and notice.to_stored()


def _fill(draft: Draft, index: int, cell: Cell, setting: Callable[[], Setting] | None = None) -> None:
    """The cursor stays on a cell that has no verdict, so the next press mends it."""
    cells = draft.cells
    cells[index] = cell
    draft.put_cells(cells)
    outcome = outcome_of(cell, draft.limits, draft.methods, (setting or draft.setting)())
    draft.cursor = index if outcome is None or isinstance(outcome, Refusal) else next_empty(cells, index)
    draft.last_filled = index
