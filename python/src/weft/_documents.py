import os
from collections.abc import Sequence
from typing import NamedTuple

from weft import _engine
from weft._model import Model
from weft._pairs import Side, side

Document = str | Sequence[str] | os.PathLike[str]


class Group(NamedTuple):
    """Sentences that translate each other. For one with no partner, the other side is empty."""

    source: str
    target: str
    score: float
    """The probability that the group is exactly right."""

    source_indices: list[int]
    """The numbers of its sentences in the document, from 0."""

    target_indices: list[int]


def align_documents(
    source: Document,
    target: Document,
    *,
    source_lang: str = "und",
    target_lang: str = "und",
    model: Model | None = None,
    progress: bool | None = None,
) -> list[Group]:
    """Pairs the sentences of two documents. Each sentence is in exactly one group.

    A document is a text, a list of its sentences, or the `pathlib.Path` of a file: plain text,
    Markdown, HTML or `.docx`. Read a file that is not Unicode yourself. A model helps most with
    short documents. If the two are no translations of each other, there is a warning, and no
    sentence has a partner.
    """
    if model is not None and not isinstance(model, Model):
        raise TypeError("model must be a Model, such as weft.load gives")
    call = _engine.shared().call if model is None else model._call
    groups = call(
        "documents",
        progress,
        source=_given(source),
        target=_given(target),
        sourceLang=source_lang,
        targetLang=target_lang,
    )
    return [Group(*group) for group in groups]


def _given(document: Document) -> Side | dict[str, str]:
    if isinstance(document, os.PathLike):
        return {"file": os.path.abspath(document)}
    if isinstance(document, str) and os.path.splitext(document)[1] and os.path.isfile(document):
        raise TypeError(
            f"a string is the text itself; for the file, give pathlib.Path({document!r})"
        )
    return side(document)
