import functools
from typing import Any

from weft._drawing import drawing
from weft._pairs import Side

# Scores and confidences travel as whole numbers.
PARTS = 10_000


@functools.lru_cache(maxsize=1 << 15)
def _link(text: str) -> tuple[int, int]:
    source, _, target = text.partition("-")
    return int(source), int(target)


class Result:
    """One aligned pair. `str` gives its links as `0-0 1-1`, and a notebook draws it."""

    __slots__ = ("_links", "_more", "_sides", "error", "score")

    _links: str

    score: float
    """From 0 to 1; higher means more likely a translation."""

    error: str | None
    """Why `align_all` could not align the pair. It then has no links, no tokens and the score 0."""

    def __init__(self, sides: tuple[Side, Side], reply: Any) -> None:
        self._sides = sides
        if isinstance(reply, str):
            self._links, self.score, self._more, self.error = "", 0.0, ",,", reply
        else:
            score, self._links, self._more = reply
            self.score = score / PARTS
            self.error = None

    @property
    def links(self) -> list[tuple[int, int]]:
        """The index of a source token and of a target token, from 0."""
        return list(map(_link, self._links.split()))

    @property
    def confidences(self) -> list[float]:
        """For each link, the probability that it is right."""
        return [parts / PARTS for parts in self._numbers(2)]

    @property
    def source(self) -> str:
        """The text as it was given, or the given tokens with a space between them."""
        return self._text(0)

    @property
    def target(self) -> str:
        return self._text(1)

    @property
    def source_offsets(self) -> list[tuple[int, int]]:
        """For each token, the start and the end of its slice of `source`."""
        return self._offsets(0)

    @property
    def target_offsets(self) -> list[tuple[int, int]]:
        return self._offsets(1)

    @property
    def source_tokens(self) -> list[str]:
        """The tokens that the links count."""
        return self._tokens(0)

    @property
    def target_tokens(self) -> list[str]:
        return self._tokens(1)

    def _numbers(self, part: int) -> list[int]:
        return [int(number) for number in self._more.split(",")[part].split()]

    def _text(self, side: int) -> str:
        given = self._sides[side]
        return given if isinstance(given, str) else " ".join(given)

    def _offsets(self, side: int) -> list[tuple[int, int]]:
        bounds = self._numbers(side)
        return list(zip(bounds[::2], bounds[1::2], strict=True))

    def _tokens(self, side: int) -> list[str]:
        text = self._text(side)
        return [text[start:end] for start, end in self._offsets(side)]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and all(
            getattr(self, name) == getattr(other, name) for name in self.__slots__
        )

    def __str__(self) -> str:
        return self._links

    def __repr__(self) -> str:
        if self.error is not None:
            return f"Result(error={self.error!r})"
        return f"Result(links={self.links}, score={self.score})"

    def _repr_html_(self) -> str | None:
        if self.error is not None:
            return None
        links = zip(self.links, self.confidences, strict=True)
        return drawing(self.source_tokens, self.target_tokens, links, self.score)
