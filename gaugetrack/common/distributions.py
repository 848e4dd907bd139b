"""Student's t and Fisher's F, both through the incomplete beta function."""

import math
from statistics import NormalDist

# Beyond this, t and the normal quantile agree to six digits.
NORMAL_FROM_DOF = 1e7
_TINY = 1e-300


def t_quantile(probability: float, dof: float) -> float:
    """The t that is not exceeded with this probability. `dof` may be infinite."""
    if not 0 < probability < 1 or not dof > 0:
        raise ValueError("A quantile needs a probability between 0 and 1, and positive degrees of freedom")
    if dof >= NORMAL_FROM_DOF or probability == 0.5:
        return NormalDist().inv_cdf(probability)
    tails = 2 * min(probability, 1 - probability)
    low, high = 0.0, 1.0
    while t_tails(high, dof) > tails:
        low, high = high, 2 * high
    while high - low > 1e-11 * high:
        middle = (low + high) / 2
        low, high = (middle, high) if t_tails(middle, dof) > tails else (low, middle)
    return math.copysign((low + high) / 2, probability - 0.5)


def t_tails(t: float, dof: float) -> float:
    """The probability of a value at least this far from zero, on either side."""
    return f_tail(t * t, 1, dof)


def f_tail(f: float, numerator_dof: float, denominator_dof: float) -> float:
    """The probability of a ratio at least this large."""
    x = denominator_dof / (denominator_dof + numerator_dof * max(f, 0))
    return _incomplete_beta(x, denominator_dof / 2, numerator_dof / 2)


def _incomplete_beta(x: float, a: float, b: float) -> float:
    if x <= 0 or x >= 1:
        return float(x >= 1)
    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    front = math.exp(a * math.log(x) + b * math.log1p(-x) - log_beta)
    # The fraction converges quickly only below this point; above it, use the mirror image.
    if x < (a + 1) / (a + b + 2):
        return front / (a * _fraction(x, a, b))
    return 1 - front / (b * _fraction(1 - x, b, a))


def _fraction(x: float, a: float, b: float) -> float:
    """1 + d1/(1 + d2/(1 + ...)) of DLMF 8.17.22, by Lentz's method."""
    value, upper, lower = 1.0, 1.0, 0.0
    for step in range(1, 10_000):
        m = step // 2
        factor = -(a + m) * (a + b + m) if step % 2 else m * (b - m)
        term = factor * x / ((a + step - 1) * (a + step))
        lower = 1 / (1 + term * lower or _TINY)
        upper = 1 + term / upper or _TINY
        value *= upper * lower
        if abs(upper * lower - 1) < 1e-15:
            break
    return value
