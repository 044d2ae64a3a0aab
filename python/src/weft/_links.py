"""Work on links that needs no model."""

from collections.abc import Iterable
from typing import NamedTuple

from weft import _engine
from weft._result import Result

Links = Result | str | Iterable[tuple[int, int]]
"""The links of one pair, also as text such as `0-0 1-1`."""


class Accuracy(NamedTuple):
    """Each from 0 to 1. `aer` is the alignment error rate of Och and Ney (2003)."""

    precision: float
    recall: float
    f1: float
    aer: float


def symmetrize(
    forward: Links, reverse: Links, heuristic: str = "grow-diag-final-and"
) -> list[tuple[int, int]]:
    """Joins two directions of one pair, both with the source first, as `weft symmetrize` does."""
    both = [_text(forward), _text(reverse)]
    return [(i, j) for i, j in _engine.shared().call("symmetrize", links=both, heuristic=heuristic)]


def evaluate(found: Iterable[Links], gold: Iterable[Links]) -> Accuracy:
    """Scores the links of some pairs. Gold as text may mark a link as only possible, by `2?3`."""
    if isinstance(found, str) or isinstance(gold, str):
        raise TypeError("evaluate takes the links of each pair in a list, or an open file")
    found_texts, gold_texts = list(map(_text, found)), list(map(_text, gold))
    return Accuracy(*_engine.shared().call("evaluate", found=found_texts, gold=gold_texts))


def _text(links: Links) -> str:
    if isinstance(links, Result | str):
        return str(links).strip()
    return " ".join(f"{i}-{j}" for i, j in links)
