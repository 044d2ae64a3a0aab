"""A pair for a notebook. It has no script, as a notebook that is shared runs none."""

import html
import itertools
import unicodedata
from collections.abc import Iterable

# In pixels, for a monospaced font of 15.
COLUMN = 9
GAP = 14


def drawing(
    source: list[str],
    target: list[str],
    links: Iterable[tuple[tuple[int, int], float]],
    score: float,
) -> str:
    (above, one_width), (below, other_width) = _middles(source), _middles(target)
    words = [
        f'<text x="{x}" y="{y}">{html.escape(token)}</text>'
        for tokens, middles, y in ((source, above, 16), (target, below, 104))
        for token, x in zip(tokens, middles, strict=True)
    ]
    lines = [
        f'<path d="M{above[i]} 24L{below[j]} 88" opacity="{0.2 + 0.8 * sure:.2f}">'
        f"<title>{i}-{j}: {sure:.2f}</title></path>"
        for (i, j), sure in links
    ]
    return (
        f'<div style="overflow-x:auto"><svg width="{max(one_width, other_width)}" height="112" '
        'style="max-width:none" font-family="monospace" font-size="15" text-anchor="middle" '
        f'fill="currentColor">{"".join(words)}<g stroke="#3b82f6" stroke-width="2">'
        f"{''.join(lines)}</g></svg><br><small>score {score:.2f}</small></div>"
    )


def _middles(tokens: list[str]) -> tuple[list[int], int]:
    """Where each token stands, and the width of them all."""
    widths = [GAP + COLUMN * sum(map(_columns, token)) for token in tokens]
    ends = itertools.accumulate(widths)
    middles = [end - width // 2 for end, width in zip(ends, widths, strict=True)]
    kinds = [unicodedata.bidirectional(letter) for token in tokens for letter in token]
    if kinds.count("R") + kinds.count("AL") > kinds.count("L"):
        middles = [sum(widths) - middle for middle in middles]
    return middles, sum(widths)


def _columns(letter: str) -> int:
    if unicodedata.combining(letter):
        return 0
    return 2 if unicodedata.east_asian_width(letter) in "WF" else 1
