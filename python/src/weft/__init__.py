"""Weft finds which words of a sentence and its translation belong together.

Start with `train`, `load` or `pretrained`, which give a `Model`.
"""

from weft._documents import Group, align_documents
from weft._errors import InvalidPairError, WeftError, WeftWarning
from weft._links import Accuracy, evaluate, symmetrize
from weft._model import Label, Model, load, pretrained, train
from weft._result import Result

__all__ = [
    "Accuracy",
    "Group",
    "InvalidPairError",
    "Label",
    "Model",
    "Result",
    "WeftError",
    "WeftWarning",
    "align_documents",
    "evaluate",
    "load",
    "pretrained",
    "symmetrize",
    "train",
]
