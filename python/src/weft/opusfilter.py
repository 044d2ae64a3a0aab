"""A filter for OpusFilter (Aulamo et al. 2020), which loads it by `module: weft.opusfilter`."""

import itertools
import os
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from opusfilter import CLEAN_HIGH, FilterABC

import weft

__all__ = ["WeftFilter"]

CHUNK_PAIRS = 100_000
Segments = Sequence[str]


class WeftFilter(FilterABC):  # type: ignore[misc]
    """Keeps the pairs whose score, from 0 to 1, reaches the threshold.

    `model` is a folder of `weft train`, within the output directory. Without one it learns from
    each 100,000 pairs of raw text, with the help of any `encoder`.
    """

    score_direction = CLEAN_HIGH
    accept_threshold = 0
    reject_threshold = 1 + 1e-6

    def __init__(
        self,
        threshold: float = 0.5,
        model: str | None = None,
        encoder: str | None = None,
        **kwargs: Any,
    ) -> None:
        super().__init__(**kwargs)
        if model is not None and encoder is not None:
            raise ValueError("give WeftFilter a model or an encoder; a model remembers its own")
        self.threshold = threshold
        self._encoder = encoder
        self._model = None if model is None else weft.load(os.path.join(self.workdir, model))

    def score(self, pairs: Iterable[Segments]) -> Iterator[float]:
        return (score for _, score in self._scored(pairs))

    def accept(self, score: float) -> bool:
        return score >= self.threshold

    def filter(self, pairs: Iterable[Segments]) -> Iterator[Segments]:
        return (pair for pair, score in self._scored(pairs) if self.accept(score))

    def filterfalse(self, pairs: Iterable[Segments]) -> Iterator[Segments]:
        return (pair for pair, score in self._scored(pairs) if not self.accept(score))

    def _scored(self, pairs: Iterable[Segments]) -> Iterator[tuple[Segments, float]]:
        rest = iter(pairs)
        while chunk := list(itertools.islice(rest, CHUNK_PAIRS)):
            yield from zip(chunk, self._scores(chunk), strict=True)

    def _scores(self, chunk: list[Segments]) -> list[float]:
        if any(len(pair) != 2 for pair in chunk):
            raise ValueError("WeftFilter takes two languages")
        whole = [pair for pair in chunk if all(text.strip() for text in pair)]
        if not whole:
            return [0.0] * len(chunk)
        # The score needs no voter but the first.
        model = self._model or weft.train(
            whole,
            tokenize=True,
            encoder=self._encoder,
            options=["--voters", "baseline", "--no-repair"],
        )
        return [result.score for result in model.align_all(chunk)]
