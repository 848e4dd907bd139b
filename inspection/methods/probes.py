"""The geometry of a wire or ball lying in a thread's groove. Floats stay inside this module."""

import math
from dataclasses import dataclass
from decimal import Decimal

STEP_MM = Decimal("0.00001")

_CONVERGED = 1e-13
_MOST_ROUNDS = 200
# Young's modulus in N/mm² and Poisson's ratio: usual handbook values, not a standard's.
_ELASTICITY = {"steel": (200_000, 0.28), "ruby": (400_000, 0.25)}
PROBE_MATERIALS = tuple(_ELASTICITY)


class NoContact(ValueError):
    """No probe of this size can lie in the groove at this distance."""


def rounded(length_mm: float | Decimal) -> Decimal:
    """To 0.01 µm, before anything is compared."""
    return Decimal(length_mm).quantize(STEP_MM)


@dataclass(frozen=True)
class Groove:
    """`side` is +1 on a plug and −1 in a ring; `flanks` are in degrees."""

    pitch: float
    starts: int
    flanks: tuple[float, float]
    side: int

    @property
    def _half_angle(self) -> float:
        return math.radians(sum(self.flanks) / 2)

    def best_probe(self) -> float:
        """It touches at the pitch line, where an error of the flank angle drops out."""
        return self.pitch / (2 * math.cos(self._half_angle))

    def largest_probe(self) -> float:
        return self.best_probe() * (1.1 if sum(self.flanks) <= 30 else 1.2)

    def without_lead(self, probe: float, centres: float) -> float:
        """The pitch diameter if the groove were a ring rather than a helix."""
        half = self._half_angle
        return centres - self.side * (probe / math.sin(half) - self.pitch / 2 / math.tan(half))

    def pitch_diameter(self, probe: float, centres: float) -> float:
        """Berndt's formula. `centres` is the distance between the probes' centres across the axis."""
        if centres <= 0:
            raise NoContact
        first, second = map(math.radians, self.flanks)
        half, skew = self._half_angle, math.cos((first - second) / 2)
        cosines, lead = math.cos(first) * math.cos(second), self.starts * self.pitch
        helix = probe * lead / (math.pi * centres**2) * cosines * skew / math.cos(half)

        def seating(angle: float) -> float:
            return math.sqrt(1 - (centres * math.sin(angle) / (probe * skew)) ** 2)

        angle = 0.0
        try:
            for _ in range(_MOST_ROUNDS):
                depth = seating(angle)
                lever = math.cos(angle) - self.side * math.sin(half) * skew * probe / centres * depth
                angle, before = math.asin(helix * depth / lever), angle
                if abs(angle - before) < _CONVERGED:
                    return (
                        centres * math.cos(angle)
                        - self.side * probe * skew / math.sin(half) * seating(angle)
                        + self.side * (self.pitch - 2 * lead * angle / math.pi) * cosines / math.sin(2 * half)
                    )
        except (ValueError, ZeroDivisionError) as error:
            raise NoContact from error
        raise NoContact

    def centres_for(self, probe: float, pitch_diameter: float) -> float:
        """The inverse of `pitch_diameter`, whose slope is close to 1."""
        centres = pitch_diameter - self.without_lead(probe, 0)
        for _ in range(_MOST_ROUNDS):
            miss = pitch_diameter - self.pitch_diameter(probe, centres)
            if abs(miss) < 1e-9:
                return centres
            centres += miss
        raise NoContact

    def flattening(self, probe: float, force_n: float, material: str) -> float:
        """Hertz's estimate for a ball on a steel gauge; only an approximation for wires."""
        give = sum(
            (1 - ratio**2) / modulus for modulus, ratio in (_ELASTICITY["steel"], _ELASTICITY[material])
        )
        on_a_flat = math.cbrt(9 * force_n**2 / (8 * probe) * give**2)
        return 2 * on_a_flat * math.cbrt(0.25) / math.cbrt(math.sin(self._half_angle) ** 5)
