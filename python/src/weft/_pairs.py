"""Pairs as the user gives them."""

import json
import math
import os
import reprlib
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from pathlib import Path

Text = str | Sequence[str]
"""A sentence, or its tokens."""

Pairs = Iterable[Sequence[Text]]
FilePath = str | os.PathLike[str]
Side = str | list[str]
Pair = tuple[Side, Side]

# They are spared a test that takes as long as all else that happens to a pair here.
_PLAIN = (tuple, list)


def side(text: object) -> Side:
    if isinstance(text, str):
        return text
    # A missing value of a table, as None or NaN, is an empty side.
    if text is None or (isinstance(text, float) and math.isnan(text)):
        return ""
    if isinstance(text, Iterable) and not isinstance(text, bytes | Mapping | Set):
        tokens = list(text)
        if all(isinstance(token, str) for token in tokens):
            return tokens
    raise TypeError(f"a side must be a string or a list of strings, not {reprlib.repr(text)}")


def checked(pairs: Pairs) -> Iterator[Pair]:
    if isinstance(pairs, str | os.PathLike):
        raise TypeError("pairs are needed here, and not a file; the command weft align reads files")
    for index, pair in enumerate(pairs):
        try:
            # A string of two letters would unpack, and so would a row's two keys.
            if type(pair) not in _PLAIN and isinstance(pair, str | bytes | Mapping | Set):
                raise ValueError
            source, target = pair
        except (TypeError, ValueError):
            raise TypeError(
                f"the item at index {index} is no (source, target), but {reprlib.repr(pair)}"
            ) from None
        try:
            both = side(source), side(target)
        except TypeError as error:
            raise TypeError(f"the pair at index {index}: {error}") from None
        yield both


def as_file(pairs: Pairs | FilePath, folder: Path) -> Path:
    """A file that the commands read: the one that is named, or a new one in the folder."""
    if isinstance(pairs, str | os.PathLike):
        return Path(pairs).absolute()
    file = folder / "pairs"
    with file.open("w", encoding="ascii") as out:
        for source, target in checked(pairs):
            out.write(json.dumps(_fields("source", source) | _fields("target", target)) + "\n")
    return file


def _fields(name: str, text: Side) -> dict[str, Side]:
    return {name: text} if isinstance(text, str) else {name: " ".join(text), name + "Tokens": text}
