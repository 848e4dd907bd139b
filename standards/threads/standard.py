"""What one thread standard has to provide, and the tables that both have."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import (
    Confirmations,
    DesignationError,
    Element,
    Feature,
    Figure,
    Question,
    UnclearDesignation,
    Unit,
)
from standards.marking import Marking, Word
from standards.naming import listed, standard_label
from standards.threads.designation import Thread
from standards.threads.formula import Sheet
from standards.threads.kinds import Formulas, Kind
from standards.threads.table import Table
from standards.threads.workpiece import Need


class ThreadStandard(ABC):
    name: str
    package: str
    word: Word  # The word that names this thread.
    prefix: str  # The letters that its designation starts with.
    standard: str
    thread_standard: Phrase  # The source of the workpiece's tolerances.
    angle: Decimal
    diameters: tuple[Decimal, Decimal]
    formulas: Mapping[int, Formulas]
    setting_offset: tuple[str, Phrase]  # Kind 10's doubtful term as printed, and what is suspected.
    crest_limits: tuple[str, str]  # The workpiece's largest major (external) and smallest minor diameter.
    short_engagement_counts: bool  # Whether a GO gauge may be shorter for an engagement below group N.

    def __init__(self) -> None:
        thread = self.thread_standard
        self.deviations = Table(self.package, "deviations_um", thread)
        self.crest_tolerances = Table(self.package, "crest_tolerances_um", thread)
        self.pitch_diameter_tolerances = Table(self.package, "pitch_diameter_tolerances_um", thread)
        self.engagement = Table(self.package, "engagement_mm", thread)
        profile = Phrase("%(standard)s, tables 1 and 2", standard=standard_label(self.standard))
        self.profile = Table(self.package, "profile_mm", profile)
        self.gauge_tolerances = Table(self.package, "gauge_tolerances_um", self.table(5), Unit.UM)
        self.flank_angle = Table(self.package, "flank_angle_arcmin", self.table(6))
        self.pitch_tolerance = Table(self.package, "pitch_tolerance_um", self.table(7))
        self.plain_snaps = Table(self.package, "plain_snap_tolerances_um", self.table(8), Unit.UM)
        self.plain_plugs = Table(self.package, "plain_plug_tolerances_um", self.table(9), Unit.UM)

    def table(self, number: int) -> Phrase:
        return Phrase("%(standard)s, table %(table)s", standard=standard_label(self.standard), table=number)

    @property
    def figure_prefixes(self) -> tuple[str, ...]:
        """How the keys of the figures that it uses begin."""
        return (f"{self.package}/",)

    def designation(self, thread: Thread) -> str:
        return thread.designation(self.size_text(thread))

    def check_size(self, diameter: Decimal, pitch: Decimal | None) -> None:
        smallest, largest = self.diameters
        if not smallest <= diameter <= largest:
            message = Phrase(
                "The diameter %(diameter)s is out of range: these threads run from %(smallest)s "
                "to %(largest)s mm.",
                diameter=diameter,
                smallest=smallest,
                largest=largest,
            )
            raise DesignationError(message)
        if pitch is not None and pitch not in self.profile.pitches:
            message = Phrase(
                "%(standard)s has no pitch %(pitch)s. Its pitches are %(pitches)s.",
                standard=standard_label(self.standard),
                pitch=pitch,
                pitches=listed(self.profile.pitches),
            )
            raise DesignationError(message)

    def pitch_diameter_tolerance(
        self, thread: Thread, grade: int, confirmations: Confirmations
    ) -> Figure | None:
        symbol = "TD2" if thread.is_internal else "Td2"
        row = self.pitch_diameter_tolerances.row(pitch=thread.pitch, within=thread.diameter)
        return row.figure(f"{symbol}_{grade}", confirmations, symbol)

    @abstractmethod
    def read(self, marking: Marking) -> Thread: ...

    @abstractmethod
    def size_text(self, thread: Thread) -> str:
        """The canonical designation up to the tolerance class."""

    @abstractmethod
    def needs(self, thread: Thread, confirmations: Confirmations) -> list[Need]: ...

    @abstractmethod
    def add_sizes(self, thread: Thread, sheet: Sheet) -> None:
        """Add the thread's basic sizes, and whatever else the formulas name."""

    @abstractmethod
    def go_grades(self, thread: Thread) -> tuple[int, ...]:
        """The finer grades to which this thread's GO gauges may be made."""

    @abstractmethod
    def roots(self, kind: Kind, thread: Thread) -> tuple[str, ...]:
        """The columns of the profile table that limit this kind's root."""

    def own_figures(self, thread: Thread, confirmations: Confirmations) -> Iterable[Figure]:
        """Doubtful figures that only this standard has, or whose doubt it can explain."""
        return ()

    def own_options(self, thread: Thread) -> tuple[Question, ...]:
        return ()

    def takes(self, option: str) -> bool:
        return True

    def finished(self, element: Element, confirmations: Confirmations) -> Element:
        """The element as this standard vouches for it."""
        return element

    def amended(
        self, kind: Kind, rows: Mapping[int, Formulas], thread: Thread, sheet: Sheet, go_sheet: Sheet
    ) -> tuple[Formulas, Sheet, tuple[Feature, ...]]:
        """A kind's formulas after the notes under its table, their figures, and any further features."""
        return rows[kind.number], sheet, ()

    def notes(self, thread: Thread) -> Iterable[Phrase]:
        return ()


def check_field(thread: Thread, grades: range, positions: tuple[str, ...]) -> None:
    if thread.field.position not in positions:
        message = Phrase(
            "“%(position)s” is not a tolerance position of this thread. Its positions are %(positions)s.",
            position=thread.field.position,
            positions=", ".join(positions),
        )
        raise UnclearDesignation(message)
    if thread.field.grade not in grades:
        message = Phrase(
            "This thread has no grade %(grade)s. Its grades run from %(first)s to %(last)s.",
            grade=thread.field.grade,
            first=grades[0],
            last=grades[-1],
        )
        raise UnclearDesignation(message)


def unknown_class(thread: Thread) -> DesignationError:
    message = Phrase(
        "%(text)s is not a tolerance class: its second part does not go with its first.",
        text=f"{thread.field}{thread.crest}",
    )
    return UnclearDesignation(message)
