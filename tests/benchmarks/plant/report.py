"""The figures as a Markdown table. The aims apply to the largest size."""

from statistics import median, quantiles

from tests.benchmarks.plant.works import (
    BASELINE,
    BENCHES,
    BULK_WORKS,
    EVERY_LIST,
    MOST_AT_ONCE_MS,
    MOST_BULK_SECONDS,
    MOST_MEGABYTES,
    MOST_SAVE_MS,
    MOST_SWEEP_SECONDS,
    WORKS,
)


def table(by_size):
    figures = [by_size[size] for size in sorted(by_size)]
    heading = ["Work", *(f"{size:,} gauges" for size in sorted(by_size)), "× baseline", "× smaller"]
    timings = [_timing(work, figures) for work in WORKS if work in figures[-1].milliseconds]
    rows = [heading, ["---"] * len(heading), *timings, _at_once_row(figures), *_bulk_rows(figures)]
    rows.append(
        _plain(
            f"sweep that raises {figures[-1].sweep['raised']:,} alerts",
            [each.sweep["seconds"] for each in figures],
            "{:.1f} s",
            MOST_SWEEP_SECONDS,
        )
    )
    rows.append(_plain("peak memory", [each.megabytes for each in figures], "{:.0f} MB", MOST_MEGABYTES))
    if seconds := figures[-1].export_seconds:
        peaks = [each.export_megabytes for each in figures]
        rows.append(
            _plain(f"with everything exported, in {seconds:.0f} s", peaks, "{:.0f} MB", MOST_MEGABYTES)
        )
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def every_list_summary(by_size):
    figures = [by_size[size] for size in sorted(by_size)]
    times = {work.name: median(figures[-1].milliseconds[work]) for work in EVERY_LIST}
    slowest = sorted(times, key=times.get, reverse=True)[:5]
    heading = f"{len(times)} lists: median {median(times.values()):.0f} ms. The slowest:"
    return "\n".join([heading, *(f"{name}: {times[name]:.0f} ms" for name in slowest)])


def _at_once_row(figures):
    slow = [quantiles(each.at_once_ms, n=20)[-1] for each in figures]
    return _plain(f"{BENCHES} benches saving at once, 95th percentile", slow, "{:.0f} ms", MOST_AT_ONCE_MS)


def _bulk_rows(figures):
    for name in BULK_WORKS:
        yield _plain(name, [each.bulk_seconds[name] for each in figures], "{:.1f} s", MOST_BULK_SECONDS)
    slowest = [each.slowest_save_ms for each in figures]
    yield _plain("the bench's slowest save meanwhile", slowest, "{:.0f} ms", MOST_SAVE_MS)


def _ratios(work, figures):
    """To the baseline, and to the smallest plant."""
    smallest, largest = (median(each.milliseconds[work]) for each in (figures[0], figures[-1]))
    return largest / median(figures[-1].milliseconds[BASELINE]), largest / smallest


def _timing(work, figures):
    medians = [median(each.milliseconds[work]) for each in figures]
    baselines, growth = _ratios(work, figures)
    return [
        work.name,
        *_cells(medians, "{:.1f} ms", work.most_ms),
        _against(baselines, "{:.1f}", work.most_baselines) if work.most_baselines else "",
        _against(growth, "{:.2f}", work.most_growth) if work.most_growth else "",
    ]


def _plain(name, values, form, most):
    return [name, *_cells(values, form, most), "", ""]


def _cells(values, form, most):
    *smaller, largest = values
    return [
        *("" if value is None else form.format(value) for value in smaller),
        _against(largest, form, most),
    ]


def _against(value, form, most):
    return f"**{form.format(value)}, a miss**" if most and value > most else form.format(value)
