"""A study's figures as tables, the same on the page, on paper and in the terminal."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from gaugetrack.common.phrases import Phrase
from inspection.studies.analysis.result import rounded, significant
from inspection.studies.analysis.table import Table

_COMPONENTS = {
    "ev": Phrase("Repeatability, EV"),
    "av": Phrase("Appraisers, AV"),
    "interaction": Phrase("Part × appraiser"),
    "grr": Phrase("Together, R&R"),
    "pv": Phrase("Parts, PV"),
    "tv": Phrase("Total variation, TV"),
}
_SOURCES = {"part": "pv", "appraiser": "av", "interaction": "interaction", "error": "ev"}


class Listing(NamedTuple):
    title: str
    headings: list[str]
    rows: list[list[str]]
    note: str = ""


def text_of(value: Decimal | Phrase | str | int | None) -> str:
    """In the reader's language, with their decimal sign."""
    return "—" if value is None or value == "" else str(Phrase("%(text)s", text=value))


def listings_of(kind: str, figures: dict[str, Any]) -> list[Listing]:
    return {"grr": _crossed, "type1": _type1, "attribute": _attribute}[kind](figures)


def trials_listing(table: Table, references: Mapping[str, bool]) -> Listing:
    title = Phrase("Results of the trials")
    if len(table.cells) == 1:
        values = table.values
        rows = [
            [f"{at + 1}–{min(at + 5, len(values))}", *values[at : at + 5], *[None] * 4][:6]
            for at in range(0, len(values), 5)
        ]
        return _listing(title, ["№", *"12345"], rows)
    return _listing(
        title,
        [Phrase("Part under study"), *table.appraisers, *[Phrase("Reference decision")] * bool(references)],
        [
            [
                part,
                *("; ".join(map(text_of, table.cells[part, who])) for who in table.appraisers),
                *([int(references[part])] if references else []),
            ]
            for part in table.parts
        ],
        Phrase("1 is accept, 0 is reject.") if references else "",
    )


def _listing(title: Phrase, headings: list[Any], rows: list[list[Any]], note: Phrase | str = "") -> Listing:
    return Listing(str(title), [*map(text_of, headings)], [[*map(text_of, row)] for row in rows], str(note))


def _places(value: float | None, places: int) -> Decimal | None:
    return None if value is None else rounded(value, places)


def _crossed(figures: dict[str, Any]) -> list[Listing]:
    tolerance, spread = figures["tolerance"], figures["spread"]
    components = [
        [
            name,
            significant(figures[key]),
            rounded(100 * figures[key] / figures["tv"], 2),
            rounded(100 * (figures[key] / figures["tv"]) ** 2, 2),
            rounded(100 * spread * figures[key] / tolerance, 2) if tolerance else None,
        ]
        for key, name in _COMPONENTS.items()
        if key != "interaction" or figures["interaction_kept"]
    ]
    sources = [
        [
            _COMPONENTS[_SOURCES[row["source"]]],
            row["dof"],
            significant(row["ss"], 6),
            significant(row["ms"], 6),
            _places(row["f"], 3),
            _places(row["p"], 3),
        ]
        for row in figures["anova"]
    ]
    if figures["appraisers"] == 1:
        interaction = Phrase("With one appraiser, reproducibility is not studied.")
    elif figures["interaction_kept"]:
        interaction = Phrase(
            "The interaction is significant at %(alpha)s, and counts in R&R.",
            alpha=significant(figures["alpha"]),
        )
    else:
        interaction = Phrase(
            "The interaction is not significant at %(alpha)s, and is pooled with repeatability.",
            alpha=significant(figures["alpha"]),
        )
    width = Phrase(
        "The tolerance %(tolerance)s is compared with %(spread)s standard deviations.",
        tolerance=significant(tolerance or 0, 9),
        spread=significant(spread),
    )
    source = Phrase("Source of variation")
    shares = [Phrase("Share of TV, %"), Phrase("Share of variance, %"), Phrase("Share of tolerance, %")]
    return [
        _listing(
            Phrase("Components of variation"),
            [source, Phrase("Standard deviation"), *shares],
            components,
            width if tolerance else "",
        ),
        _listing(Phrase("Analysis of variance"), [source, "ν", "SS", "MS", "F", "p"], sources, interaction),
    ]


def _type1(figures: dict[str, Any]) -> list[Listing]:
    rows: list[list[Any]] = [
        [Phrase("Reference value"), significant(figures["reference"], 12)],
        [Phrase("Tolerance T"), significant(figures["tolerance"], 12)],
        [Phrase("Mean of the readings"), rounded(figures["mean"], 6)],
        [Phrase("Standard deviation"), significant(figures["s"])],
        [Phrase("Bias"), significant(figures["bias"])],
        [Phrase("p of the bias, by Student's t"), rounded(figures["bias_p"], 3)],
        ["Cg", rounded(figures["cg"], 3)],
        ["Cgk", rounded(figures["cgk"], 3)],
    ]
    note = Phrase(
        "Cg = 0.2 T / (L s) and Cgk = (0.1 T − |bias|) / (L s / 2), with L = %(spread)s.",
        spread=significant(figures["spread"]),
    )
    return [_listing(Phrase("Capability"), [Phrase("Statistic"), Phrase("Value")], rows, note)]


def _attribute(figures: dict[str, Any]) -> list[Listing]:
    shares = {
        "consistency": Phrase("Agrees with self, %"),
        "effectiveness": Phrase("Effectiveness, %"),
        "miss_rate": Phrase("Misses, %"),
        "false_alarm_rate": Phrase("False alarms, %"),
    }
    rows = [
        [each["name"], *(rounded(each[key], 1) for key in shares), _places(each["kappa"], 2)]
        for each in figures["appraisers"]
    ]
    pairs = [[" – ".join(each["pair"]), _places(each["kappa"], 2)] for each in figures["between"]]
    kappa = Phrase("Kappa")
    listings = [
        _listing(Phrase("Against the reference"), [Phrase("Appraiser"), *shares.values(), kappa], rows),
        _listing(Phrase("Between appraisers"), [Phrase("Appraisers"), kappa], pairs),
    ]
    return [listing for listing in listings if listing.rows]
