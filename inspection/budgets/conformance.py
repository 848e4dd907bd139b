"""The probability that the true value lies between two limits, after JCGM 106."""

from statistics import NormalDist


def conformance_probability(value: float, standard: float, lower: float | None, upper: float | None) -> float:
    """`standard` is the standard uncertainty. A side without a limit is open."""
    below = NormalDist(value, standard).cdf
    return (1 if upper is None else below(upper)) - (0 if lower is None else below(lower))
