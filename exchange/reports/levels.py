"""The figures up the side of a chart."""

from math import ceil, floor, log10

LEVELS = 5  # about


def levels_between(low: float, high: float) -> list[tuple[float, str]]:
    """Round figures, 1, 2 or 5 times a power of ten apart."""
    rough = (high - low) / LEVELS
    power = 10.0 ** floor(log10(rough))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= 0.7 * rough)
    decimals = max(-floor(log10(step)), 0)
    levels = (n * step for n in range(ceil(low / step), floor(high / step) + 1))
    return [(each, f"{each:,.{decimals}f}".replace("-", "−")) for each in levels]
