"""Medians and ranges over seeds, for the benchmark's tables."""

import re
import statistics
from collections.abc import Sequence

_NUMBER = re.compile(r"([+-]?\d+(?:\.(\d+))?)(%?)")


def text_of(cell: object) -> str:
    return f"{cell:.2f}".rstrip("0").rstrip(".") if isinstance(cell, float) else str(cell)


def spread(cells: Sequence[object]) -> str:
    """One cell for what the seeds gave: the median and the range of numbers, or else each different text."""
    texts = [text_of(cell) for cell in cells]
    numbers = [match for text in texts if (match := _NUMBER.fullmatch(text))]
    if len(set(texts)) == 1 or len(numbers) < len(texts):
        return " or ".join(dict.fromkeys(texts))
    ordered = sorted(numbers, key=lambda match: float(match[1]))
    median = statistics.median(float(match[1]) for match in ordered)
    middle = ordered[len(ordered) // 2][1] if len(ordered) % 2 else text_of(median)
    dash = " to " if any(text[0] in "+-" for text in texts) else "–"
    return f"{middle}{ordered[0][3]} ({ordered[0][1]}{dash}{ordered[-1][1]})"
